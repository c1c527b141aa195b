import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { builtFile } from "../built-file.js";
import type { StoredFinding } from "../run/run-format.js";
import { ErrorSummary } from "./error-summary.js";
import { Html, html } from "./html.js";
import { kindName } from "./kind-names.js";
import { headlines, MOST_ROWS, type ReportContent, sections } from "./sections.js";

const asset = (name: string): string => readFileSync(builtFile(`pipeline/report/page/${name}`), "utf8");
const allowed = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

/** A finding in the table of all errors. */
export function rowOf({ typo, correction, confidence, typoCount, kind, safe, alternatives }: StoredFinding): string {
  const row = [
    typo,
    correction,
    confidence?.toFixed(3) ?? "",
    typoCount,
    kindName(kind),
    +safe,
    alternatives.join(", "),
  ];
  // No word may end the script element.
  return JSON.stringify(row).replaceAll("<", "\\u003c");
}

/**
 * One file that needs no other, and may load none.
 * @param rows in batches, most frequent first
 */
export async function* reportPage(
  content: ReportContent,
  summary: ErrorSummary,
  rows: Iterable<string[]> | AsyncIterable<string[]>,
): AsyncGenerator<string> {
  const [style, script] = [asset("base.css") + asset("report.css"), asset("error-table.js")];
  const policy = `default-src 'none'; style-src ${allowed(style)}; script-src ${allowed(script)}`;
  const { name } = content.corpus;
  yield html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${name} · CICCL report</title><style>${new Html(style)}</style></head>
<body><header><h1><bdi>${name}</bdi></h1><p class="hint">Typos and OCR errors, as CICCL's ${content.method} method finds them.</p></header>
${headlines(content.counts)}
<main>${sections(content, summary)}</main>
<script id="rows" type="application/json">[`.markup;
  let left = MOST_ROWS;
  for await (const batch of rows) {
    if (batch.length > 0) yield `${left < MOST_ROWS ? "," : ""}\n${batch.slice(0, left).join(",\n")}`;
    left -= batch.length;
    if (left <= 0) break;
  }
  yield `]</script>\n<script type="module">${script}</script></body></html>\n`;
}

/** @param findings most frequent first */
export function reportOf(content: ReportContent, findings: StoredFinding[]): AsyncGenerator<string> {
  const summary = new ErrorSummary();
  for (const finding of findings) summary.add(finding);
  return reportPage(content, summary, [findings.slice(0, MOST_ROWS).map(rowOf)]);
}
