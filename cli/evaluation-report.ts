import type { MapEvaluation } from "../core/evaluate/map-evaluation.js";
import type { Scores } from "../core/evaluate/scores.js";
import type { TextEvaluation } from "../core/evaluate/text-evaluation.js";
import { formatCount } from "../core/judge/judge.js";
import { table } from "./terminal.js";

const LAST_DISTANCE = 5;

const share = (value: number | null): string => value?.toFixed(3) ?? "-";
const percent = (value: number | null): string => (value === null ? "-" : `${(100 * value).toFixed(2)}%`);
const cells = ({ precision, recall, f }: Scores): string[] => [precision, recall, f].map(share);

function kindRows(kinds: MapEvaluation["kinds"]): string[][] {
  const distances = Array.from({ length: LAST_DISTANCE }, (_, i) => i + 1);
  const sum = (some: typeof kinds, field: "typos" | "detected"): number =>
    some.reduce((total, cell) => total + cell[field], 0);
  const row = (name: string, some: typeof kinds): string[] => [
    name,
    ...distances
      .map((distance) =>
        sum(
          some.filter((cell) => Math.min(LAST_DISTANCE, cell.distance) === distance),
          "typos",
        ),
      )
      .map((typos) => (typos ? formatCount(typos) : "")),
    formatCount(sum(some, "typos")),
    percent(sum(some, "typos") / sum(kinds, "typos")),
    percent(sum(some, "detected") / Math.max(1, sum(some, "typos"))),
  ];
  return [
    [
      "labelled typos",
      ...distances.map((distance) => `LD ${distance}${distance === LAST_DISTANCE ? "+" : ""}`),
      "total",
      "share",
      "detected",
    ],
    ...[...new Set(kinds.map((cell) => cell.category))].map((category) =>
      row(
        category,
        kinds.filter((cell) => cell.category === category),
      ),
    ),
    row("total", kinds),
  ];
}

export function mapReport({
  typos,
  errors,
  corrections,
  rank1,
  top5,
  curve,
  calibration,
  kinds,
}: MapEvaluation): string[] {
  const curveRows = curve.map((point, i) => [
    point.minConfidence.toFixed(2),
    ...cells(point),
    share(calibration[i].precision),
  ]);
  return [
    ...table([
      [`${formatCount(typos)} labelled typos`, "precision", "recall", "F"],
      ["errors.tsv, detection", ...cells(errors.detection)],
      ["errors.tsv, correction", ...cells(errors.correction)],
      ["corrections.json, detection", ...cells(corrections.detection)],
      ["corrections.json, correction", ...cells(corrections.correction)],
    ]),
    "",
    `Of the typos flagged, the correction is first for ${percent(rank1)} and in the top 5 for ${percent(top5)}.`,
    ...(curve.length > 0
      ? ["", ...table([["confidence from", "precision", "recall", "F", "precision up to the next row"], ...curveRows])]
      : []),
    ...(kinds.length > 0 ? ["", ...table(kindRows(kinds))] : []),
  ];
}

export function textReport({ tokens, words, characters, ter, cer, fer }: TextEvaluation): string[] {
  return [
    ...table([
      [`${formatCount(tokens)} tokens`, "before", "after", "removed"],
      ["word errors", ...[words.before, words.after, words.removed].map(percent)],
      ["character errors", ...[characters.before, characters.after, characters.removed].map(percent)],
    ]),
    "",
    `Error rates after Whitelaw et al.: total (TER) ${percent(ter)}, correction (CER) ${percent(cer)}, flagging (FER) ${percent(fer)}.`,
  ];
}
