const REMEMBERED = 256;

/** Counts from high to low. Most types ask the same few questions of them, so the answers are kept. */
export class FallingCounts {
  private readonly asked = new Float64Array(REMEMBERED).fill(-1);
  private readonly answers = new Int32Array(REMEMBERED);

  constructor(private readonly counts: Float32Array) {}

  /** How many of them reach `count`. */
  atLeast(count: number): number {
    const slot = count & (REMEMBERED - 1);
    if (this.asked[slot] === count) return this.answers[slot];
    let low = 0;
    for (let high = this.counts.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.counts[middle] >= count) low = middle + 1;
      else high = middle;
    }
    this.asked[slot] = count;
    this.answers[slot] = low;
    return low;
  }
}
