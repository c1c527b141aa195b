/** Runs `work` on each item, a few at a time, and gives the results in order. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  atOnce: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  for await (const item of items) {
    const result = work(item);
    // A failure is thrown when its turn comes, and must not count as unhandled before.
    result.catch(() => {});
    if (running.push(result) >= atOnce) yield await (running.shift() as Promise<Result>);
  }
  for (const result of running) yield await result;
}

export async function allInOrder<Item, Result>(
  items: Iterable<Item>,
  atOnce: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for await (const result of inOrder(items, atOnce, work)) results.push(result);
  return results;
}
