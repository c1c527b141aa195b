import { increment } from "../../core/lexicon/histogram.js";
import { byFrequency } from "../../core/words.js";
import { batched } from "../bytes.js";
import type { Rows } from "../counted-words.js";
import type { ExportFormat, ExportSource, LeftOut } from "./export-format.js";

const MOST_TRIED_LETTERS = 80;

async function* without(unwritable: RegExp, lexicon: Rows, leftOut?: LeftOut): Rows {
  for await (const rows of lexicon) {
    yield rows.filter(({ word }) => {
      const fits = !unwritable.test(word);
      if (!fits) leftOut?.add(word);
      return fits;
    });
  }
}

export const symspell: ExportFormat = {
  fileName: "symspell.txt",
  entries: "safe",
  async *write({ lexicon, leftOut }) {
    for await (const rows of without(/\s/, lexicon(), leftOut))
      yield* batched(rows.map(({ word, count }) => `${word} ${Math.ceil(count)}\n`));
  },
};

/** Hunspell takes what follows a space for a description, and refuses very long words. */
const NOT_IN_HUNSPELL = /[\s\\]|^[#/]|.{100}/u;

export const hunspell: ExportFormat = {
  fileName: "ciccl.dic",
  entries: "safe",
  async *write({ lexicon, leftOut }) {
    let words = 0;
    for await (const rows of without(NOT_IN_HUNSPELL, lexicon(), leftOut)) words += rows.length;
    yield Buffer.from(`${words}\n`);
    for await (const rows of without(NOT_IN_HUNSPELL, lexicon()))
      yield* batched(rows.map(({ word }) => `${word.replaceAll("/", "\\/")}\n`));
  },
};

/** Hunspell cuts text at whatever is no letter and not in WORDCHARS. These belong to a word wherever they stand. */
const WORD_CHARACTERS = "0123456789'’-";
const ALSO_IN_WORDS = /[\p{N}\p{M}\p{Join_Control}·׳״]/u;

/** The commonest first. Hunspell's tables hold no character above U+FFFF. */
async function charactersOf({ lexicon }: ExportSource): Promise<string[]> {
  const tally = new Map<string, number>();
  for await (const rows of lexicon())
    for (const { word, count } of rows) for (const letter of word) increment(tally, letter, count);
  return Array.from(tally, ([word, count]) => ({ word, count }))
    .filter(({ word }) => word.length === 1)
    .sort(byFrequency)
    .map(({ word }) => word);
}

export const hunspellAffixes: ExportFormat = {
  fileName: "ciccl.aff",
  entries: "safe",
  async *write(source) {
    // In a REP line these stand for a space and for a word's ends.
    const replacements = source.confusions.filter(({ from, to }) => !/[\s_^$]/.test(from + to));
    const characters = await charactersOf(source);
    const tried = characters.filter((each) => /[\p{L}\p{M}']/u.test(each)).slice(0, MOST_TRIED_LETTERS);
    const inWords = new Set([...WORD_CHARACTERS, ...characters.filter((each) => ALSO_IN_WORDS.test(each))]);
    const lines = [
      "SET UTF-8",
      `TRY ${tried.join("")}`,
      `WORDCHARS ${[...inWords].join("")}`,
      ...(replacements.length > 0 ? [`REP ${replacements.length}`] : []),
      ...replacements.map(({ from, to }) => `REP ${to} ${from}`),
    ];
    yield Buffer.from(`${lines.join("\n")}\n`);
  },
};
