import { bitsFor } from "./hash.js";

/** Numbers 32-bit keys 0, 1, 2... in order of arrival, so that their statistics fit plain arrays. */
export class KeyIds {
  size = 0;
  /** Pairs of key and id + 1; an id of 0 marks a free slot. */
  private slots: Int32Array;
  private shift: number;

  constructor(expected = 256) {
    const bits = bitsFor(expected * 1.5);
    this.slots = new Int32Array(2 << bits);
    this.shift = 32 - bits;
  }

  /** The key's id, or -1. */
  find(key: number): number {
    return this.slots[this.slotOf(key) + 1] - 1;
  }

  add(key: number): number {
    const slot = this.slotOf(key);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.slots[slot] = key;
    this.slots[slot + 1] = ++this.size;
    if (this.size * 3 > this.slots.length) this.double();
    return this.size - 1;
  }

  /** The keys, by id. */
  keys(): Int32Array {
    const keys = new Int32Array(this.size);
    for (let slot = 0; slot < this.slots.length; slot += 2) {
      if (this.slots[slot + 1] !== 0) keys[this.slots[slot + 1] - 1] = this.slots[slot];
    }
    return keys;
  }

  private slotOf(key: number): number {
    const slots = this.slots;
    let slot = (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1;
    while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  private double(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const slot = this.slotOf(old[from]);
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }
}
