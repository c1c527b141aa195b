import { quoted } from "../../core/input-error.js";
import { type Bytes, streamOf } from "../../formats/bytes.js";
import { type EditSummary, SUMMARY } from "../../pipeline/job/edit-job.js";
import { Recent } from "../../pipeline/recent.js";
import { DIFFERENCE_FILE } from "../../pipeline/run/difference.js";
import { FILES } from "../../pipeline/run/run-format.js";
import { VERSION } from "../../pipeline/version.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { type Digest, digestOf, getJson, hashOf } from "../../storage/objects.js";
import type { StoredDecision } from "../../workers/records/decisions.js";
import type { FoundResult } from "../../workers/records/find-run.js";
import { Refusal } from "../../workers/refusal.js";
import { type Download, OPAQUE } from "./download.js";
import type { OpenRuns } from "./open-runs.js";

/** The files of finished results, as a review's decisions leave them. */
export class ResultFiles {
  private readonly summaries = new Recent<EditSummary>(2);

  constructor(
    private readonly store: ObjectStore,
    private readonly runs: OpenRuns,
  ) {}

  async digests(found: FoundResult, decisions: StoredDecision[]): Promise<Record<string, Digest>> {
    const { prefix } = found;
    const reviewed = decisions.length > 0 && (await (await this.runs.reviewed(prefix, decisions)).manifest());
    const outputs = reviewed ? reviewed.outputs : await this.published(found);
    if (!(await this.store.stat(prefix + DIFFERENCE_FILE))) return outputs;
    return { ...outputs, [DIFFERENCE_FILE]: await digestOf(this.store.read(prefix + DIFFERENCE_FILE)) };
  }

  /** With the manifest or summary, last. */
  async names(found: FoundResult): Promise<string[]> {
    return [...Object.keys(await this.digests(found, [])), found.isText ? SUMMARY : FILES.manifest];
  }

  /** What the result's manifest or summary lists. */
  async published({ prefix, isText }: FoundResult): Promise<Record<string, Digest>> {
    if (!isText) return (await this.runs.stored(prefix)).manifest.outputs;
    return (await this.summaries.get(prefix, () => getJson(this.store, prefix + SUMMARY))).outputs;
  }

  async download(found: FoundResult, name: string, decisions: StoredDecision[]): Promise<Download> {
    const { store, runs } = this;
    const { prefix, isText } = found;
    const outputs = await this.published(found);
    const digest = Object.hasOwn(outputs, name) ? outputs[name] : undefined;
    const beside: string[] = isText ? [SUMMARY] : [FILES.manifest, DIFFERENCE_FILE];
    if (!digest && !(beside.includes(name) && (await store.stat(prefix + name))))
      throw new Refusal("missing", `the result has no file ${quoted(name)}. Its /files route lists them.`);
    // Users' own text may be in any encoding, and may be a web page.
    const type = name.startsWith("text/") ? OPAQUE : name === FILES.report ? "text/html; charset=utf-8" : undefined;
    if (decisions.length === 0 || name === DIFFERENCE_FILE)
      return { name, type, tag: digest?.sha256 ?? hashOf([prefix, name]), bytes: () => store.read(prefix + name) };
    async function* bytes(): Bytes {
      const run = await runs.reviewed(prefix, decisions);
      yield* name === FILES.manifest ? streamOf(`${JSON.stringify(await run.manifest(), null, 2)}\n`) : run.read(name);
    }
    return { name, type, tag: hashOf([VERSION, prefix, name, decisions]), bytes };
  }
}
