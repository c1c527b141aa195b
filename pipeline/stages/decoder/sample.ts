import { Alphabet } from "../../../core/decode/alphabet.js";
import { partOf } from "../../../core/decode/learning.js";
import { linesOf } from "../../../core/decode/lines.js";
import type { Knowledge } from "../../../core/decode/model.js";
import { PARTS } from "../../../core/decode/rounds.js";
import { LineSample } from "../../../core/decode/sample.js";
import { TUNING } from "../../../core/decode/tuning.js";
import { abandon } from "../../../formats/bytes.js";
import { formatOf, isList } from "../../../formats/input-format.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { openPiece, textOf } from "../../job/read-piece.js";
import { type SplitPiece, type StoredSplit, splitOf } from "../../job/stored-job.js";
import { resultOf } from "../../job/task-records.js";
import { textsOf } from "../count.js";
import type { TuneResult } from "../tune.js";

interface Samples {
  input: string[];
  background: string[];
}

/** A split offers this many times its share of the sample, in case the corpus repeats its lines. */
const SPARE = 12;
const CHARACTERS_PER_WORD = 6;

/** A sample that is kept has room for its corpus to shrink. */
const KEPT_SPARE = 1.25;

const isNoisy = ({ words, errors }: TuneResult): boolean => errors > TUNING.quietCorpus * words;

/** Gives nothing for a list. */
export async function* linesIn({ store, job }: Task<CleanJob>, piece: SplitPiece): AsyncGenerator<string[]> {
  const { input } = piece;
  const options = input.role === "input" ? job.options : {};
  const open = await openPiece(
    input,
    store.location,
    piece,
    input.role === "input" ? job.options.encoding : undefined,
    () => {},
  );
  const format = piece.part?.format ?? formatOf(open.source, options);
  if (isList(format)) return abandon(open.source.bytes);
  for await (const block of textOf(open, format)) yield linesOf(block).map(({ text }) => text);
}

async function readSamples(task: Task<CleanJob>, split: StoredSplit, share: number): Promise<Samples> {
  const sampleOf = async (pieces: SplitPiece[], lines: LineSample): Promise<string[]> => {
    for (const piece of pieces)
      for await (const batch of linesIn(task, piece)) for (const line of batch) lines.add(line);
    return lines.lines();
  };
  const background = split.pieces.filter(({ input }) => input.role === "background" && input.size > 0);
  return {
    input: await sampleOf(await textsOf(task, split), new LineSample(TUNING.sampleSize, share)),
    background: await sampleOf(background, new LineSample(TUNING.sampleSize)),
  };
}

/** The sample of a larger share holds that of a smaller one. */
async function keptSamples(task: Task<CleanJob>, split: StoredSplit, share: number): Promise<Samples> {
  const key = `${split.keptAt}samples`;
  let kept = await getPacked<Samples & { share: number }>(task.store, key).catch(() => undefined);
  if (!kept || kept.share < Math.min(1, share)) {
    kept = { ...(await readSamples(task, split, KEPT_SPARE * share)), share: KEPT_SPARE * share };
    await putPacked(task.store, key, kept);
  }
  const input = new LineSample(TUNING.sampleSize, share);
  for (const line of kept.input) input.add(line);
  return { input: input.lines(), background: kept.background };
}

/** Takes a split's share of the lines that the decoder learns from. A clean corpus is not read again. */
export async function sample(task: Task<CleanJob>): Promise<null> {
  const tuned = await resultOf<TuneResult>(task, "tune");
  if (!isNoisy(tuned)) return null;
  const share = (SPARE * TUNING.sampleSize) / (CHARACTERS_PER_WORD * tuned.words);
  const split = await splitOf(task);
  const samples = await (split.keptAt ? keptSamples : readSamples)(task, split, share);
  await putPacked(task.store, workKey(task.prefix, "samples", task.index), samples);
  return null;
}

/** Joins the splits' samples, and cuts the whole into parts. Returns whether there is anything to learn. */
export async function seed(task: Task<CleanJob>): Promise<boolean> {
  const { store, prefix, job } = task;
  if (!isNoisy(await resultOf(task, "tune"))) return false;
  const [input, background] = [new LineSample(TUNING.sampleSize), new LineSample(TUNING.sampleSize)];
  for (const split of range(job.splits)) {
    const samples = await getPacked<Samples>(store, workKey(prefix, "samples", split));
    for (const line of samples.input) input.add(line);
    for (const line of samples.background) background.add(line);
  }
  const [lines, cleanLines] = [input.lines(), background.lines()];
  const all = [...lines, ...cleanLines];
  if (all.reduce((sum, line) => sum + line.length, 0) < TUNING.leastText) return false;
  const knowledge: Knowledge = { alphabet: Alphabet.of(all).codes, cleanLines, listedWords: new Int32Array(0) };
  await putPacked(store, workKey(prefix, "decoder", "knowledge"), knowledge);
  for (const part of range(PARTS))
    await putPacked(store, workKey(prefix, "decoder", "sample", part), {
      lines: lines.filter((line) => partOf(line) === part),
    });
  return true;
}
