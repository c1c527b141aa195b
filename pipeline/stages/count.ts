import { TextCounter } from "../../core/context/text-counter.js";
import { InputError, isInputError } from "../../core/input-error.js";
import { abandon, type Bytes } from "../../formats/bytes.js";
import { countFormat, type FormatCounts } from "../../formats/documents/document-format.js";
import { affixFileOf, isAffixFile, stemsOf } from "../../formats/hunspell.js";
import { formatOf, isEmpty, isList, type TextFormat } from "../../formats/input-format.js";
import { readList } from "../../formats/list/read-list.js";
import { type KnownError, readKnownErrors, readWords } from "../../formats/word-files.js";
import { putParts, sha256Of } from "../../storage/objects.js";
import { hunspellPairs, readHunspell } from "../job/dictionaries.js";
import { bytesOf, type Role } from "../job/inputs.js";
import { type CleanJob, type Task, workKey } from "../job/job.js";
import { type OpenPiece, openPiece, textOf, warnOfSkippedText } from "../job/read-piece.js";
import type { Piece } from "../job/splits.js";
import { HUNSPELL_STEMS, ShardBatches } from "./shard-batches.js";

export interface CountResult {
  /** How many objects of shard batches the task wrote. */
  spills: number;
  hashes: [input: number, sha256: string][];
  known: KnownError[];
  /** The pieces that held running text. */
  texts: Piece[];
  /** What the inputs that start in this split were read as. */
  formats: FormatCounts;
}

const MOST_HELD_ROWS = 1_000_000;

export const spillKey = (prefix: string, split: number, spill: number): string =>
  workKey(prefix, "counts", `${split}-${spill}`);

/** Reads one split, and writes its counts out by shard whenever memory fills. */
class SplitCounter {
  readonly result: CountResult = { spills: 0, hashes: [], known: [], texts: [], formats: {} };
  private batches: ShardBatches;
  private readonly full: ShardBatches[] = [];
  private text: TextCounter | undefined;

  constructor(private readonly task: Task<CleanJob>) {
    this.batches = new ShardBatches(task.job.shards, "input", 0);
  }

  async read(piece: Piece): Promise<void> {
    const { job, store } = this.task;
    const input = job.inputs[piece.input];
    const affixes = input.role === "dictionary" ? hunspellPairs(job.inputs).get(input) : undefined;
    const list = input.role === "foreign" ? piece.input : affixes ? HUNSPELL_STEMS : 0;
    if (input.role !== this.batches.role || list !== this.batches.list) await this.spill(input.role, list);
    if (affixes) for (const stem of stemsOf(await readHunspell(input, affixes, store.location))) this.addRow(stem, 1);
    else if (input.role !== "dictionary" || !isAffixFile(input.name)) await this.readFile(piece);
    if (!piece.part?.index) this.result.hashes.push([piece.input, await sha256Of(bytesOf(input, store.location))]);
  }

  private async readFile(piece: Piece): Promise<void> {
    const { warn } = this.task;
    const open = await this.open(piece);
    const { input } = open;
    try {
      if (!piece.part && isEmpty(open.source)) {
        const needed = input.pathInFolder === undefined && input.role !== "keep" && input.role !== "knownErrors";
        if (needed) throw new InputError(`${input.name}: the file is empty. Give a frequency list or a text.`);
        if (input.pathInFolder !== undefined) warn(`${input.name}: skipped an empty file.`);
      } else await this.readContent(piece, open);
    } finally {
      await abandon(open.source.bytes);
    }
  }

  async spill(role: Role = this.batches.role, list = this.batches.list): Promise<void> {
    const full = this.batches;
    this.batches = new ShardBatches(this.task.job.shards, role, list);
    if (this.text) {
      const { words, counts, bigrams } = this.text.take();
      for (let i = 0; i < words.length; i++) full.add(words[i], counts[i]);
      if (full.role === "input") full.addBigrams(bigrams);
    }
    if (full.size > 0) this.full.push(full);
    await this.writeFull();
  }

  /** --encoding is for the inputs. Side lists fall back on it only where their own bytes do not tell. */
  private async open(piece: Piece): Promise<OpenPiece> {
    const { job, store, warn } = this.task;
    const input = job.inputs[piece.input];
    const { encoding } = job.options;
    if (input.role === "input" || !encoding) return openPiece(input, store.location, piece, encoding, warn);
    const refuseGuess = (): never => {
      throw new InputError("not UTF-8");
    };
    return openPiece(input, store.location, piece, undefined, refuseGuess).catch((error) => {
      if (!isInputError(error)) throw error;
      return openPiece(input, store.location, piece, encoding, warn);
    });
  }

  private async readContent(piece: Piece, open: OpenPiece): Promise<void> {
    const { job, warn } = this.task;
    const { role } = open.input;
    const source = { ...open.source, bytes: this.spillingBetween(open.source.bytes) };
    if (role === "dictionary" && affixFileOf(source.name) && /^\d+\s*\n/.test(source.head))
      warn(`${source.name}: found no ${affixFileOf(source.name)} beside it, so only its stems are read.`);
    if (role === "keep" || role === "dictionary") return readWords(source, (word) => this.addRow(word, 1));
    if (role === "knownErrors") {
      this.result.known = this.result.known.concat(await readKnownErrors(source));
      return;
    }
    const options = role === "input" ? job.options : { decimalMark: job.options.decimalMark };
    const format = piece.part?.format ?? formatOf(source, options);
    if (role === "input" && !piece.part?.index) countFormat(this.result.formats, isList(format) ? "list" : format.type);
    if (isList(format)) {
      return readList(source, options, (word, count) => this.addRow(word, count), warn);
    }
    if (role === "input")
      this.result.texts.push({ input: piece.input, part: piece.part ?? { index: 0, of: 1, format } });
    await this.readText(open, format);
  }

  private async readText(open: OpenPiece, format: TextFormat): Promise<void> {
    this.text ??= new TextCounter(true);
    for await (const block of textOf(open, format)) {
      this.text.add(block);
      if (this.text.isFull) await this.spill();
    }
    warnOfSkippedText(this.text.tokenizer, open.input.name, this.task.warn);
  }

  /** Writes out full batches between chunks. They fill at a fixed row, so a second run writes the same objects. */
  private async *spillingBetween(chunks: Bytes): Bytes {
    for await (const chunk of chunks) {
      yield chunk;
      await this.writeFull();
    }
  }

  private addRow(word: string, count: number): void {
    const { batches } = this;
    batches.add(word, count);
    if (batches.size < MOST_HELD_ROWS) return;
    this.full.push(batches);
    this.batches = new ShardBatches(this.task.job.shards, batches.role, batches.list);
  }

  private async writeFull(): Promise<void> {
    const { store, prefix, index } = this.task;
    for (const batches of this.full.splice(0))
      await putParts(store, spillKey(prefix, index, this.result.spills++), batches.finish());
  }
}

export async function count(task: Task<CleanJob>): Promise<CountResult> {
  if (task.index === 0) for (const note of task.job.notes ?? []) task.warn(note);
  const counter = new SplitCounter(task);
  for (const piece of task.job.splits[task.index]) await counter.read(piece);
  await counter.spill();
  return counter.result;
}
