import { TextCounter } from "../../core/context/text-counter.js";
import type { Bytes } from "../../formats/bytes.js";
import type { RowSink } from "../../formats/list/row.js";
import type { Role } from "../roles.js";
import type { Sender } from "./exchange.js";
import { ShardBatches } from "./shard-batches.js";

const MOST_HELD_ROWS = 1_000_000;

/** Takes a split's rows and text, and sends their counts on whenever memory fills. */
export class CountSpiller implements RowSink {
  private batches: ShardBatches;
  private counter: TextCounter | undefined;

  constructor(private readonly sender: Sender) {
    this.batches = new ShardBatches(sender.parts, "input", 0);
  }

  get text(): TextCounter {
    this.counter ??= new TextCounter(true);
    return this.counter;
  }

  /** Says whose counts come next. */
  async turnTo(role: Role, list: number): Promise<void> {
    if (role === this.batches.role && list === this.batches.list) return;
    await this.spill();
    this.batches = new ShardBatches(this.sender.parts, role, list);
  }

  add(word: string, count: number): void {
    this.batches.add(word, count);
    if (this.batches.size >= MOST_HELD_ROWS) this.sendBatches();
  }

  addBytes(bytes: Buffer, from: number, to: number, count: number): void {
    this.batches.addBytes(bytes, from, to, count);
    if (this.batches.size >= MOST_HELD_ROWS) this.sendBatches();
  }

  async addText(block: Buffer): Promise<void> {
    this.text.add(block);
    if (this.text.isFull) await this.spill();
  }

  /** Rows come from a reader that cannot wait, so they are written out between its chunks. */
  async *spillingBetween(chunks: Bytes): Bytes {
    for await (const chunk of chunks) {
      yield chunk;
      await this.sender.spillIfFull();
    }
  }

  async finish(): Promise<void> {
    await this.spill();
    await this.sender.finish();
  }

  private spill(): Promise<void> {
    const { batches, counter } = this;
    if (counter) {
      const { words, counts, bigrams } = counter.take();
      for (let i = 0; i < words.length; i++) batches.add(words[i], counts[i]);
      if (batches.role === "input") batches.addBigrams(bigrams);
    }
    this.sendBatches();
    return this.sender.spillIfFull();
  }

  private sendBatches(): void {
    const { batches, sender } = this;
    for (const batch of batches.finish()) sender.add(batch.part, batch);
    this.batches = new ShardBatches(sender.parts, batches.role, batches.list);
  }
}
