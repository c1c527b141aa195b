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
import type { Role } from "../../job/inputs.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { openPiece, textOf } from "../../job/read-piece.js";
import type { Piece } from "../../job/splits.js";
import { findRecord, recordsOf } from "../../job/task-records.js";
import { Recent } from "../../recent.js";
import type { CountResult } from "../count.js";
import type { QuoteResult } from "../quote.js";

interface Samples {
  input: string[];
  background: string[];
}

/** A split offers this many times its share of the sample, in case the corpus repeats its lines. */
const SPARE = 12;
const CHARACTERS_PER_WORD = 6;

const tallies = new Recent<{ words: number; errors: number }>(2);

function tallyOf({ store, prefix, job }: Task<CleanJob>): Promise<{ words: number; errors: number }> {
  return tallies.get(store.location + prefix, async () => {
    const pieces = (await recordsOf<QuoteResult>(store, prefix, "quote", job.splits.length)).flatMap(
      ({ result }) => result,
    );
    return pieces.reduce((sum, { words, errors }) => ({ words: sum.words + words, errors: sum.errors + errors }), {
      words: 0,
      errors: 0,
    });
  });
}

async function isNoisy(task: Task<CleanJob>): Promise<boolean> {
  const { words, errors } = await tallyOf(task);
  return errors > TUNING.quietCorpus * words;
}

/** Gives nothing for a list. */
export async function* linesIn({ store, job }: Task<CleanJob>, piece: Piece): AsyncGenerator<string[]> {
  const input = job.inputs[piece.input];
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

/** Takes a split's share of the lines that the decoder learns from. A clean corpus is not read again. */
export async function sample(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job, index } = task;
  if (!(await isNoisy(task))) return null;
  const share = (SPARE * TUNING.sampleSize) / (CHARACTERS_PER_WORD * (await tallyOf(task)).words);
  const sampleOf = async (pieces: Piece[], lines: LineSample): Promise<string[]> => {
    for (const piece of pieces)
      for await (const batch of linesIn(task, piece)) for (const line of batch) lines.add(line);
    return lines.lines();
  };
  const withRole = (role: Role): Piece[] =>
    job.splits[index].filter(({ input }) => job.inputs[input].role === role && job.inputs[input].size > 0);
  const texts = (await findRecord<CountResult>(store, prefix, "count", index))?.result.texts ?? [];
  const samples: Samples = {
    input: await sampleOf(texts, new LineSample(TUNING.sampleSize, share)),
    background: await sampleOf(withRole("background"), new LineSample(TUNING.sampleSize)),
  };
  await putPacked(store, workKey(prefix, "samples", index), samples);
  return null;
}

/** Joins the splits' samples, and cuts the whole into parts. Returns whether there is anything to learn. */
export async function seed(task: Task<CleanJob>): Promise<boolean> {
  const { store, prefix, job } = task;
  if (!(await isNoisy(task))) return false;
  const [input, background] = [new LineSample(TUNING.sampleSize), new LineSample(TUNING.sampleSize)];
  for (const split of range(job.splits.length)) {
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
