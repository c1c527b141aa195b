export const UNMATCHED = -1;

const FIRST_BAND = 16;

/** The table of edit distances, kept only within `band` of its diagonal. */
function bandedTable<Unit>(a: ArrayLike<Unit>, b: ArrayLike<Unit>, band: number): (i: number, j: number) => number {
  const width = 2 * band + 1;
  const cells = new Int32Array((a.length + 1) * width);
  const at = (i: number, j: number): number =>
    i < 0 || j < 0 || Math.abs(i - j) > band ? 1 << 30 : cells[i * width + j - i + band];
  for (let i = 0; i <= a.length; i++) {
    for (let j = Math.max(i === 0 ? 1 : 0, i - band); j <= Math.min(b.length, i + band); j++) {
      cells[i * width + j - i + band] = Math.min(
        at(i - 1, j - 1) + (i > 0 && j > 0 && a[i - 1] === b[j - 1] ? 0 : 1),
        at(i - 1, j) + 1,
        at(i, j - 1) + 1,
      );
    }
  }
  return at;
}

/** The Levenshtein distance between two sequences, and for each unit of the truth, its place in the other. */
export function align<Unit>(truth: ArrayLike<Unit>, other: ArrayLike<Unit>): { distance: number; places: Int32Array } {
  let band = FIRST_BAND + Math.abs(truth.length - other.length);
  let at = bandedTable(truth, other, band);
  // A path that leaves the band costs more than twice the way out to its edge, less the way that it must go anyway.
  while (at(truth.length, other.length) > 2 * band - Math.abs(truth.length - other.length)) {
    band *= 2;
    at = bandedTable(truth, other, band);
  }
  const places = new Int32Array(truth.length).fill(UNMATCHED);
  for (let i = truth.length, j = other.length; i > 0 && j > 0; ) {
    if (at(i, j) === at(i - 1, j - 1) + (truth[i - 1] === other[j - 1] ? 0 : 1)) places[--i] = --j;
    else if (at(i, j) === at(i - 1, j) + 1) i--;
    else j--;
  }
  return { distance: at(truth.length, other.length), places };
}
