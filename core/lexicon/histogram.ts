/** How many things have each value, as [value, how many] in rising order of value. */
export type Histogram = [number, number][];

export function increment<Key>(tally: Map<Key, number>, key: Key, amount = 1): void {
  tally.set(key, (tally.get(key) ?? 0) + amount);
}

export function histogramOf(tally: Map<number, number>): Histogram {
  return [...tally].sort((a, b) => a[0] - b[0]);
}

export function sumHistograms(histograms: Histogram[]): Histogram {
  const tally = new Map<number, number>();
  for (const histogram of histograms) for (const [value, times] of histogram) increment(tally, value, times);
  return histogramOf(tally);
}

export const sizeOf = (histogram: Histogram): number => histogram.reduce((sum, [, times]) => sum + times, 0);
export const totalOf = (histogram: Histogram): number =>
  histogram.reduce((sum, [value, times]) => sum + value * times, 0);

/** The lowest value that at least `share` of the things do not exceed. */
export function quantile(histogram: Histogram, share: number): number {
  let left = sizeOf(histogram) * share;
  for (const [value, times] of histogram) {
    left -= times;
    if (left <= 0) return value;
  }
  return 0;
}

/** The lowest value such that no more than `most` things have it or a higher one. */
export function cutOffFor(histogram: Histogram, most: number): number {
  let left = sizeOf(histogram);
  for (const [value, times] of histogram) {
    if (left <= most) return value;
    left -= times;
  }
  return Number.POSITIVE_INFINITY;
}
