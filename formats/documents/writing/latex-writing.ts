import { type Writing, writingWith } from "../model/writing.js";
import { ACCENTS, LETTERS } from "./latex-tables.js";

const SIGNS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "’": "'",
  "‘": "`",
};

const commandFor = (table: Map<string, string>, text: string): string | undefined =>
  [...table].find(([, meaning]) => meaning === text)?.[0];

function spelledInAscii(character: string): string {
  const [letter, mark, more] = character.normalize("NFD");
  const accent = more === undefined && /[a-z]/i.test(letter) ? commandFor(ACCENTS, mark) : undefined;
  if (accent) return `\\${accent}{${letter}}`;
  const command = commandFor(LETTERS, character);
  return command ? `{\\${command}}` : (SIGNS[character] ?? character);
}

export const LATEX_TEXT: Writing = {
  ...writingWith(/[\\~^#$%&_{}]/g, (sign) => SIGNS[sign] ?? `\\${sign}`),
  reference: spelledInAscii,
};

/** A file that writes its accents as commands gets new ones that way too. */
export const ASCII_LATEX_TEXT: Writing = {
  escape: (text) => LATEX_TEXT.escape(text)?.replace(/[^\0-\x7f]/gu, spelledInAscii),
};

/** After a command's name, a new letter would become a part of the name. */
export const UNWRITABLE: Writing = { escape: () => undefined };
