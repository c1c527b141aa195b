/** Optimal string alignment distance by the full table: slow, and plainly right. */
export function plainDistance(first: string, second: string) {
  const [a, b] = [[...first], [...second]];
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const substituted = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(substituted, table[i - 1][j] + 1, table[i][j - 1] + 1);
      if (swapped) table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
    }
  }
  return table[a.length][b.length];
}

/** What `ciccl pairs` must print, by an exhaustive join. */
export function exhaustivePairs(focusWords: string[], types: string[], maxDistance: number) {
  const pairs = focusWords.flatMap((focus) =>
    types.flatMap((type) => {
      const distance = plainDistance(focus, type);
      return distance > 0 && distance <= maxDistance ? `${focus}\t${type}\t${distance}` : [];
    }),
  );
  return pairs.sort();
}
