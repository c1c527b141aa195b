import { wordId } from "../anagram/anagram-key.js";
import { mix } from "../collections/hash.js";
import { compareWords, folded } from "../words.js";
import type { Tokenizer } from "./tokenizer.js";

export type Example = [before: string, word: string, after: string];

const MOST_EXAMPLES = 3;
const CONTEXT_BYTES = 70;

/** Examples are chosen by hash, not by position, so that the order of the input does not matter. */
export function chooseExamples(examples: Example[]): Example[] {
  const ranked = [...new Map(examples.map((example) => [example.join("\n"), example]))];
  ranked.sort(([a], [b]) => mix(wordId(a)) - mix(wordId(b)) || compareWords(a, b));
  return ranked.slice(0, MOST_EXAMPLES).map(([, example]) => example);
}

function exampleAt(block: Buffer, start: number, end: number): Example {
  const before = block.toString("utf8", Math.max(0, start - CONTEXT_BYTES), start).split(/[\r\n]/);
  const after = block.toString("utf8", end, end + CONTEXT_BYTES).split(/[\r\n]/);
  const cutBefore = before.length === 1 && start >= CONTEXT_BYTES;
  const cutAfter = after.length === 1 && end + CONTEXT_BYTES <= block.length;
  return [
    cutBefore ? before[0].replace(/^\S*/, "…") : before[before.length - 1],
    block.toString("utf8", start, end),
    cutAfter ? after[0].replace(/\S*$/, "…") : after[0],
  ];
}

/** Collects a few places where each wanted word stands. */
export class ExampleCollector {
  private readonly found = new Map<string, Example[]>();
  /** For each of the tokenizer's forms, the list that its examples join. */
  private lists: (Example[] | undefined)[] = [];

  constructor(
    private readonly tokenizer: Tokenizer,
    wanted: string[],
  ) {
    for (const word of wanted) this.found.set(word, []);
  }

  add(block: Buffer): void {
    const { tokenizer } = this;
    if (tokenizer.isFull) {
      tokenizer.forgetForms();
      this.lists = [];
    }
    tokenizer.tokenize(block);
    const { lists } = this;
    while (lists.length < tokenizer.forms.length) lists.push(this.found.get(folded(tokenizer.forms[lists.length])));
    for (let token = 0; token < tokenizer.count; token++) {
      const list = lists[tokenizer.form[token]];
      if (list && list.push(exampleAt(block, tokenizer.start[token], tokenizer.end[token])) > 8 * MOST_EXAMPLES) {
        list.splice(0, list.length, ...chooseExamples(list));
      }
    }
  }

  examples(): [string, Example[]][] {
    return [...this.found].flatMap(([word, list]) => (list.length > 0 ? [[word, chooseExamples(list)]] : []));
  }
}
