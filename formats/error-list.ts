import type { Finding } from "../core/judge/judge.js";

export const ERROR_COLUMNS = [
  "typo",
  "correction",
  "confidence",
  "typo_count",
  "correction_count",
  "distance",
  "kind",
  "alternatives",
];

export function errorCells(finding: Finding): (string | number)[] {
  const { typo, correction, confidence, typoCount, correctionCount, distance, kind, alternatives } = finding;
  return [
    typo,
    correction,
    confidence?.toFixed(3) ?? "",
    typoCount,
    correctionCount,
    distance,
    kind,
    alternatives.join("|"),
  ];
}

/** errors.tsv. No word can hold a tab or a line break, so nothing is quoted. */
export function* errorLines(findings: Iterable<Finding>): Generator<string> {
  yield `${ERROR_COLUMNS.join("\t")}\n`;
  for (const finding of findings) yield `${errorCells(finding).join("\t")}\n`;
}

/** corrections.json. Written by hand, since an object would lose "__proto__" and reorder numeric keys. */
export function* correctionLines(findings: Iterable<Pick<Finding, "typo" | "correction">>): Generator<string> {
  let separator = "";
  yield "{";
  for (const { typo, correction } of findings) {
    yield `${separator}\n  ${JSON.stringify(typo)}: ${JSON.stringify(correction)}`;
    separator = ",";
  }
  yield "\n}\n";
}

export function* jsonLines(records: Iterable<unknown>): Generator<string> {
  for (const record of records) yield `${JSON.stringify(record)}\n`;
}
