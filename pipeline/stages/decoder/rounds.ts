import type { Line } from "../../../core/decode/hints.js";
import { readingOf, withHints } from "../../../core/decode/learning.js";
import { LineDecoder } from "../../../core/decode/line-decoder.js";
import { type DecoderModel, type Knowledge, modelOf, type Reading } from "../../../core/decode/model.js";
import { PARTS, ROUNDS } from "../../../core/decode/rounds.js";
import { TUNING } from "../../../core/decode/tuning.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { recordsOf, resultOf } from "../../job/task-records.js";
import { Recent } from "../../recent.js";
import type { TuneResult } from "../tune.js";
import { withCorrector } from "../with-corrector.js";

/** What a task found in its part; null where the text was too clean to go on. */
type Tally = { characters: number; found: number } | null;

const FIRST_READING = -1;
const readingKey = (prefix: string, round: number, part: number): string =>
  workKey(prefix, "decoder", `reading-${round + 1}`, part);
export const decoderKey = (prefix: string): string => workKey(prefix, "decoder", "model");
const charactersOf = (lines: Line[]): number => lines.reduce((sum, { text }) => sum + text.length, 0);

/** What the tasks of a stage found, for each character. */
async function rateIn({ store, prefix }: Task<CleanJob>, stage: string, tasks: number): Promise<number> {
  const tallies = (await recordsOf<Tally>(store, prefix, stage, tasks)).flatMap(({ result }) => result ?? []);
  const total = (field: "characters" | "found"): number => tallies.reduce((sum, tally) => sum + tally[field], 0);
  return total("found") / Math.max(1, total("characters"));
}

/** The word-by-word corrector reads a part of the sample. */
export async function hint(task: Task<CleanJob>): Promise<Tally> {
  const { store, prefix, index } = task;
  if (!(await resultOf<boolean>(task, "seed"))) return null;
  const { thresholds } = await resultOf<TuneResult>(task, "tune");
  const sample = await getPacked<{ lines: string[] }>(store, workKey(prefix, "decoder", "sample", index));
  const lines = await withCorrector(task, (corrector) => {
    corrector.settings = { thresholds, realWords: "ignore" };
    return withHints(sample.lines, corrector);
  });
  await putPacked(store, workKey(prefix, "decoder", "lines", index), { lines });
  await putPacked(store, readingKey(prefix, FIRST_READING, index), readingOf(lines));
  return { characters: charactersOf(lines), found: lines.reduce((sum, { hints }) => sum + hints.length, 0) };
}

/** The model that a round reads with, from each part's latest reading; none if the text has proved clean. */
async function modelBefore(task: Task<CleanJob>, round: number): Promise<DecoderModel | undefined> {
  const { store, prefix } = task;
  const noise = await rateIn(task, "hint", PARTS);
  if (noise < TUNING.quietPage) return undefined;
  if (round > 0 && (await rateIn(task, "decode-1", ROUNDS[0].length)) < TUNING.leastRepairs) return undefined;
  const readings: Reading[] = [];
  for (const part of range(PARTS)) {
    const latest = ROUNDS.slice(0, round).findLastIndex((parts) => parts.includes(part));
    const reading = await getPacked<Reading>(store, readingKey(prefix, latest, part));
    // Once the decoder has read some parts, their rules stand for all.
    readings.push(round > 0 && latest === FIRST_READING ? { ...reading, rules: undefined } : reading);
  }
  return modelOf(readings, await getPacked<Knowledge>(store, workKey(prefix, "decoder", "knowledge")), noise);
}

const decoders = new Recent<LineDecoder | undefined>(1);

/** The stage in which the decoder reads some parts with the model of the rounds before. */
export const decodeRound =
  (round: number) =>
  async (task: Task<CleanJob>): Promise<Tally> => {
    const { store, prefix, index } = task;
    const decoder = await decoders.get(`${store.location}${prefix}${round}`, async () => {
      const model = await modelBefore(task, round);
      return model && new LineDecoder(model);
    });
    if (!decoder) return null;
    const part = ROUNDS[round][index];
    const { lines } = await getPacked<{ lines: Line[] }>(store, workKey(prefix, "decoder", "lines", part));
    const reading = readingOf(lines, decoder);
    await putPacked(store, readingKey(prefix, round, part), reading);
    return { characters: charactersOf(lines), found: reading.repairs };
  };

/** Returns whether the run has a decoder. */
export async function freeze(task: Task<CleanJob>): Promise<boolean> {
  const model = await modelBefore(task, ROUNDS.length);
  if (model) await putPacked(task.store, decoderKey(task.prefix), model);
  return model !== undefined;
}
