import type { Bytes, Warn } from "../../formats/bytes.js";
import { hunspell, hunspellAffixes, symspell } from "../../formats/exports/dictionaries.js";
import { type ExportFormat, LeftOut } from "../../formats/exports/export-format.js";
import { csv, json, jsonl, tsv } from "../../formats/exports/tables.js";
import { analiticcl, codespell, solr, ticcl, typos } from "../../formats/exports/typo-lists.js";
import type { ExportOptions } from "../options.js";
import type { ReviewedRun } from "../review/reviewed-run.js";

export const EXPORT_FORMATS: Record<ExportOptions["format"], ExportFormat> = {
  json,
  jsonl,
  tsv,
  csv,
  codespell,
  typos,
  solr,
  symspell,
  hunspell,
  "hunspell-aff": hunspellAffixes,
  analiticcl,
  ticcl,
};

export async function* exportRun(run: ReviewedRun, options: ExportOptions, warn: Warn): Bytes {
  const format = EXPORT_FORMATS[options.format];
  const { entries = format.entries, minConfidence } = options;
  const { method } = run.stored.manifest.options;
  if (minConfidence > 0 && method !== "learned") warn(`the ${method} method has no confidence, so none was applied.`);
  const findings = run.findings.filter(
    ({ safe, confidence }) => (safe || entries === "all") && (confidence ?? 1) >= minConfidence,
  );
  const { confusions } = await run.stored.patterns();
  const leftOut = new LeftOut();
  yield* format.write({ findings, lexicon: () => run.lexicon(findings, true), confusions, leftOut });
  const warning = leftOut.warning(options.format);
  if (warning) warn(warning);
}
