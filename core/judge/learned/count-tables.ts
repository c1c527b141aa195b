import { TUNING } from "./tuning.js";

export const COUNT_CLASSES = 48;
export const RATE_CLASSES = 64;
const LOWEST_RATE_OCTAVE = -14;

/** 1, 2, 3, 4-5, 6-7, 8-11, 12-15...: two classes to an octave. */
export function countClass(count: number): number {
  const whole = Math.min(Math.round(count), 1 << 24);
  if (whole < 2) return 0;
  const octave = 31 - Math.clz32(whole);
  return 2 * octave - 1 + ((whole >> (octave - 1)) & 1);
}

function lowestCountOf(column: number): number {
  return column < 3 ? column + 1 : (2 + ((column + 1) & 1)) * 2 ** (((column + 1) >> 1) - 1);
}

export function rateClass(rate: number): number {
  return Math.max(0, Math.min(RATE_CLASSES - 1, Math.round(2 * (Math.log2(rate) - LOWEST_RATE_OCTAVE))));
}

/** The share of each count class under a power law in which a share of count^-power reach a count. */
export function powerLawShare(column: number, power: number): number {
  return lowestCountOf(column) ** -power - lowestCountOf(column + 1) ** -power;
}

/** The share of a normal distribution above z (Page's approximation). */
const normalTail = (z: number): number => 1 / (1 + Math.exp(1.5976 * z + 0.0706 * z ** 3));

/**
 * How often an error with this rate is seen, given that it is seen: log-normal around the rate, or in a burst.
 * It is not learned, or errors would slowly take over frequent words.
 */
export function errorCountShare(row: number, column: number): number {
  // Below about one typo in ten words, a rarer edit makes a typo rarer, but not its count lower.
  const centre = Math.log(2 ** (row / 2 + LOWEST_RATE_OCTAVE) + TUNING.counts.lowestCentre);
  const above = (count: number): number =>
    normalTail((Math.log(count - 0.5) - centre) / TUNING.counts.popularitySpread);
  const steady = (above(lowestCountOf(column)) - above(lowestCountOf(column + 1))) / above(1);
  return (
    (1 - TUNING.counts.burstShare) * steady + TUNING.counts.burstShare * powerLawShare(column, TUNING.counts.burstPower)
  );
}

/** The chance that something with this rate is seen at all. */
export const chanceOf = (rate: number): number => rate / (1 + rate);

/** A learned table of P(column | row), which starts from a given shape. */
export class Shares {
  readonly state: Float32Array;
  private readonly tally: Float64Array;
  private startingShares: Float64Array | undefined;

  constructor(
    rows: number,
    private readonly columns: number,
    private readonly start: (row: number, column: number) => number,
    private readonly strength: number,
    state?: Float32Array,
  ) {
    this.tally = new Float64Array(rows * columns);
    this.state = state ?? new Float32Array(rows * columns);
    if (!state) this.refit();
  }

  of(row: number, column: number): number {
    return this.state[row * this.columns + column];
  }

  add(row: number, column: number, amount: number): void {
    this.tally[row * this.columns + column] += amount;
  }

  refit(): void {
    const { tally, columns, strength } = this;
    this.startingShares ??= tally.map((_, at) => this.start(Math.floor(at / columns), at % columns));
    for (let at = 0; at < tally.length; at += columns) {
      const total = tally.subarray(at, at + columns).reduce((sum, amount) => sum + amount, 0);
      for (let column = 0; column < columns; column++) {
        this.state[at + column] =
          (tally[at + column] + strength * this.startingShares[at + column]) / (total + strength);
      }
    }
    tally.fill(0);
  }
}
