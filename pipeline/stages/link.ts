import { WordKeys } from "../../core/collections/word-keys.js";
import type { Finding } from "../../core/judge/judge.js";
import { getPacked, putPacked } from "../../storage/objects.js";
import type { Parts } from "../../storage/parts.js";
import { type CleanJob, range, type Task, workKey } from "../job/job.js";
import { LINKED_SHARDS, linkTasksOf } from "../job/plan.js";
import { Recent } from "../recent.js";
import { fromEachShard, JUDGED, keysIn, type Link, recordsIn, targetsOf, wordsIn } from "./shard-findings.js";

const loadedTypos = new Recent<WordKeys>(1);
const loadedLinks = new Recent<Map<string, Link>>(1);

function joined(parts: Float64Array[]): WordKeys {
  const keys = new Float64Array(parts.reduce((size, { length }) => size + length, 0));
  let size = 0;
  for (const part of parts) {
    keys.set(part, size);
    size += part.length;
  }
  return new WordKeys(keys);
}

/** Finds the few errors of a band of shards that are themselves corrections, which are all that shards must know of each other. */
export async function link(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job, index } = task;
  const band = range(job.shards).slice(index * LINKED_SHARDS, (index + 1) * LINKED_SHARDS);
  const parts: Float64Array[] = [];
  for await (const part of fromEachShard(task, (judged) => judged.part(JUDGED.typos), band)) parts.push(keysIn(part));
  const starts = [0];
  for (const { length } of parts) starts.push(starts[starts.length - 1] + length);
  const typos = joined(parts.splice(0));

  const isLink = new Uint8Array(typos.keys.length);
  for await (const part of fromEachShard(task, (judged) => judged.part(JUDGED.targets))) {
    for (const key of keysIn(part)) for (let at = typos.indexOf(key); typos.keys[at] === key; at++) isLink[at] = 1;
  }
  const linksIn = async (judged: Parts, shard: number): Promise<Link[]> =>
    recordsIn<Link>(await judged.part(JUDGED.links), (line) => isLink[starts[shard - band[0]] + line] === 1);
  const links: Link[][] = [];
  for await (const some of fromEachShard(task, linksIn, band)) links.push(some);
  await putPacked(store, workKey(prefix, "links", index), { links: links.flat() });
  if (job.mayHaveText) await putPacked(store, workKey(prefix, "typos", index), typos);
  return null;
}

const ofEachBand = <Value>({ store, prefix, job }: Task<CleanJob>, name: string): Promise<Value[]> =>
  Promise.all(range(linkTasksOf(job)).map((band) => getPacked<Value>(store, workKey(prefix, name, band))));

/** Every word that was judged an error. */
export function typosOf(task: Task<CleanJob>): Promise<WordKeys> {
  return loadedTypos.get(task.store.location + task.prefix, async () =>
    joined((await ofEachBand<WordKeys>(task, "typos")).map(({ keys }) => keys)),
  );
}

/** Stand-ins for the errors of other shards that chains from these findings lead through. */
export async function linksFrom(task: Task<CleanJob>, findings: Finding[]): Promise<Finding[]> {
  const links = await loadedLinks.get(task.store.location + task.prefix, async () => {
    const bands = await ofEachBand<{ links: Link[] }>(task, "links");
    return new Map(bands.flatMap(({ links }) => links.map((each): [string, Link] => [each[0], each])));
  });
  const own = new Set(findings.map(({ typo }) => typo));
  const reached = targetsOf(findings);
  const standIns: Finding[] = [];
  for (const word of reached) {
    const found = links.get(word);
    if (!found || own.has(word)) continue;
    const [typo, correction, safe, typoCount, correctionCount] = found;
    for (const next of wordsIn(correction)) reached.add(next);
    standIns.push({ ...findings[0], typo, correction, safe, typoCount, correctionCount, alternatives: [] });
  }
  return standIns;
}
