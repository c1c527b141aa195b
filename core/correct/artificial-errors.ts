import { mix } from "../collections/hash.js";

/** Two errors in a hundred characters (Whitelaw et al. 2009, 3.4.1). */
export const WHITELAW_ERROR_RATE = 0.02;

export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (mix(state) >>> 0) / 2 ** 32;
  };
}

/**
 * Deletes, swaps or inserts letters, each as likely as the others, with inserted letters drawn from the same line.
 * Words stay words: no space is touched and no word vanishes, so the result lines up with the original.
 */
export function withArtificialErrors(line: string, rate: number, random: () => number): string {
  const alphabet = line.toLowerCase().match(/\p{L}/gu) ?? [];
  return line.replace(/\p{L}{2,}/gu, (word) => {
    const letters = [...word];
    for (let at = letters.length - 1; at >= 0; at--) {
      if (random() >= rate) continue;
      const kind = Math.floor(3 * random());
      const swapAt = Math.min(at, letters.length - 2);
      if (kind === 0 && letters.length > 1) letters.splice(at, 1);
      else if (kind === 1 && swapAt >= 0) letters.splice(swapAt, 2, letters[swapAt + 1], letters[swapAt]);
      else letters.splice(at, 0, alphabet[Math.floor(random() * alphabet.length)]);
    }
    return letters.join("");
  });
}
