import { InputError, quoted } from "../core/input-error.js";
import { LIMITS } from "../core/limits.js";
import { folded } from "../core/words.js";
import { unpackedName } from "./containers/compression.js";
import type { DecodedSource } from "./decode.js";
import { isJson } from "./input-format.js";
import { readJsonTokens } from "./json-tokens.js";
import { lineReaderFor } from "./known-error-lines.js";
import { lineBatches } from "./lines.js";
import { wordProblem } from "./list/row.js";

export async function readLines(source: DecodedSource, onLine: (text: string, line: number) => void): Promise<void> {
  for await (const { lines, firstLine } of lineBatches(source, LIMITS.listLineLength)) {
    lines.forEach((text, i) => {
      if (text.trim() !== "" && !/^#+(\s|$)/.test(text)) onLine(text, firstLine + i);
    });
  }
}

function checked(source: DecodedSource, word: string, line: number): string {
  const problem = wordProblem(word);
  if (problem) throw new InputError(`${source.name}:${line}: ${problem}. Repair or remove the line.`);
  return folded(word.trim());
}

/** Reads words to keep: one a line, alone, before a count, or before Hunspell's flags; or the strings of a JSON array. */
export async function readWords(source: DecodedSource, onWord: (word: string) => void): Promise<void> {
  if (isJson(source) || /^\s*\[\s*"/.test(source.head)) {
    return readJsonTokens(source, (token, line) => {
      if (token.name === "stringValue" || token.name === "keyValue") onWord(checked(source, token.value, line));
    });
  }
  const hunspell = /\.dic$/i.test(unpackedName(source.name));
  await readLines(source, (text, line) => {
    const entry = text
      .trim()
      .replace(/^\d+\s+(?=\S)/, "")
      .split("\t")[0]
      .replace(/(?<![ ,;])[ ,;]+\d*$/, "");
    const word = (hunspell ? entry.replace(/(?<!\\)\/.*/, "") : entry).replace(/^"(.+)"$/, "$1");
    if (word !== "") onWord(checked(source, word, line));
  });
}

export interface KnownError {
  typo: string;
  /** One correction is applied; of several, none is safe to apply unattended. */
  corrections: string[];
}

export const isErrorListHeader = (typo: string, correction: string): boolean =>
  /^(typo|error|wrong|misspelling) (correct|right)/i.test(`${typo} ${correction}`);

/** Reads known errors from any map that CICCL writes, or from a user's table of typo and correction. */
export async function readKnownErrors(source: DecodedSource): Promise<KnownError[]> {
  const errors: KnownError[] = [];

  function add(line: number, typo: string, ...corrections: string[]): void {
    const [word, ...fixes] = [typo, ...corrections].map((each) => checked(source, each, line));
    if (word === "" || fixes.includes("")) {
      throw new InputError(
        `${source.name}:${line}: ${quoted(typo)} lacks a typo or a correction. Write each line as typo<TAB>correction.`,
      );
    }
    if (!fixes.includes(word)) errors.push({ typo: word, corrections: fixes });
  }

  if (!isJson(source)) {
    const entriesOf = lineReaderFor(source);
    let first = true;
    await readLines(source, (text, line) => {
      for (const [typo, ...corrections] of entriesOf(text))
        if (!first || !isErrorListHeader(typo, corrections[0])) add(line, typo, ...corrections);
      first = false;
    });
    return errors;
  }
  const records = /^[\s[]*\{\s*"typo"\s*:\s*"(?:[^"\\]|\\.)*"\s*,\s*"correction"/.test(source.head);
  let key = "";
  let typo = "";
  let depth = 0;
  await readJsonTokens(source, (token, line) => {
    if (token.name.startsWith("start")) depth++;
    if (token.name.startsWith("end")) depth--;
    if (token.name === "keyValue") key = token.value;
    else if (!("value" in token)) return;
    else if (records && key === "typo") typo = String(token.value);
    else if (records && key === "correction") add(line, typo, String(token.value));
    else if (!records && token.name === "stringValue" && depth === 1 && key !== "") add(line, key, token.value);
    else if (!records) throw new InputError(`${source.name}:${line}: expected a map such as {"teh": "the"}.`);
  });
  return errors;
}
