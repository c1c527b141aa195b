import type { Finding } from "../judge/judge.js";
import { CATEGORIES, type Category, categoryOf } from "./error-category.js";
import { ratio, type Scores, scoresOf } from "./scores.js";

export interface Label {
  word: string;
  isTypo: boolean;
  /** Any of these is right. A typo may have none. */
  corrections: string[];
  /** How many types of the list this label stands for. */
  weight: number;
}

export interface MapScores {
  detection: Scores;
  /** Over the labels that name a correction, and the words labelled as right. */
  correction: Scores;
}

export interface MapEvaluation {
  typos: number;
  errors: MapScores;
  corrections: MapScores;
  /** Of the typos that were flagged, the share whose correction is first, and among the first five. */
  rank1: number | null;
  top5: number | null;
  curve: ({ minConfidence: number } & Scores)[];
  /** For each band of confidence, the share of flagged words that are typos. */
  calibration: { from: number; to: number; flagged: number; precision: number | null }[];
  kinds: { category: Category; distance: number; typos: number; detected: number }[];
}

const CONFIDENCES = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

type Judged = Label & { finding: Finding | undefined };

const weightOf = (labels: Judged[]): number => labels.reduce((sum, label) => sum + label.weight, 0);
const typosOf = (labels: Judged[]): Judged[] => labels.filter((label) => label.isTypo);

function isRightWithin({ finding, corrections, isTypo }: Judged, rank: number): boolean {
  return (
    isTypo &&
    finding !== undefined &&
    [finding.correction, ...finding.alternatives].slice(0, rank).some((each) => corrections.includes(each))
  );
}

function mapScores(labels: Judged[], isListed: (finding: Finding) => boolean): MapScores {
  const flagged = labels.filter(({ finding }) => finding && isListed(finding));
  const named = (some: Judged[]): Judged[] => some.filter((label) => !label.isTypo || label.corrections.length > 0);
  return {
    detection: scoresOf(weightOf(typosOf(flagged)), weightOf(flagged), weightOf(typosOf(labels))),
    correction: scoresOf(
      weightOf(flagged.filter((label) => isRightWithin(label, 1))),
      weightOf(named(flagged)),
      weightOf(typosOf(named(labels))),
    ),
  };
}

function kindTable(typos: Judged[]): MapEvaluation["kinds"] {
  const cells = new Map<string, MapEvaluation["kinds"][number]>();
  for (const { word, corrections, weight, finding } of typos) {
    const kind = categoryOf(word, corrections[0]);
    const key = `${kind.category} ${kind.distance}`;
    const cell = cells.get(key) ?? { ...kind, typos: 0, detected: 0 };
    cells.set(key, { ...cell, typos: cell.typos + weight, detected: cell.detected + (finding ? weight : 0) });
  }
  const rounded = Array.from(cells.values(), (cell) => ({
    ...cell,
    typos: Math.round(cell.typos),
    detected: Math.round(cell.detected),
  }));
  return rounded.sort(
    (a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category) || a.distance - b.distance,
  );
}

/** Words without a label count for nothing. */
export function evaluateMap(findings: Finding[], labelled: Label[]): MapEvaluation {
  const byTypo = new Map(findings.map((finding) => [finding.typo, finding]));
  const labels = labelled.map((label) => ({ ...label, finding: byTypo.get(label.word) }));
  const correctable = typosOf(labels).filter((label) => label.corrections.length > 0);
  const detected = correctable.filter((label) => label.finding);
  const accuracy = (rank: number): number | null =>
    ratio(weightOf(detected.filter((label) => isRightWithin(label, rank))), weightOf(detected));
  // A rule method has no confidences, and the learned one none below its --min-confidence.
  const lowest = findings.reduce((least, { confidence }) => Math.min(least, confidence ?? 2), 2);
  const steps = CONFIDENCES.filter((_, i) => (CONFIDENCES[i + 1] ?? 1.01) > lowest);
  return {
    typos: Math.round(weightOf(typosOf(labels))),
    errors: mapScores(labels, () => true),
    corrections: mapScores(labels, (finding) => finding.safe),
    rank1: accuracy(1),
    top5: accuracy(5),
    curve: steps.map((minConfidence) => ({
      minConfidence,
      ...mapScores(labels, ({ confidence }) => (confidence ?? 1) >= minConfidence).detection,
    })),
    calibration: steps.map((from, i) => {
      const band = labels.filter(
        ({ finding }) =>
          finding && (finding.confidence ?? 1) >= from && (finding.confidence ?? 1) < (steps[i + 1] ?? 2),
      );
      return {
        from,
        to: steps[i + 1] ?? 1,
        flagged: Math.round(weightOf(band)),
        precision: ratio(weightOf(typosOf(band)), weightOf(band)),
      };
    }),
    kinds: kindTable(correctable),
  };
}
