import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { StoredFinding } from "../run/run-format.js";
import { ErrorSummary } from "./error-summary.js";
import { Html, html } from "./html.js";
import { kindName } from "./kind-names.js";
import { headlines, MOST_ROWS, type ReportContent, sections } from "./sections.js";

/** Gives the findings, most frequent first, each time that it is called. */
export type Findings = () => Iterable<StoredFinding> | AsyncIterable<StoredFinding>;

const asset = (name: string): string => readFileSync(new URL(`./page/${name}`, import.meta.url), "utf8");
const allowed = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

function rowOf({ typo, correction, confidence, typoCount, kind, safe, alternatives }: StoredFinding): string {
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

/** One file that needs no other, and may load none. It reads the findings twice, and never holds them all. */
export async function* reportOf(content: ReportContent, findings: Findings): AsyncGenerator<string> {
  const summary = new ErrorSummary();
  for await (const finding of findings()) summary.add(finding);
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
  let rows = 0;
  for await (const finding of findings()) {
    yield `${rows > 0 ? "," : ""}\n${rowOf(finding)}`;
    if (++rows === MOST_ROWS) break;
  }
  yield `]</script>\n<script type="module">${script}</script></body></html>\n`;
}
