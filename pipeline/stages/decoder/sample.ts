import { linesOf } from "../../../core/decode/lines.js";
import { type Pair, Pairing } from "../../../core/decode/pairing.js";
import { LineSample } from "../../../core/decode/sample.js";
import { TUNING } from "../../../core/decode/tuning.js";
import { InputError } from "../../../core/input-error.js";
import { abandon } from "../../../formats/bytes.js";
import { formatOf, isEmpty, isList } from "../../../formats/input-format.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { type CleanJob, type Task, workKey } from "../../job/job.js";
import { openPiece, textOf } from "../../job/read-piece.js";
import { type SplitPiece, type StoredSplit, splitOf } from "../../job/stored-job.js";
import { resultOf } from "../../job/task-records.js";
import { textsOf } from "../count.js";
import type { TuneResult } from "../tune.js";

export interface Samples {
  input: string[];
  background: string[];
  pairs: Pair[];
}

/** A split offers this many times its share of the sample, in case the corpus repeats its lines. */
const SPARE = 12;
const CHARACTERS_PER_WORD = 6;

/** A sample that is kept has room for its corpus to shrink. */
const KEPT_SPARE = 1.25;

export const isNoisy = ({ words, errors, isScanned }: TuneResult): boolean =>
  errors > (isScanned ? TUNING.quietCorpus : TUNING.quietTyped) * words;

/** A background list has no lines. */
async function readLines(
  { store, job }: Task<CleanJob>,
  piece: Omit<SplitPiece, "place">,
  onLine: (line: string) => void,
): Promise<void> {
  const { input, part } = piece;
  const isBackground = input.role === "background";
  const open = await openPiece(input, store.location, piece, isBackground ? undefined : job.options.encoding, () => {});
  if (!part && isEmpty(open.source)) return abandon(open.source.bytes);
  const format = part?.format ?? formatOf(open.source, isBackground ? {} : job.options);
  if (isList(format)) {
    await abandon(open.source.bytes);
    if (isBackground) return;
    throw new InputError(`${input.name}: this is a list. --corrected takes text; give typos with --known-errors.`);
  }
  for await (const block of textOf(open, format)) for (const { text } of linesOf(block)) onLine(text);
}

export async function correctedLines(task: Task<CleanJob>): Promise<string[]> {
  const lines = new LineSample(TUNING.correctedSize);
  for (const input of task.job.corrected) await readLines(task, { input }, (line) => lines.add(line));
  return lines.lines();
}

async function readSamples(task: Task<CleanJob>, split: StoredSplit, share: number): Promise<Samples> {
  const [input, background] = [new LineSample(TUNING.sampleSize, share), new LineSample(TUNING.sampleSize)];
  const pairing = new Pairing(await correctedLines(task));
  for (const piece of await textsOf(task, split)) {
    await readLines(task, piece, (line) => {
      input.add(line);
      pairing.offer(line);
    });
  }
  for (const piece of split.pieces)
    if (piece.input.role === "background") await readLines(task, piece, (line) => background.add(line));
  return { input: input.lines(), background: background.lines(), pairs: pairing.pairs() };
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
  return { input: input.lines(), background: kept.background, pairs: [] };
}

/** Takes a split's share of the lines that the decoder learns from. A clean corpus is not read again. */
export async function sample(task: Task<CleanJob>): Promise<null> {
  const tuned = await resultOf<TuneResult>(task, "tune");
  if (!isNoisy(tuned)) return null;
  const share = (SPARE * TUNING.sampleSize) / (CHARACTERS_PER_WORD * tuned.words);
  const split = await splitOf(task);
  // Pairs depend on the corrected pages, which a kept sample knows nothing of.
  const isKept = split.keptAt && task.job.corrected.length === 0;
  const samples = await (isKept ? keptSamples : readSamples)(task, split, share);
  await putPacked(task.store, workKey(task.prefix, "samples", task.index), samples);
  return null;
}
