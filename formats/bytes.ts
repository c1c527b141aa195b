import { CARRIAGE_RETURN, LINE_FEED } from "../core/words.js";

export { CARRIAGE_RETURN, LINE_FEED };

export type Bytes = AsyncIterable<Buffer>;

/** A named stream of bytes; the name is what messages call it. */
export interface Source {
  name: string;
  bytes: Bytes;
  /** It lies in a folder that is mostly running text. */
  amongProse?: boolean;
  access?: RandomAccess;
}

/** The way into a source that can be read from any offset. */
export interface RandomAccess {
  size: number;
  read(start: number, end: number): Bytes;
}

export type Warn = (message: string) => void;

export async function collect(bytes: Bytes): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

export async function* streamOf(...chunks: (Buffer | string)[]): AsyncGenerator<Buffer> {
  for (const chunk of chunks) yield typeof chunk === "string" ? Buffer.from(chunk) : chunk;
}

/** Looks at the first `size` bytes without consuming them. `whole` says that there are no more. */
export async function peek(bytes: Bytes, size: number): Promise<{ head: Buffer; whole: boolean; bytes: Bytes }> {
  const iterator = bytes[Symbol.asyncIterator]();
  const taken: Buffer[] = [];
  let whole = false;
  for (let length = 0; length <= size && !whole; ) {
    const next = await iterator.next();
    whole = next.done === true;
    if (!whole) length += taken[taken.push(next.value) - 1].length;
  }
  const replay: AsyncIterator<Buffer> = {
    next: async () => {
      const value = taken.shift();
      if (value) return { value };
      return whole ? { done: true, value: undefined } : iterator.next();
    },
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return { head: Buffer.concat(taken).subarray(0, size), whole, bytes: { [Symbol.asyncIterator]: () => replay } };
}

/** Closes a stream that will not be read to its end. */
export async function abandon(bytes: Bytes): Promise<void> {
  await bytes[Symbol.asyncIterator]().return?.();
}

export function countLineFeeds(bytes: Buffer, end = bytes.length): number {
  let count = 0;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0 && at < end; at = bytes.indexOf(LINE_FEED, at + 1)) count++;
  return count;
}

/** The same bytes in blocks of one size, and a last that may be shorter. */
export async function* inBlocks(bytes: Bytes, size: number): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let length = 0;
  for await (const chunk of bytes) {
    held.push(chunk);
    length += chunk.length;
    if (length < size) continue;
    const all = Buffer.concat(held);
    for (; length >= size; length -= size) yield all.subarray(all.length - length, all.length - length + size);
    held = [all.subarray(all.length - length)];
  }
  if (length > 0) yield Buffer.concat(held);
}

/** Gathers small pieces of text into buffers of a size that is worth a write. */
export async function* batched(pieces: Iterable<string> | AsyncIterable<string>): AsyncGenerator<Buffer> {
  let text = "";
  const full = (piece: string): boolean => {
    text += piece;
    return text.length >= 1 << 16;
  };
  const take = (): Buffer => {
    const bytes = Buffer.from(text);
    text = "";
    return bytes;
  };
  if (Symbol.iterator in pieces) {
    for (const piece of pieces) if (full(piece)) yield take();
  } else {
    for await (const piece of pieces) if (full(piece)) yield take();
  }
  if (text) yield take();
}
