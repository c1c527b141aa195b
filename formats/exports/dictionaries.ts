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

async function commonestLetters({ lexicon }: ExportSource): Promise<string[]> {
  const tally = new Map<string, number>();
  for await (const rows of lexicon())
    for (const { word, count } of rows) for (const letter of word) increment(tally, letter, count);
  return Array.from(tally, ([word, count]) => ({ word, count }))
    .filter(({ word }) => word.length === 1 && /[\p{L}\p{M}']/u.test(word))
    .sort(byFrequency)
    .slice(0, MOST_TRIED_LETTERS)
    .map(({ word }) => word);
}

export const hunspellAffixes: ExportFormat = {
  fileName: "ciccl.aff",
  entries: "safe",
  async *write(source) {
    // In a REP line these stand for a space and for a word's ends.
    const replacements = source.confusions.filter(({ from, to }) => !/[\s_^$]/.test(from + to));
    const lines = [
      "SET UTF-8",
      `TRY ${(await commonestLetters(source)).join("")}`,
      "WORDCHARS '’-",
      ...(replacements.length > 0 ? [`REP ${replacements.length}`] : []),
      ...replacements.map(({ from, to }) => `REP ${to} ${from}`),
    ];
    yield Buffer.from(`${lines.join("\n")}\n`);
  },
};
