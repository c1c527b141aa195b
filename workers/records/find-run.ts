import { resultPrefix } from "../../pipeline/job/job.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { Refusal } from "../refusal.js";
import type { RunName } from "./job-requests.js";
import { attemptOf, Jobs, jobPrefix } from "./jobs.js";
import { StoredLexicon } from "./lexicons.js";

export interface FoundResult {
  prefix: string;
  /** The prefix of the job or the lexicon whose decisions apply to it. */
  owner: string;
  /** Whether it is edited text, and so no run. */
  isText: boolean;
}

/** The one way to a result, which opens only once all of it is there. */
export async function findResult(store: ObjectStore, name: RunName): Promise<FoundResult> {
  if ("lexicon" in name) {
    const lexicon = new StoredLexicon(store, name.lexicon);
    return { prefix: lexicon.runPrefix(await lexicon.getVersion(name.version)), owner: lexicon.prefix, isText: false };
  }
  const jobs = new Jobs(store);
  const record = await jobs.get(name.job);
  const { id, request } = record;
  const ending = await jobs.findOutcome(attemptOf(record));
  if (!ending) throw new Refusal("conflict", `job ${id} has not finished. Wait for it with: ciccl jobs watch ${id}`);
  if (ending.state !== "finished")
    throw new Refusal(
      "conflict",
      `job ${id} ended as ${ending.state}, and has no result. See: ciccl jobs status ${id}`,
    );
  if (request.type === "rebuild") return findResult(store, { lexicon: request.lexicon, version: ending.version });
  return { prefix: resultPrefix(attemptOf(record).prefix), owner: jobPrefix(id), isText: request.type !== "clean" };
}

export async function findRun(store: ObjectStore, name: RunName): Promise<FoundResult> {
  const found = await findResult(store, name);
  if (found.isText)
    throw new Refusal("conflict", "that job edited text, and made no error list. Name a clean job or a lexicon.");
  return found;
}
