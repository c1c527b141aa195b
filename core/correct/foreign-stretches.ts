/** Shorter words are shared by many languages. */
const SHORTEST_TELLING = 3;
const REACH = 15;
/** Even bad OCR leaves more of its words known than this, and another language leaves fewer. */
const LEAST_KNOWN_SHARE = 0.35;
/** A few words prove nothing, so this many known ones are imagined beside them. */
const IMAGINED_KNOWN = 1.5;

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
    const tells = word.length >= SHORTEST_TELLING;
    telling[token + 1] = telling[token] + Number(tells);
    known[token + 1] = known[token] + Number(tells && isCommon);
  }
  return new Uint8Array(count).map((_, token) => {
    const [from, to] = [Math.max(0, token - REACH), Math.min(count, token + REACH + 1)];
    const share = (known[to] - known[from] + IMAGINED_KNOWN) / (telling[to] - telling[from] + IMAGINED_KNOWN);
    return Number(share < LEAST_KNOWN_SHARE);
  });
}
