import { OpenRun } from "../../pipeline/library/open-run.js";
import type { ApplyTextOptions, CorrectTextOptions } from "../../pipeline/library/run.js";
import type { ReadingOptions } from "../../pipeline/options.js";
import { Recent } from "../../pipeline/recent.js";
import type { Decision } from "../../pipeline/run/decisions.js";
import { type EditedFile, markedPage } from "../../pipeline/text/marked-file.js";
import { onThread } from "../../pipeline/threads/thread-pool.js";
import { hashOf } from "../../storage/objects.js";
import { openStore } from "../../storage/open-store.js";

// What needs a run's model or a document's parser is done here, off the server's event loop.

export interface RunAddress {
  location: string;
  prefix: string;
  decisions: Decision[];
}

type OnWord = { address: RunAddress; word: string };
type OnText = { address: RunAddress; text: string };

const published = new Recent<OpenRun>(2);
const reviewed = new Recent<OpenRun>(2);

function runAt({ location, prefix, decisions }: RunAddress): Promise<OpenRun> {
  return reviewed.get(hashOf([location, prefix, decisions]), async () =>
    (await published.get(location + prefix, () => OpenRun.at(location, prefix))).after(decisions),
  );
}

export const lookup = onThread(async ({ address, word }: OnWord) => (await runAt(address)).lookup(word));

export const explain = onThread(async ({ address, word }: OnWord) => (await runAt(address)).explain(word));

export const apply = onThread(async ({ address, text, ...options }: OnText & ApplyTextOptions) =>
  (await runAt(address)).apply(text, options),
);

export const correct = onThread(async ({ address, text, ...options }: OnText & CorrectTextOptions) =>
  (await runAt(address)).correct(text, options),
);

export const markChanges = onThread(
  async (page: { location: string; file: EditedFile; reading: ReadingOptions; after: number }) =>
    markedPage(await openStore(page.location), page.file, page.reading, page.after),
);
