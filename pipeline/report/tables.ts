import { ERROR_KINDS, formatCount, type Pattern } from "../../core/judge/judge.js";
import { increment } from "../../core/lexicon/histogram.js";
import { byFrequency } from "../../core/words.js";
import type { StoredFinding } from "../run/run-format.js";
import { type Html, html, table } from "./html.js";

const FARTHEST = 4;
const MOST_PATTERNS = 15;
const MOST_WORDS = 20;
const MOST_VARIANTS = 10;

export function kindsByDistance(findings: StoredFinding[]): Html {
  const rows = new Map(ERROR_KINDS.map((kind) => [kind, Array<number>(FARTHEST + 1).fill(0)]));
  for (const { kind, distance } of findings) {
    const row = rows.get(kind) as number[];
    row[Math.min(FARTHEST, distance) - 1]++;
    row[FARTHEST]++;
  }
  return table(
    ["Kind", "#1 edit", "#2", "#3", "#More", "#All"],
    [...rows].filter(([, row]) => row[FARTHEST] > 0).map(([kind, row]) => [kind, ...row.map(formatCount)]),
  );
}

export function patternTable(patterns: Pattern[], sign: string): Html {
  if (patterns.length === 0) return html`<p class="hint">None were found.</p>`;
  const pair = (from: string, to: string): Html => html`<bdi>${from || "∅"}</bdi> ${sign} <bdi>${to || "∅"}</bdi>`;
  return table(
    ["Letters", "#Words", "For example"],
    patterns
      .slice(0, MOST_PATTERNS)
      .map(({ from, to, types, examples }) => [
        html`<b>${pair(from, to)}</b>`,
        formatCount(types),
        examples.slice(0, 2).map((example, i) => [i > 0 ? ", " : "", pair(...example)]),
      ]),
  );
}

export function mostMisspelled(findings: StoredFinding[]): Html {
  const tokens = new Map<string, number>();
  for (const { correction, typoCount } of findings) increment(tokens, correction, typoCount);
  const words = Array.from(tokens, ([word, count]) => ({ word, count })).sort(byFrequency);
  return table(
    ["Word", "#Times", "#Variants", "Written as"],
    words.slice(0, MOST_WORDS).map(({ word, count }) => {
      const variants = findings.filter(({ correction }) => correction === word);
      const named = variants
        .slice(0, MOST_VARIANTS)
        .map(
          ({ typo, typoCount }) => html`<span class="variant"><bdi>${typo}</bdi> <small>${typoCount}</small></span> `,
        );
      return [html`<b>${word}</b>`, formatCount(count), formatCount(variants.length), named];
    }),
  );
}
