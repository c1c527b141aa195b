import { TUNING } from "./tuning.js";

const { shortestTelling, reach, leastKnownShare, imaginedKnown } = TUNING.foreign;

/** What is known of a token. */
export interface Sighting {
  word: string;
  isCommon: boolean;
}

/**
 * For each token, whether the words around it are mostly not common in the run. That is another language, whose good words
 * would otherwise be taken for a great many slips.
 */
export function foreignStretches(count: number, sightingOf: (token: number) => Sighting): Uint8Array {
  const [telling, known] = [new Int32Array(count + 1), new Int32Array(count + 1)];
  for (let token = 0; token < count; token++) {
    const { word, isCommon } = sightingOf(token);
    const tells = word.length >= shortestTelling;
    telling[token + 1] = telling[token] + Number(tells);
    known[token + 1] = known[token] + Number(tells && isCommon);
  }
  return new Uint8Array(count).map((_, token) => {
    const [from, to] = [Math.max(0, token - reach), Math.min(count, token + reach + 1)];
    const share = (known[to] - known[from] + imaginedKnown) / (telling[to] - telling[from] + imaginedKnown);
    return Number(share < leastKnownShare);
  });
}
