import { wordId } from "../anagram/anagram-key.js";
import { mix } from "../collections/hash.js";
import { compareWords } from "../words.js";
import { FormNotes } from "./form-notes.js";

export type Example = [before: string, word: string, after: string];

const MOST_EXAMPLES = 3;
const CONTEXT_BYTES = 70;
const SAMPLE_LINES = 600;
const SAMPLE_LINE_BYTES = 240;

/** Chooses by hash, not by position, so that the order of the input does not matter. */
function chooseByHash<Item>(items: Item[], textOf: (item: Item) => string, most: number): Item[] {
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

/** Collects a few places where each wanted word stands, and a sample of lines. */
export class ExampleCollector {
  private readonly found = new Map<string, Example[]>();
  private readonly words = new FormNotes((word) => this.found.get(word));
  private sample: string[] = [];
  private tally = { words: 0, errors: 0 };

  constructor(wanted: string[]) {
    for (const word of wanted) this.found.set(word, []);
  }

  add(block: Buffer): void {
    const { words } = this;
    const { tokenizer } = words;
    words.tokenize(block);
    for (let token = 0; token < tokenizer.count; token++) {
      const list = words.of(token);
      this.tally.words++;
      if (list) this.tally.errors++;
      if (list && list.push(exampleAt(block, tokenizer.start[token], tokenizer.end[token])) > 8 * MOST_EXAMPLES) {
        list.splice(0, list.length, ...chooseExamples(list));
      }
    }
    for (let from = 0, to = 0; from < block.length; from = to) {
      to = block.indexOf(0x0a, from) + 1 || block.length;
      const line = block.toString("utf8", from, Math.min(to, from + SAMPLE_LINE_BYTES));
      this.sample.push((to - from >= SAMPLE_LINE_BYTES ? line.replace(/\S*$/, "") : line).trim());
    }
    if (this.sample.length > 8 * SAMPLE_LINES) this.sample = chooseLines(this.sample);
  }

  /** The running words since the last call, and how many of them were wanted ones. */
  takeTally(): { words: number; errors: number } {
    const { tally } = this;
    this.tally = { words: 0, errors: 0 };
    return tally;
  }

  examples(): [string, Example[]][] {
    return [...this.found].flatMap(([word, list]) => (list.length > 0 ? [[word, chooseExamples(list)]] : []));
  }

  lines(): string[] {
    return chooseLines(this.sample);
  }
}
