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

type Correction = Pick<Finding, "typo" | "correction">;

export const correctionEntry = ({ typo, correction }: Correction): string =>
  `${JSON.stringify(typo)}: ${JSON.stringify(correction)}`;

/** corrections.json, from batches of entries. Written by hand, since an object would lose "__proto__" and reorder numeric keys. */
export async function* inBraces(batches: Iterable<string[]> | AsyncIterable<string[]>): AsyncGenerator<string> {
  let separator = "";
  yield "{";
  for await (const entries of batches) {
    if (entries.length === 0) continue;
    yield `${separator}\n  ${entries.join(",\n  ")}`;
    separator = ",";
  }
  yield "\n}\n";
}

export const correctionLines = (findings: Correction[]): AsyncGenerator<string> =>
  inBraces([findings.map(correctionEntry)]);

export function* jsonLines(records: Iterable<unknown>): Generator<string> {
  for (const record of records) yield `${JSON.stringify(record)}\n`;
}
