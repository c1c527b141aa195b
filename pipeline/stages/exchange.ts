// A sender writes one object, and further ones only if its memory fills. Each has a part for every receiver, of
// messages behind their lengths, and first a part that says how many further objects there are.
import { shardOf, wordId } from "../../core/anagram/anagram-key.js";
import { pack, unpack } from "../../formats/packed.js";
import { joinParts, Parts } from "../../storage/parts.js";
import { inOrder } from "../in-order.js";
import { bandsOf, type Exchange, type ExchangeName, exchangeOf, firstPartOf } from "../job/exchanges.js";
import { type CleanJob, range, type Task, workKey } from "../job/job.js";

const READS_AT_ONCE = 8;
const MOST_HELD_BYTES = 64 << 20;
const LENGTH_BYTES = 8;

export const sentKey = ({ prefix, index }: Task<CleanJob>, name: ExchangeName, sender = index): string =>
  workKey(prefix, name, sender);
const combinedKey = ({ prefix }: Task<CleanJob>, name: ExchangeName, task: number): string =>
  workKey(prefix, `${name}-combined`, task);
export const spillKey = (key: string, spill: number): string => (spill === 0 ? key : `${key}-${spill}`);

function lengthBytes(length: number): Buffer {
  const bytes = Buffer.allocUnsafe(LENGTH_BYTES);
  bytes.writeDoubleLE(length);
  return bytes;
}

export class Sender {
  readonly parts: number;
  /** How many further objects it has written. */
  spills = 0;
  private held: Buffer[][];
  private heldBytes = 0;

  constructor(
    private readonly task: Task<CleanJob>,
    name: ExchangeName,
    private readonly key = sentKey(task, name),
  ) {
    this.parts = exchangeOf(task.job, name).parts;
    this.held = range(this.parts).map(() => []);
  }

  add(part: number, message: object): void {
    const bytes = pack(message);
    this.pass(part, lengthBytes(bytes.length));
    this.pass(part, bytes);
  }

  /** Sends each item to the shard of its case-folded word, in a message that `messageOf` makes of a shard's items. */
  addByWord<Item>(items: Iterable<Item>, wordOf: (item: Item) => string, messageOf: (items: Item[]) => object): void {
    const byPart = range(this.parts).map((): Item[] => []);
    for (const item of items) byPart[shardOf(wordId(wordOf(item)), this.parts)].push(item);
    for (const [part, some] of byPart.entries()) if (some.length > 0) this.add(part, messageOf(some));
  }

  pass(part: number, bytes: Buffer): void {
    this.held[part].push(bytes);
    this.heldBytes += bytes.length;
  }

  async spillIfFull(): Promise<void> {
    if (this.heldBytes > MOST_HELD_BYTES) await this.write(++this.spills);
  }

  finish(): Promise<void> {
    return this.write(0);
  }

  private write(spill: number): Promise<void> {
    const parts = this.held.map((buffers) => Buffer.concat(buffers.splice(0)));
    this.heldBytes = 0;
    return this.task.store.put(spillKey(this.key, spill), joinParts([lengthBytes(this.spills), ...parts]));
  }
}

/** The parts of some shards, from each object under the keys. */
async function* partsFrom(task: Task<CleanJob>, keys: string[], from: number, to: number): AsyncGenerator<Buffer[]> {
  const readObject = async (key: string): Promise<{ key: string; spills: number; parts: Buffer[] }> => {
    const object = await Parts.open(task.store, key);
    return { key, spills: (await object.part(0)).readDoubleLE(), parts: await object.read(from + 1, to + 1) };
  };
  for await (const { key, spills, parts } of inOrder(keys, READS_AT_ONCE, readObject)) {
    yield parts;
    const further = range(spills).map((spill) => spillKey(key, spill + 1));
    for await (const spill of inOrder(further, READS_AT_ONCE, readObject)) yield spill.parts;
  }
}

function keysFor(task: Task<CleanJob>, exchange: Exchange): string[] {
  const { name, senders, width } = exchange;
  if (width === 0) return range(senders).map((sender) => sentKey(task, name, sender));
  const band = Math.floor(task.index / width);
  return range(Math.ceil(senders / width)).map((group) => combinedKey(task, name, group * bandsOf(exchange) + band));
}

/** The messages for the task's shard, in an order that no result may depend on. */
export async function* received<Message>(task: Task<CleanJob>, name: ExchangeName): AsyncGenerator<Message> {
  const exchange = exchangeOf(task.job, name);
  const [from, to] = [firstPartOf(exchange, task.index), firstPartOf(exchange, task.index + 1)];
  for await (const parts of partsFrom(task, keysFor(task, exchange), from, to)) {
    for (const part of parts) {
      for (let at = 0, end = 0; at < part.length; at = end) {
        end = at + LENGTH_BYTES + part.readDoubleLE(at);
        yield unpack<Message>(part.subarray(at + LENGTH_BYTES, end));
      }
    }
  }
}

/** The stage between: it joins what a group of senders has for a band of shards, without parsing it. */
export const combine =
  (name: ExchangeName) =>
  async (task: Task<CleanJob>): Promise<null> => {
    const exchange = exchangeOf(task.job, name);
    const { senders, width } = exchange;
    const [group, band] = [Math.floor(task.index / bandsOf(exchange)), task.index % bandsOf(exchange)];
    const keys = range(Math.min(width, senders - group * width)).map((i) => sentKey(task, name, group * width + i));
    const [from, to] = [firstPartOf(exchange, band * width), firstPartOf(exchange, (band + 1) * width)];
    const sender = new Sender(task, name, combinedKey(task, name, task.index));
    for await (const parts of partsFrom(task, keys, from, to)) {
      for (const [i, part] of parts.entries()) sender.pass(from + i, part);
      await sender.spillIfFull();
    }
    await sender.finish();
    return null;
  };
