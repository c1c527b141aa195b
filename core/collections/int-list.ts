/** Returns an array of at least `size` items that starts with the given one's. */
export function grown<T extends Int32Array | Float32Array | Float64Array | Uint8Array>(array: T, size: number): T {
  if (size <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(size, array.length * 2));
  larger.set(array);
  return larger;
}

/** A growing list that is reused between words, so that hot loops allocate nothing. */
export class IntList {
  items = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = grown(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  /** The items, with room for this many. */
  reserve(size: number): Int32Array {
    if (size > this.items.length) this.items = grown(this.items, size);
    return this.items;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
