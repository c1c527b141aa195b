// How a lexicon's new error list differs from the one that its users have now.
import { type Bytes, batched, LINE_FEED } from "../../formats/bytes.js";
import { lineBatches } from "../../formats/lines.js";
import { sortedLine } from "../../formats/sorted-lines.js";
import { getPart, joinParts } from "../../storage/parts.js";
import { type CleanJob, resultPrefix, type Task, workKey } from "../job/job.js";
import {
  addChange,
  changesBetween,
  DIFFERENCE_FILE,
  DIFFERENCE_HEADER,
  type Difference,
  differenceLine,
  type Entry,
} from "../run/difference.js";
import { FILES } from "../run/run-format.js";
import { StoredRun } from "../run/stored-run.js";
import { received, Sender } from "./exchange.js";
import { linesIn, merged } from "./publish/merged.js";
import { RESOLVED, resolvedKey } from "./resolve.js";
import { bytesOfLines } from "./shard-findings.js";

const comparedKey = (prefix: string, shard: number): string => workKey(prefix, "compared", shard);

const entryOf = (json: string): Entry => {
  const { typo, correction, safe, typoCount }: Entry = JSON.parse(json);
  return { typo, correction, safe, typoCount };
};

/** The lines that start after `start` (or at 0) and no later than `end`. The bytes begin at `start`. */
async function* linesBetween(bytes: Bytes, start: number, end: number): Bytes {
  let [at, isWithin] = [start, start === 0];
  for await (const chunk of bytes) {
    const from: number = isWithin ? 0 : chunk.indexOf(LINE_FEED) + 1;
    const to = chunk.indexOf(LINE_FEED, Math.max(0, end - at)) + 1;
    isWithin ||= from > 0;
    if (isWithin) yield chunk.subarray(from, to || chunk.length);
    if (to > 0) return;
    at += chunk.length;
  }
}

/** Sends a stretch of the earlier run's errors to their shards. */
export async function recall(task: Task<CleanJob>): Promise<null> {
  const { store, job, index } = task;
  const earlier = await StoredRun.open(store.location, job.compareWith as string);
  const size = earlier.manifest.outputs[FILES.findings].bytes;
  const [start, end] = [index, index + 1].map((edge) => Math.floor((size * edge) / job.recalls));
  const bytes = linesBetween(earlier.read(FILES.findings, { start, end: size }), start, end);
  const entries: Entry[] = [];
  for await (const { lines } of lineBatches({ name: FILES.findings, bytes }, Number.POSITIVE_INFINITY))
    for (const line of lines) entries.push(entryOf(line));
  const sender = new Sender(task, "earlier");
  sender.addByWord(
    entries,
    ({ typo }) => typo,
    (some) => ({ entries: some }),
  );
  await sender.finish();
  return null;
}

export async function compare(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, index: shard } = task;
  const earlier: Entry[][] = [];
  for await (const { entries } of received<{ entries: Entry[] }>(task, "earlier")) earlier.push(entries);
  const lines = (await getPart(store, resolvedKey(prefix, shard), RESOLVED.findings)).toString().split("\n");
  const later = lines.slice(0, -1).map((line) => entryOf(line.slice(line.lastIndexOf("\t") + 1)));
  const changes = changesBetween(earlier.flat(), later).map((each) =>
    sortedLine(each.typo, each.count, JSON.stringify(each)),
  );
  await store.put(comparedKey(prefix, shard), joinParts([bytesOfLines(changes)]));
  return null;
}

export async function writeDifference(task: Task<CleanJob>): Promise<Difference> {
  const difference: Difference = { added: 0, removed: 0, changed: 0, largest: [] };
  async function* text(): AsyncGenerator<string> {
    yield DIFFERENCE_HEADER;
    for await (const lines of linesIn(merged(task, comparedKey, 0))) {
      const changes = lines.map((line) => JSON.parse(line));
      for (const change of changes) addChange(difference, change);
      yield changes.map(differenceLine).join("");
    }
  }
  await task.store.put(resultPrefix(task.prefix) + DIFFERENCE_FILE, batched(text()));
  return difference;
}
