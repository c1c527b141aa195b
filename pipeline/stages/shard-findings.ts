// What the judge stage leaves of a shard, laid out so that a later task reads and parses only what it needs.
import { ByteList } from "../../core/collections/byte-list.js";
import { keyOfWord, WordKeys } from "../../core/collections/word-keys.js";
import type { Finding, Variant } from "../../core/judge/judge.js";
import { byFrequency } from "../../core/words.js";
import { LINE_FEED } from "../../formats/bytes.js";
import { jsonLines } from "../../formats/error-list.js";
import { pack, unpack } from "../../formats/packed.js";
import { sortedLine } from "../../formats/sorted-lines.js";
import { variantRow } from "../../formats/variant-list.js";
import { joinParts, Parts } from "../../storage/parts.js";
import { inOrder } from "../in-order.js";
import { type CleanJob, range, type Task, workKey } from "../job/job.js";
import type { StoredFinding } from "../run/run-format.js";

/** Links and findings are JSON Lines, in the order of the typos' keys. */
export const JUDGED = { typos: 0, targets: 1, links: 2, findings: 3, variants: 4 } as const;

/** All that a chain needs of an error that it passes through. */
export type Link = [typo: string, correction: string, safe: boolean, typoCount: number, correctionCount: number];

const READS_AT_ONCE = 4;

export const judgedKey = (prefix: string, shard: number): string => workKey(prefix, "findings", shard);

/** The words through which a chain may go on from a correction. */
export const wordsIn = (correction: string): string[] =>
  correction.includes(" ") ? [correction, ...correction.split(" ")] : [correction];

export function targetsOf(findings: Finding[]): Set<string> {
  const targets = new Set<string>();
  for (const { correction, alternatives } of findings)
    for (const target of [correction, ...alternatives]) for (const word of wordsIn(target)) targets.add(word);
  return targets;
}

export function bytesOfLines(lines: Iterable<string>): Buffer {
  const bytes = new ByteList(1 << 16);
  for (const line of lines) bytes.pushText(line);
  return bytes.written;
}

export function putJudged(task: Task<CleanJob>, found: StoredFinding[], variants: Variant[]): Promise<void> {
  const keyed = found.map((finding) => ({ key: keyOfWord(finding.typo), finding })).sort((a, b) => a.key - b.key);
  const findings = keyed.map(({ finding }) => finding);
  const links = findings.map(
    (each): Link => [each.typo, each.correction, each.safe, each.typoCount, each.correctionCount],
  );
  const parts = [
    pack({ keys: Float64Array.from(keyed, ({ key }) => key) }),
    pack(WordKeys.of(targetsOf(findings))),
    bytesOfLines(jsonLines(links)),
    bytesOfLines(jsonLines(findings)),
    bytesOfLines(variants.sort(byFrequency).map((each) => sortedLine(each.word, each.count, variantRow(each)))),
  ];
  return task.store.put(judgedKey(task.prefix, task.index), joinParts(parts));
}

export const keysIn = (part: Buffer): Float64Array => unpack<{ keys: Float64Array }>(part).keys;

/** Parses the lines whose number is wanted. */
export function recordsIn<Item>(part: Buffer, isWanted: (line: number) => boolean = () => true): Item[] {
  const records: Item[] = [];
  for (let at = 0, end = 0, line = 0; at < part.length; at = end + 1, line++) {
    end = part.indexOf(LINE_FEED, at);
    if (isWanted(line)) records.push(JSON.parse(part.toString("utf8", at, end)));
  }
  return records;
}

/** Goes through the shards in order, a few reads ahead. */
export function fromEachShard<Value>(
  { store, prefix, job }: Task<CleanJob>,
  read: (judged: Parts, shard: number) => Promise<Value>,
  shards = range(job.shards),
): AsyncGenerator<Value> {
  return inOrder(shards, READS_AT_ONCE, async (shard) =>
    read(await Parts.open(store, judgedKey(prefix, shard)), shard),
  );
}
