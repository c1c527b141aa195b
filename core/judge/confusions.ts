import { compareWords } from "../words.js";
import { differenceOf } from "./difference.js";
import type { Finding, Pattern } from "./judge.js";

const MOST_CONFUSIONS = 100;
const MOST_EXAMPLES = 3;
const LONGEST_SIDE = 2;

/** The commonest substring edits among the findings. A lost or added letter is shown with the one before it. */
export function commonestConfusions(findings: Finding[]): Pattern[] {
  const patterns = new Map<string, Pattern>();
  for (const { typo, correction, kind } of findings) {
    if (kind === "run-on" || kind === "split-word") continue;
    const difference = differenceOf(correction, typo);
    const anchor = difference.from && difference.to ? "" : ([...difference.before].at(-1) ?? "");
    const from = anchor + difference.from;
    const to = anchor + difference.to;
    if (from === "" || to === "" || [...from].length > LONGEST_SIDE || [...to].length > LONGEST_SIDE) continue;
    const pattern = patterns.get(`${from}\t${to}`) ?? { from, to, types: 0, examples: [] };
    patterns.set(`${from}\t${to}`, pattern);
    if (pattern.types++ < MOST_EXAMPLES) pattern.examples.push([correction, typo]);
  }
  const ranked = [...patterns].sort(([keyA, a], [keyB, b]) => b.types - a.types || compareWords(keyA, keyB));
  return ranked.slice(0, MOST_CONFUSIONS).map(([, pattern]) => pattern);
}
