import { bitsFor } from "./hash.js";

/** An open-addressed table: each slot is a key, then the bits of a 32-bit float. A value of 0 marks a free slot. */
export type KeyTableSlots = Int32Array;

/** Numbers by 32-bit key, read in place from stored slots. A look-up costs one cache line. */
export class KeyTable {
  private readonly values: Float32Array;
  private readonly shift: number;

  constructor(readonly slots: KeyTableSlots) {
    this.values = new Float32Array(slots.buffer, slots.byteOffset, slots.length);
    this.shift = Math.clz32(slots.length) + 2;
  }

  static withRoomFor(size: number): KeyTable {
    return new KeyTable(new Int32Array(2 << bitsFor(size * 1.5)));
  }

  get(key: number): number {
    return this.values[this.slotOf(key) + 1];
  }

  /** Looks up `count` keys that lie `step` apart. Their slots are fetched first, so that the cache misses overlap. */
  getEach(keys: Int32Array, from: number, step: number, count: number, found: Float32Array): void {
    const { values, shift } = this;
    for (let i = 0; i < count; i++) found[i] = values[(Math.imul(keys[from + i * step], 0x9e3779b1) >>> shift) << 1];
    for (let i = 0; i < count; i++) found[i] = this.get(keys[from + i * step]);
  }

  set(key: number, value: number): void {
    const slot = this.slotOf(key);
    this.slots[slot] = key;
    this.values[slot + 1] = value;
  }

  private slotOf(key: number): number {
    const { slots } = this;
    let slot = (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1;
    while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }
}
