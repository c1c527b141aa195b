import { wordId } from "../anagram/anagram-key.js";
import { mix } from "../collections/hash.js";
import { compareWords } from "../words.js";
import { FormNotes } from "./form-notes.js";

export type Example = [before: string, word: string, after: string];

const MOST_EXAMPLES = 3;
const MOST_HELD_EXAMPLES = 1_000_000;
const CONTEXT_BYTES = 70;
const SAMPLE_LINES = 600;
const SAMPLE_LINE_BYTES = 240;

/** Chooses by hash, not by position, so that the order of the input does not matter. */
function chooseByHash<Item>(items: Item[], textOf: (item: Item) => string, most: number): Item[] {
  if (items.length < 2) return items;
  const ranked = Array.from(new Map(items.map((item) => [textOf(item), item])), ([text, item]) => ({
    text,
    item,
    hash: mix(wordId(text)),
  }));
  ranked.sort((a, b) => a.hash - b.hash || compareWords(a.text, b.text));
  return ranked.slice(0, most).map(({ item }) => item);
}

export const chooseExamples = (examples: Example[]): Example[] =>
  chooseByHash(examples, (example) => example.join("\n"), MOST_EXAMPLES);
export const chooseLines = (lines: string[]): string[] => chooseByHash(lines, (line) => line, SAMPLE_LINES);

function exampleAt(block: Buffer, start: number, end: number): Example {
  const before = block.toString("utf8", Math.max(0, start - CONTEXT_BYTES), start).split(/[\r\n]/);
  const after = block.toString("utf8", end, end + CONTEXT_BYTES).split(/[\r\n]/);
  const cutBefore = before.length === 1 && start >= CONTEXT_BYTES;
  const cutAfter = after.length === 1 && end + CONTEXT_BYTES <= block.length;
  return [
    cutBefore ? before[0].replace(/^\S*/, "…") : before[before.length - 1],
    block.toString("utf8", start, end).replace(/\s+/g, " "),
    cutAfter ? after[0].replace(/\S*$/, "…") : after[0],
  ];
}

export interface WordQuotes {
  word: string;
  examples: Example[];
  /** Pairs of a text's number and how often the word stands in it. */
  counts: number[];
}

export interface Quotes {
  quoted: WordQuotes[];
  /** The words that were too common to quote, if rare ones were asked for. */
  unquoted: string[];
  /** These two cover all that was read so far: the running words of each text, and a sample of lines. */
  textWords: number[];
  lines: string[];
}

interface Entry extends WordQuotes {
  /** How many more times it may be met before it proves too common. */
  left: number;
}

/** Collects a few places where each wanted word stands, and a sample of lines. */
export class ExampleCollector {
  private found = new Map<string, Entry>();
  private words = this.freshNotes();
  private held = 0;
  private sample: string[] = [];
  private readonly textWords: number[] = [];

  /** @param rareCount any word that stands no more often than this is quoted too */
  constructor(
    private readonly isWanted: (word: string) => boolean,
    private readonly rareCount = 0,
  ) {}

  /** Whether it is time to `take` the quotes, to keep memory bounded. */
  get isFull(): boolean {
    return this.held > MOST_HELD_EXAMPLES;
  }

  startText(): void {
    this.textWords.push(0);
  }

  add(block: Buffer): void {
    const { words } = this;
    const { tokenizer } = words;
    const text = this.textWords.length - 1;
    words.tokenize(block);
    this.textWords[text] += tokenizer.count;
    for (let token = 0; token < tokenizer.count; token++) {
      const entry = words.of(token);
      if (!entry || entry.left < 0) continue;
      const { examples, counts } = entry;
      this.held -= examples.length;
      if (--entry.left < 0) examples.length = 0;
      else if (examples.push(exampleAt(block, tokenizer.start[token], tokenizer.end[token])) > 8 * MOST_EXAMPLES)
        entry.examples = chooseExamples(examples);
      this.held += entry.examples.length;
      if (counts[counts.length - 2] === text) counts[counts.length - 1]++;
      else counts.push(text, 1);
    }
    for (let from = 0, to = 0; from < block.length; from = to) {
      to = block.indexOf(0x0a, from) + 1 || block.length;
      const line = block.toString("utf8", from, Math.min(to, from + SAMPLE_LINE_BYTES));
      this.sample.push((to - from >= SAMPLE_LINE_BYTES ? line.replace(/\S*$/, "") : line).trim());
    }
    if (this.sample.length > 8 * SAMPLE_LINES) this.sample = chooseLines(this.sample);
  }

  take(): Quotes {
    const quotes: Quotes = {
      quoted: [],
      unquoted: [],
      textWords: [...this.textWords],
      lines: chooseLines(this.sample),
    };
    for (const { word, examples, counts, left } of this.found.values()) {
      if (left < 0) quotes.unquoted.push(word);
      else if (counts.length > 0) quotes.quoted.push({ word, examples: chooseExamples(examples), counts });
    }
    this.found = new Map();
    this.words = this.freshNotes();
    this.held = 0;
    return quotes;
  }

  private freshNotes(): FormNotes<Entry | undefined> {
    return new FormNotes((word) => {
      if (this.found.has(word)) return this.found.get(word);
      const left = this.isWanted(word) ? Number.POSITIVE_INFINITY : this.rareCount;
      if (left > 0) this.found.set(word, { word, examples: [], counts: [], left });
      return this.found.get(word);
    });
  }
}
