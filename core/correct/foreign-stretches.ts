import { TUNING } from "./tuning.js";

const { shortestTelling, near, wide } = TUNING.foreign;

/** What is known of a token. */
export interface Sighting {
  word: string;
  /** The word's share of the run's tokens. */
  share: number;
}

/**
 * For each token, whether the words around it are mostly not common in the run. That is another language, whose good words
 * would otherwise be taken for a great many slips.
 */
export function foreignStretches(count: number, sightingOf: (token: number) => Sighting): Uint8Array {
  const foreign = new Uint8Array(count);
  const [telling, known] = [new Int32Array(count + 1), new Int32Array(count + 1)];
  for (const { commonShare, reach, leastKnownShare, imaginedKnown } of [near, wide]) {
    for (let token = 0; token < count; token++) {
      const { word, share } = sightingOf(token);
      const tells = word.length >= shortestTelling;
      telling[token + 1] = telling[token] + Number(tells);
      known[token + 1] = known[token] + Number(tells && share >= commonShare);
    }
    for (let token = 0; token < count; token++) {
      const from = Math.max(0, token - reach);
      const to = Math.min(count, token + reach + 1);
      if (known[to] - known[from] + imaginedKnown < leastKnownShare * (telling[to] - telling[from] + imaginedKnown))
        foreign[token] = 1;
    }
  }
  return foreign;
}
