import { compareWords } from "../words.js";
import { differenceOf } from "./difference.js";
import type { Finding, Pattern } from "./judge.js";

const MOST_CONFUSIONS = 100;
const MOST_EXAMPLES = 3;
const LONGEST_SIDE = 2;

/** The letters that were meant, and those that stand for them. A lost or added letter is shown with the one before it. */
export function confusionOf({ typo, correction, kind }: Finding): Pick<Pattern, "from" | "to"> | undefined {
  if (kind === "run-on" || kind === "split-word") return undefined;
  const difference = differenceOf(correction, typo);
  const anchor = difference.from && difference.to ? "" : ([...difference.before].at(-1) ?? "");
  const [from, to] = [anchor + difference.from, anchor + difference.to];
  return [from, to].every((side) => side !== "" && [...side].length <= LONGEST_SIDE) ? { from, to } : undefined;
}

/** The commonest substring edits among the findings. */
export function commonestConfusions(findings: Finding[]): Pattern[] {
  const patterns = new Map<string, Pattern>();
  for (const finding of findings) {
    const confusion = confusionOf(finding);
    if (!confusion) continue;
    const { from, to } = confusion;
    const pattern = patterns.get(`${from}\t${to}`) ?? { from, to, types: 0, examples: [] };
    patterns.set(`${from}\t${to}`, pattern);
    if (pattern.types++ < MOST_EXAMPLES) pattern.examples.push([finding.correction, finding.typo]);
  }
  const ranked = [...patterns].sort(([keyA, a], [keyB, b]) => b.types - a.types || compareWords(keyA, keyB));
  return ranked.slice(0, MOST_CONFUSIONS).map(([, pattern]) => pattern);
}
