import { grown } from "./int-list.js";
import { KeyIds } from "./key-ids.js";
import { KeyTable } from "./key-table.js";

/** Sums by 32-bit key. */
export class KeyTally {
  private readonly ids = new KeyIds();
  private sums = new Float64Array(256);

  get(key: number): number {
    const id = this.ids.find(key);
    return id < 0 ? 0 : this.sums[id];
  }

  add(key: number, amount: number): void {
    const id = this.ids.add(key);
    if (id === this.sums.length) this.sums = grown(this.sums, id + 1);
    this.sums[id] += amount;
  }

  /** The sums for reading and storing, without those too small to matter. */
  table(least = 0): KeyTable {
    const { sums } = this;
    const table = KeyTable.withRoomFor(sums.reduce((size, sum) => size + Number(sum > least), 0));
    this.ids.keys().forEach((key, id) => {
      if (sums[id] > least) table.set(key, sums[id]);
    });
    return table;
  }
}
