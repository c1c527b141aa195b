import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { formatCount } from "../../core/judge/judge.js";
import type { RunCounts, RunPatterns, StoredFinding } from "../run/run-format.js";
import { confidenceHistogram, rankFrequencyPlot } from "./charts.js";
import { Html, html, table } from "./html.js";
import { kindsByDistance, mostMisspelled, patternTable } from "./tables.js";

/** No times and no file names: the same corpus gives the same report. */
export interface ReportContent {
  method: string;
  counts: RunCounts;
  patterns: RunPatterns;
  /** Most frequent first. */
  findings: StoredFinding[];
}

/** Beyond this a browser is slow to open the file. */
const MOST_ROWS = 500_000;

const asset = (name: string): string => readFileSync(new URL(`./page/${name}`, import.meta.url), "utf8");
const allowed = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

function headlines({ tokens, types, errors, errorTokens, corrections, correctedTokens }: RunCounts): Html {
  const share = (part: number): string => `${((100 * part) / Math.max(1, tokens)).toFixed(2)}% of the tokens`;
  const figures: [number, string, string][] = [
    [tokens, "tokens", "running words"],
    [types, "types", "distinct words"],
    [errors, "errors", share(errorTokens)],
    [corrections, "safe to correct", share(correctedTokens)],
  ];
  return html`<ul class="headlines">${figures.map(
    ([count, name, detail]) => html`<li><strong>${formatCount(count)}</strong> ${name}<small>${detail}</small></li>`,
  )}</ul>`;
}

function section(title: string, hint: Html | string, body: Html, width = ""): Html {
  return html`<section class="${width}"><h2>${title}</h2><p class="hint">${hint}</p>${body}</section>\n`;
}

function sections({ method, patterns, findings }: ReportContent): Html[] {
  const key = (name: string, label: string): Html => html`<span class="key ${name}">${label}</span>`;
  const search = html`<div class="search">
<input id="search" type="search" placeholder="Search typos and corrections" aria-label="Search typos and corrections">
<select id="kind" aria-label="Kind"><option value="">All kinds</option></select>
<label><input id="safe" type="checkbox"> Safe only</label></div>
<div id="errors">${table(["Typo", "Correction", "#Confidence", "#Count", "Kind", "Use", "Alternatives"], [])}</div>
<p class="pages"><button id="previous" type="button">Previous</button><span id="shown" role="status"></span><button id="next" type="button">Next</button></p>`;
  return [
    section(
      "Rank and frequency",
      html`${key("words", "all words")}${key("errors", "errors")}`,
      rankFrequencyPlot(patterns.counts, findings),
    ),
    method === "learned"
      ? section(
          "Confidence",
          html`${key("safe", "safe to apply")}${key("listed", "for review")}`,
          confidenceHistogram(findings),
        )
      : section("Confidence", `The ${method} method decides by rules, and has no confidence.`, html``),
    section("Commonest confusions", "What was meant, and what was written.", patternTable(patterns.confusions, "→")),
    section("Spelling variations", "Too regular to be errors, and left alone.", patternTable(patterns.variations, "~")),
    section("Errors by kind and distance", "Distinct words.", kindsByDistance(findings), "wide"),
    section("Most misspelled words", "With the count of each variant.", mostMisspelled(findings), "wide"),
    section(
      "All errors",
      findings.length > MOST_ROWS
        ? `The ${formatCount(MOST_ROWS)} most frequent; errors.tsv has them all.`
        : "Most frequent first.",
      search,
      "wide",
    ),
  ];
}

/** One file that needs no other, and may load none. */
export function* reportOf(content: ReportContent): Generator<string> {
  const [style, script] = [asset("base.css") + asset("report.css"), asset("error-table.js")];
  const policy = `default-src 'none'; style-src ${allowed(style)}; script-src ${allowed(script)}`;
  yield html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>CICCL report</title><style>${new Html(style)}</style></head>
<body><header><h1>CICCL report</h1><p class="hint">Typos and OCR errors, by the ${content.method} method.</p></header>
${headlines(content.counts)}
<main>${sections(content)}</main>
<script id="rows" type="application/json">[`.markup;
  for (const [i, finding] of content.findings.slice(0, MOST_ROWS).entries()) {
    const { typo, correction, confidence, typoCount, kind, safe, alternatives } = finding;
    const row = [typo, correction, confidence?.toFixed(3) ?? "", typoCount, kind, +safe, alternatives.join(", ")];
    // No word may end the script element.
    yield `${i > 0 ? "," : ""}\n${JSON.stringify(row).replaceAll("<", "\\u003c")}`;
  }
  yield `]</script>\n<script type="module">${script}</script></body></html>\n`;
}
