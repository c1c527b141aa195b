import { WordReader } from "../../../core/collections/word-list.js";
import { Alphabet } from "../../../core/decode/alphabet.js";
import { partOf } from "../../../core/decode/learning.js";
import { type Knowledge, keyOfLine } from "../../../core/decode/model.js";
import { Pairing, readingOfPairs } from "../../../core/decode/pairing.js";
import { PARTS } from "../../../core/decode/rounds.js";
import { LineSample } from "../../../core/decode/sample.js";
import { TUNING } from "../../../core/decode/tuning.js";
import { keyOfWord, NO_LETTERS } from "../../../core/decode/word-model.js";
import type { TypeTable } from "../../../core/lexicon/type-table.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { resultOf } from "../../job/task-records.js";
import { typosOf } from "../link.js";
import type { TuneResult } from "../tune.js";
import { correctedLines, isNoisy, type Samples } from "./sample.js";

/** A word outside the sample is believed from this many sightings, and from this share of a very large corpus. */
const LEAST_SIGHTINGS = 3;
const LEAST_SHARE = 1e-7;
const MOST_LISTED = 2_000_000;

const sizeOf = (lines: string[]): number => lines.reduce((sum, line) => sum + line.length, 0);

/** The keys of the words that the user's lists have, and of those that the corpus beyond the sample vouches for. */
async function listedWords(task: Task<CleanJob>, alphabet: Alphabet, leastCount: number): Promise<Int32Array> {
  const { store, prefix, job } = task;
  if (!Number.isFinite(leastCount) && !job.hasBackground && job.dictionaries.length === 0) return new Int32Array(0);
  const typos = await typosOf(task);
  const keys = new Set<number>();
  for (const shard of range(job.shards)) {
    const table = await getPacked<TypeTable>(store, workKey(prefix, "types", shard));
    const words = new WordReader(table);
    for (let row = 0; row < words.size; row++) {
      const isAttested = table.counts[row] >= leastCount || table.background[row] >= LEAST_SIGHTINGS;
      if (table.inDictionary[row] || (isAttested && !typos.has(words.wordAt(row))))
        keys.add(keyOfWord(words.wordAt(row), alphabet));
    }
  }
  keys.delete(NO_LETTERS);
  return Int32Array.from(keys).sort().slice(0, MOST_LISTED);
}

/** Joins the splits' samples, and cuts the whole into parts. Returns whether there is anything to learn. */
export async function seed(task: Task<CleanJob>): Promise<boolean> {
  const { store, prefix, job, warn } = task;
  const corrected = await correctedLines(task);
  const tuned = await resultOf<TuneResult>(task, "tune");
  const [input, background] = [new LineSample(TUNING.sampleSize), new LineSample(TUNING.sampleSize)];
  const pairing = new Pairing([]);
  for (const split of range(isNoisy(tuned) ? job.splits : 0)) {
    const samples = await getPacked<Samples>(store, workKey(prefix, "samples", split));
    for (const line of samples.input) input.add(line);
    for (const line of samples.background) background.add(line);
    for (const pair of samples.pairs) pairing.add(pair);
  }
  const [sampled, pairs] = [input.lines(), pairing.pairs()];
  const paired = new Set(pairs.flatMap(({ clean, faulty }) => [keyOfLine(clean), keyOfLine(faulty)]));
  const isUnpaired = (line: string): boolean => !paired.has(keyOfLine(line));
  const cleanLines = [...corrected.filter(isUnpaired), ...background.lines()];
  if (!isNoisy(tuned) || sizeOf([...sampled, ...cleanLines]) < TUNING.leastText) {
    if (corrected.length > 0) warn("--corrected was not used: the inputs are too clean or too short to learn from.");
    return false;
  }
  if (2 * pairs.length < corrected.length) {
    warn(
      `found the OCR of only ${pairs.length} of ${corrected.length} corrected lines. Give those pages' OCR among the inputs, and keep its line breaks.`,
    );
  }
  const alphabet = Alphabet.of([...sampled, ...corrected, ...cleanLines]);
  const isWhole = sizeOf(sampled) < TUNING.sampleSize;
  const leastCount = isWhole ? Number.POSITIVE_INFINITY : Math.max(LEAST_SIGHTINGS, LEAST_SHARE * tuned.words);
  const knowledge: Knowledge = {
    alphabet: alphabet.codes,
    cleanLines,
    corrected: readingOfPairs(pairs, sizeOf(sampled)),
    listedWords: await listedWords(task, alphabet, leastCount),
  };
  await putPacked(store, workKey(prefix, "decoder", "knowledge"), knowledge);
  for (const part of range(PARTS)) {
    const lines = sampled.filter((line) => partOf(line) === part && isUnpaired(line));
    await putPacked(store, workKey(prefix, "decoder", "sample", part), { lines });
  }
  return true;
}
