export interface Scores {
  precision: number | null;
  recall: number | null;
  f: number | null;
}

export function ratio(part: number, whole: number): number | null {
  return whole > 0 ? Number((part / whole).toFixed(4)) : null;
}

/** Reynaert 2006, 5.1. */
export function scoresOf(hits: number, flagged: number, typos: number): Scores {
  return { precision: ratio(hits, flagged), recall: ratio(hits, typos), f: ratio(2 * hits, flagged + typos) };
}
