import type { Label } from "../core/evaluate/map-evaluation.js";
import { InputError, quoted } from "../core/input-error.js";
import { folded } from "../core/words.js";
import type { DecodedSource } from "./decode.js";
import { isJson } from "./input-format.js";
import { parseKnownError } from "./known-error-lines.js";
import { splitFields } from "./list/fields.js";
import { isErrorListHeader, readKnownErrors, readLines } from "./word-files.js";

export interface Labels {
  labels: Label[];
  /** A plain list names only typos, and implies that every other word is right. */
  typosOnly: boolean;
}

const WEIGHTED = /^[^\t,;\n]*([\t,;])(?:ok|typo)(?:\1|\r?$)/m;

/** Reads a list of typos, with or without corrections, or a table of word, ok or typo, corrections and weight. */
export async function readLabels(source: DecodedSource): Promise<Labels> {
  const typo = (word: string, corrections: string[]): Label => ({ word, isTypo: true, corrections, weight: 1 });
  if (isJson(source))
    return {
      labels: (await readKnownErrors(source)).map((known) => typo(known.typo, known.corrections)),
      typosOnly: true,
    };
  const delimiter = WEIGHTED.exec(source.head.split("\n", 20).join("\n"))?.[1] as "\t" | "," | ";" | undefined;
  const labels = new Map<string, Label>();
  let first = true;
  await readLines(source, (text, line) => {
    const isFirst = first;
    first = false;
    if (!delimiter) {
      const [word, ...corrections] = parseKnownError(text).map((field) => folded(field.trim()));
      if (!isFirst || !isErrorListHeader(word, corrections[0]))
        labels.set(word, typo(word, corrections.flatMap((each) => each.split("|")).filter(Boolean)));
      return;
    }
    const [word, label, corrections = "", weight = ""] = splitFields(text, { delimiter, quoted: delimiter !== "\t" });
    if (isFirst && label !== "ok" && label !== "typo") return;
    if ((label !== "ok" && label !== "typo") || !(Number(weight || 1) >= 0)) {
      throw new InputError(
        `${source.name}:${line}: expected a word, "ok" or "typo", its corrections and a weight, but found ${quoted(text)}. Repair the row.`,
      );
    }
    labels.set(word, {
      word: folded(word),
      isTypo: label === "typo",
      corrections: folded(corrections).split("|").filter(Boolean),
      weight: Number(weight || 1),
    });
  });
  if (labels.size === 0)
    throw new InputError(`${source.name}: found no labels. Give a typo a line, with its correction after a tab.`);
  return { labels: [...labels.values()], typosOnly: !delimiter };
}
