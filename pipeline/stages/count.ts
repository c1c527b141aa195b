import { InputError, isInputError } from "../../core/input-error.js";
import { abandon, type Warn } from "../../formats/bytes.js";
import type { FormatCounts } from "../../formats/documents/document-format.js";
import { affixFileOf, isAffixFile, stemsOf } from "../../formats/hunspell.js";
import { formatOf, isEmpty, isList, type TextFormat } from "../../formats/input-format.js";
import type { RowTally } from "../../formats/list/read-list.js";
import { type KnownError, readKnownErrors, readWords } from "../../formats/word-files.js";
import { sha256Of } from "../../storage/objects.js";
import { hunspellPairs, readHunspell } from "../job/dictionaries.js";
import { bytesOf } from "../job/inputs.js";
import type { CleanJob, Task } from "../job/job.js";
import { type OpenPiece, openPiece, rowsOf, textOf, warnOfSkippedText, withSmallFiles } from "../job/read-piece.js";
import { type SplitPiece, type StoredSplit, splitOf } from "../job/stored-job.js";
import { resultOf } from "../job/task-records.js";
import { CountSpiller } from "./count-spiller.js";
import { Sender } from "./exchange.js";
import { keepCounts, sendKeptCounts } from "./kept-counts.js";
import { HUNSPELL_STEMS } from "./shard-batches.js";

export interface CountedPiece {
  /** Of the whole file, from its first piece. */
  sha256?: string;
  /** These two are only for the inputs that are cleaned. */
  readAs?: keyof FormatCounts;
  text?: TextFormat;
  rows?: RowTally;
  known?: KnownError[];
  warnings?: string[];
}

/** It says nothing of the job's other inputs, so that a later build can use it. */
export interface CountResult {
  pieces: CountedPiece[];
}

/** --encoding is for the inputs. Side lists fall back on it only where their own bytes do not tell. */
function open(task: Task<CleanJob>, piece: SplitPiece, bytes: Buffer | undefined, warn: Warn): Promise<OpenPiece> {
  const { encoding } = task.job.options;
  const openAs = (encoding: string | undefined, warn: Warn): Promise<OpenPiece> =>
    openPiece(piece.input, task.store.location, { ...piece, bytes }, encoding, warn);
  if (piece.input.role === "input" || !encoding) return openAs(encoding, warn);
  const refuseGuess = (): never => {
    throw new InputError("not UTF-8");
  };
  return openAs(undefined, refuseGuess).catch((error) => {
    if (!isInputError(error)) throw error;
    return openAs(encoding, warn);
  });
}

async function countContent(job: CleanJob, piece: OpenPiece, counts: CountSpiller, warn: Warn): Promise<CountedPiece> {
  const { role, name, pathInFolder } = piece.input;
  if (!piece.part && isEmpty(piece.source)) {
    if (pathInFolder !== undefined) warn(`${name}: skipped an empty file.`);
    else if (role !== "keep" && role !== "knownErrors")
      throw new InputError(`${name}: the file is empty. Give a frequency list or a text.`);
    return {};
  }
  const source = { ...piece.source, bytes: counts.spillingBetween(piece.source.bytes) };
  if (role === "knownErrors") return { known: await readKnownErrors(source) };
  if (role === "dictionary" && affixFileOf(name) && /^\d+\s*\n/.test(source.head))
    warn(`${name}: found no ${affixFileOf(name)} beside it, so only its stems are read.`);
  if (role === "keep" || role === "dictionary") {
    await readWords(source, (word) => counts.add(word, 1));
    return {};
  }
  const options = role === "input" ? job.options : { decimalMark: job.options.decimalMark };
  const format = piece.part?.format ?? formatOf(source, options);
  if (isList(format)) {
    const rows = await rowsOf({ ...piece, source }, format, options, counts, warn);
    return role === "input" ? { readAs: "list", rows } : { rows };
  }
  for await (const block of textOf(piece, format)) await counts.addText(block);
  warnOfSkippedText(counts.text.tokenizer, name, warn);
  return role === "input" ? { readAs: format.type, text: format } : {};
}

async function countPiece(
  task: Task<CleanJob>,
  piece: SplitPiece,
  bytes: Buffer | undefined,
  counts: CountSpiller,
): Promise<CountedPiece> {
  const { job, store } = task;
  const { input, place, part } = piece;
  const isDictionary = input.role === "dictionary";
  const pair = isDictionary && [...hunspellPairs(job.dictionaries)].find(([dic]) => dic.name === input.name);
  await counts.turnTo(input.role, input.role === "foreign" ? place : pair ? HUNSPELL_STEMS : 0);
  const warnings: string[] = [];
  const warn: Warn = (warning) => warnings.push(warning);
  let counted: CountedPiece = {};
  if (pair) for (const stem of stemsOf(await readHunspell(...pair, store.location))) counts.add(stem, 1);
  else if (isDictionary ? !isAffixFile(input.name) : input.role !== "corrected") {
    const opened = await open(task, piece, bytes, warn);
    counted = await countContent(job, opened, counts, warn).finally(() => abandon(opened.source.bytes));
  }
  if (warnings.length > 0) counted.warnings = warnings;
  if (!part?.index) counted.sha256 = await sha256Of(bytes ? [bytes] : bytesOf(input, store.location));
  return counted;
}

export async function count(task: Task<CleanJob>): Promise<CountResult> {
  const { pieces, keptAt } = await splitOf(task);
  const kept = keptAt && (await sendKeptCounts<CountResult>(task, keptAt));
  if (kept) return kept;
  const sender = new Sender(task, "counts");
  const counts = new CountSpiller(sender);
  const result: CountResult = { pieces: [] };
  for await (const { piece, bytes } of withSmallFiles(pieces, task.store.location))
    result.pieces.push(await countPiece(task, piece, bytes, counts));
  await counts.finish();
  if (keptAt) await keepCounts(task, keptAt, sender.spills, result);
  return result;
}

export interface TextPiece extends SplitPiece {
  format: TextFormat;
}

/** The pieces of the task's split that held running text to clean. */
export async function textsOf(task: Task<CleanJob>, { pieces }: StoredSplit): Promise<TextPiece[]> {
  const counted = await resultOf<CountResult>(task, "count", task.index);
  return counted.pieces.flatMap(({ text }, i) => (text ? { ...pieces[i], format: text } : []));
}
