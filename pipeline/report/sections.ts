import { formatCount } from "../../core/judge/judge.js";
import type { Corpus } from "../run/file-ranking.js";
import type { RunCounts, RunPatterns } from "../run/run-format.js";
import { confidenceHistogram, rankFrequencyPlot } from "./charts.js";
import type { ErrorSummary } from "./error-summary.js";
import { headlinesOf } from "./headlines.js";
import { type Html, html, table } from "./html.js";
import { correctionList, fileTable, kindsByDistance, mostOftenWrong, patternTable } from "./tables.js";

/** No times and no paths: the same corpus gives the same report on any machine. */
export interface ReportContent {
  corpus: Corpus;
  method: string;
  counts: RunCounts;
  patterns: RunPatterns;
}

/** Beyond this a browser is slow to open the file. */
export const MOST_ROWS = 500_000;

const SEARCH = html`<div class="search">
<input id="search" type="search" placeholder="Search typos and corrections" aria-label="Search typos and corrections">
<select id="kind" aria-label="Kind"><option value="">All kinds</option></select>
<label><input id="safe" type="checkbox"> Safe only</label></div>
<div id="errors">${table(["Typo", "Correction", "#Confidence", "#Count", "Kind", "Use", "Alternatives"], [])}</div>
<p class="pages"><button id="previous" type="button">Previous</button><span id="shown" role="status"></span><button id="next" type="button">Next</button></p>`;

export function headlines(counts: RunCounts): Html {
  return html`<ul class="headlines">${headlinesOf(counts).map(
    ({ figure, name, detail }) => html`<li><strong>${figure}</strong> ${name}<small>${detail}</small></li>`,
  )}</ul>`;
}

function section(title: string, hint: Html | string, body: Html, width = ""): Html {
  return html`<section class="${width}"><h2>${title}</h2><p class="hint">${hint}</p>${body}</section>\n`;
}

const key = (name: string, label: string): Html => html`<span class="key ${name}">${label}</span>`;

/** What was found comes first, and the statistics after it. */
export function sections({ corpus, method, counts, patterns }: ReportContent, errors: ErrorSummary): Html[] {
  const { commonestSafe, commonestDoubtful } = errors;
  return [
    commonestSafe.length > 0 &&
      section("Commonest corrections", "Safe to apply unattended.", correctionList(commonestSafe), "wide"),
    commonestDoubtful.length > 0 &&
      section(
        "Commonest errors to review",
        "Likely errors that are only changed after a review, or in context by ciccl correct.",
        correctionList(commonestDoubtful),
        "wide",
      ),
    corpus.worstFiles.length > 0 &&
      section(
        "Files with most errors",
        "By the share of their words that are errors: the first to scan or check again. files.tsv ranks them all.",
        fileTable(corpus.worstFiles),
        "wide",
      ),
    section("Commonest confusions", "What was written, and what was meant.", patternTable(patterns.confusions, "→")),
    section("Spelling variations", "Too regular to be errors.", patternTable(patterns.variations, "~")),
    section("Words most often wrong", "With the count of each wrong form.", mostOftenWrong(errors), "wide"),
    section("Errors by kind and distance", "Distinct words.", kindsByDistance(errors), "wide"),
    section(
      "Rank and frequency",
      html`${key("words", "all words")}${key("errors", "errors")}`,
      rankFrequencyPlot(patterns.counts, errors),
    ),
    method === "learned"
      ? section(
          "Confidence",
          html`${key("safe", "safe to apply")}${key("listed", "for review")}`,
          confidenceHistogram(errors),
        )
      : section("Confidence", `The ${method} method decides by rules, and has no confidence.`, html``),
    section(
      "All errors",
      counts.errors > MOST_ROWS
        ? `The ${formatCount(MOST_ROWS)} most frequent; errors.tsv has them all.`
        : "Most frequent first.",
      SEARCH,
      "wide",
    ),
  ].filter((each) => each !== false);
}
