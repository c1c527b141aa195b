import { formatCount } from "../core/judge/judge.js";
import type { Manifest } from "../pipeline/run/run-format.js";
import { note, warn } from "./terminal.js";

export function summarise({ counts, warnings }: Manifest, out: string, seconds?: number): void {
  for (const warning of warnings) warn(warning);
  const time = seconds === undefined ? "" : ` in ${seconds.toFixed(1)} s`;
  note(`Read ${formatCount(counts.tokens)} tokens of ${formatCount(counts.types)} types${time}.`);
  note(
    `Found ${formatCount(counts.errors)} errors, of which ${formatCount(counts.corrections)} are safe to correct unattended.`,
  );
  note(`Wrote errors.tsv, corrections.json, lexicon.tsv and report.html to ${out}`);
}
