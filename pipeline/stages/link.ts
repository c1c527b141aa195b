import { WordKeys } from "../../core/collections/word-keys.js";
import type { Finding } from "../../core/judge/judge.js";
import { getPacked, putPacked } from "../../storage/objects.js";
import { type CleanJob, type Task, workKey } from "../job/job.js";
import { Recent } from "../recent.js";
import { fromEachShard, JUDGED, keysIn, type Link, recordsIn, targetsOf, wordsIn } from "./shard-findings.js";

const loadedTypos = new Recent<WordKeys>(1);
const loadedLinks = new Recent<Map<string, Link>>(1);

/** Finds the few errors that are themselves corrections, which are all that shards must know of each other. */
export async function link(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job } = task;
  const shards: Float64Array[] = [];
  for await (const part of fromEachShard(task, (judged) => judged.part(JUDGED.typos))) shards.push(keysIn(part));
  const starts = [0];
  for (const { length } of shards) starts.push(starts[starts.length - 1] + length);
  const typos = new WordKeys(new Float64Array(starts[job.shards]));
  for (const [shard, keys] of shards.splice(0).entries()) typos.keys.set(keys, starts[shard]);

  const isLink = new Uint8Array(typos.keys.length);
  for await (const part of fromEachShard(task, (judged) => judged.part(JUDGED.targets))) {
    for (const key of keysIn(part)) for (let at = typos.indexOf(key); typos.keys[at] === key; at++) isLink[at] = 1;
  }
  const links: Link[][] = [];
  const linksOf = fromEachShard(task, async (judged, shard) =>
    recordsIn<Link>(await judged.part(JUDGED.links), (line) => isLink[starts[shard] + line] === 1),
  );
  for await (const some of linksOf) links.push(some);
  await putPacked(store, workKey(prefix, "links"), { links: links.flat() });
  if (job.mayHaveText) await putPacked(store, workKey(prefix, "typos"), typos);
  return null;
}

/** Every word that was judged an error. */
export function typosOf({ store, prefix }: Task<CleanJob>): Promise<WordKeys> {
  const key = workKey(prefix, "typos");
  return loadedTypos.get(store.location + key, async () => new WordKeys((await getPacked<WordKeys>(store, key)).keys));
}

/** Stand-ins for the errors of other shards that chains from these findings lead through. */
export async function linksFrom({ store, prefix }: Task<CleanJob>, findings: Finding[]): Promise<Finding[]> {
  const key = workKey(prefix, "links");
  const links = await loadedLinks.get(store.location + key, async () => {
    return new Map((await getPacked<{ links: Link[] }>(store, key)).links.map((each) => [each[0], each]));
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
