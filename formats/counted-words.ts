import { byFrequency, type CountedWord } from "../core/words.js";
import type { Bytes } from "./bytes.js";
import { lineBatches } from "./lines.js";

/** Rows in batches, since a promise for each row would cost more than the row. */
export type Rows = AsyncIterable<CountedWord[]>;

export async function* writeCountedWords(rows: Rows): AsyncGenerator<Buffer> {
  for await (const batch of rows) yield Buffer.from(batch.map(({ word, count }) => `${word}\t${count}\n`).join(""));
}

/** Reads back a list that CICCL wrote itself. */
export async function* readCountedWords(bytes: Bytes): AsyncGenerator<CountedWord[]> {
  for await (const { lines } of lineBatches({ name: "lexicon", bytes }, Number.POSITIVE_INFINITY)) {
    yield lines.map((line) => {
      const tab = line.indexOf("\t");
      return { word: line.slice(0, tab), count: Number(line.slice(tab + 1)) };
    });
  }
}

/** Merges lists that are each in frequency order, holding one batch of each. */
export async function* mergeByFrequency(lists: Rows[]): AsyncGenerator<CountedWord[]> {
  let cursors = lists.map((list) => ({
    batches: list[Symbol.asyncIterator](),
    rows: [] as CountedWord[],
    at: 0,
    done: false,
  }));
  while (true) {
    for (const cursor of cursors) {
      while (cursor.at === cursor.rows.length && !cursor.done) {
        const next = await cursor.batches.next();
        Object.assign(cursor, { rows: next.value ?? [], at: 0, done: next.done });
      }
    }
    cursors = cursors.filter((cursor) => !cursor.done);
    if (cursors.length === 0) return;
    // No later batch can hold a row that belongs before the earliest of the batches' last rows.
    const bound = cursors.map(({ rows }) => rows[rows.length - 1]).reduce((a, b) => (byFrequency(a, b) <= 0 ? a : b));
    const merged: CountedWord[] = [];
    for (const cursor of cursors) {
      while (cursor.at < cursor.rows.length && byFrequency(cursor.rows[cursor.at], bound) <= 0)
        merged.push(cursor.rows[cursor.at++]);
    }
    yield merged.sort(byFrequency);
  }
}
