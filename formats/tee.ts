import type { Bytes } from "./bytes.js";

/** The same bytes for two readers. What one has read and the other has not is held, unless that other has stopped. */
export function tee(bytes: Bytes): [Bytes, Bytes] {
  const source = bytes[Symbol.asyncIterator]();
  const queues = new Set<Promise<IteratorResult<Buffer>>[]>([[], []]);
  async function* branch(queue: Promise<IteratorResult<Buffer>>[]): Bytes {
    try {
      while (true) {
        if (queue.length === 0) {
          const chunk = source.next();
          for (const each of queues) each.push(chunk);
        }
        const { done, value } = await (queue.shift() as Promise<IteratorResult<Buffer>>);
        if (done) return;
        yield value;
      }
    } finally {
      queues.delete(queue);
    }
  }
  const [first, second] = queues;
  return [branch(first), branch(second)];
}
