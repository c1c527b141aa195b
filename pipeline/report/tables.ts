import { formatCount, type Pattern } from "../../core/judge/judge.js";
import { byFrequency, compareWords } from "../../core/words.js";
import { errorShare, type FileErrors } from "../run/file-ranking.js";
import type { StoredFinding } from "../run/run-format.js";
import type { ErrorSummary } from "./error-summary.js";
import { type Html, html, table } from "./html.js";
import { inContext } from "./in-context.js";
import { kindName } from "./kind-names.js";

const MOST_PATTERNS = 15;
const MOST_WORDS = 20;
const MOST_VARIANTS = 10;

const NONE = html`<p class="hint">None were found.</p>`;
const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

export function correctionList(findings: StoredFinding[]): Html {
  const items = findings.map((finding) => {
    const [line] = inContext(finding);
    const context = line
      ? html`<span class="context" dir="auto">${line.before}<del>${line.wrong}</del><ins>${line.right}</ins>${line.after}</span>`
      : "";
    return html`<li><span><bdi class="typo">${finding.typo}</bdi> → <bdi class="correction">${finding.correction}</bdi> <small>${formatCount(finding.typoCount)}×</small></span>${context}</li>`;
  });
  return html`<ul class="corrections">${items}</ul>`;
}

export function fileTable(files: FileErrors[]): Html {
  const worst = errorShare(files[0]) || 1;
  return table(
    ["File", "Share", "#Errors", "#Words"],
    files.map((file) => [
      html`<bdi class="file">${file.name}</bdi>`,
      html`<span class="share"><meter value="${(errorShare(file) / worst).toFixed(3)}" aria-hidden="true"></meter> ${(100 * errorShare(file)).toFixed(1)}%</span>`,
      formatCount(file.errors),
      formatCount(file.words),
    ]),
  );
}

export function kindsByDistance({ byKind }: ErrorSummary): Html {
  if (byKind.size === 0) return NONE;
  const rows = [...byKind].sort(([kindA, a], [kindB, b]) => sum(b) - sum(a) || compareWords(kindA, kindB));
  return table(
    ["Kind", "#1 edit", "#2", "#3", "#More", "#All"],
    rows.map(([kind, counts]) => [kindName(kind), ...[...counts, sum(counts)].map(formatCount)]),
  );
}

/** A pattern is stored from the usual spelling to the other, and is shown as a correction reads: the other way round. */
export function patternTable(patterns: Pattern[], sign: string): Html {
  if (patterns.length === 0) return NONE;
  const pair = (usual: string, other: string): Html =>
    html`<bdi>${other || "∅"}</bdi> ${sign} <bdi>${usual || "∅"}</bdi>`;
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

export function mostOftenWrong({ wrongTokens, wrongTypes, commonest }: ErrorSummary): Html {
  if (wrongTokens.size === 0) return NONE;
  const words = Array.from(wrongTokens, ([word, count]) => ({ word, count })).sort(byFrequency);
  return table(
    ["Word", "#Times", "#Ways", "Written as"],
    words.slice(0, MOST_WORDS).map(({ word, count }) => [
      html`<b>${word}</b>`,
      formatCount(count),
      formatCount(wrongTypes.get(word) ?? 0),
      commonest
        .filter(({ correction }) => correction === word)
        .slice(0, MOST_VARIANTS)
        .map(
          ({ typo, typoCount }) => html`<span class="variant"><bdi>${typo}</bdi> <small>${typoCount}</small></span> `,
        ),
    ]),
  );
}
