import { grown } from "./int-list.js";
import { KeyIds } from "./key-ids.js";

export interface KeyTallyState {
  keys: Int32Array;
  sums: Float32Array;
}

/** Sums by 32-bit key. */
export class KeyTally {
  private readonly ids: KeyIds;
  private sums: Float64Array;

  constructor(state?: KeyTallyState) {
    this.ids = state ? KeyIds.of(state.keys) : new KeyIds();
    this.sums = state ? Float64Array.from(state.sums) : new Float64Array(256);
  }

  get(key: number): number {
    const id = this.ids.find(key);
    return id < 0 ? 0 : this.sums[id];
  }

  add(key: number, amount: number): void {
    const id = this.ids.add(key);
    this.sums = grown(this.sums, id + 1);
    this.sums[id] += amount;
  }

  /** Leaves out sums too small to matter. */
  state(least = 0): KeyTallyState {
    const kept = (_: number, id: number): boolean => id < this.ids.size && this.sums[id] > least;
    return { keys: this.ids.keys().filter(kept), sums: Float32Array.from(this.sums.filter(kept)) };
  }
}
