const SHORTEST_PART = 2;

/** Every way to cut a word into two parts that are both well formed. */
export function twoPartSplits(word: string, isWellFormed: (part: string) => boolean): [string, string][] {
  const splits: [string, string][] = [];
  for (let cut = SHORTEST_PART; cut <= word.length - SHORTEST_PART; cut++) {
    const left = word.slice(0, cut);
    if (isWellFormed(left) && isWellFormed(word.slice(cut))) splits.push([left, word.slice(cut)]);
  }
  return splits;
}
