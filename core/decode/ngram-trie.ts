import { LINE_START } from "./alphabet.js";

/** A node is an n-gram, and is addressed by the offset of its fields. The root, at 0, is the empty n-gram. */
export const NODE = 6;
/** One bit for each symbol that follows; the last bit stands for all rarer symbols. */
export const FOLLOWERS = 0;
export const FIRST_CHILD = 1;
/** The n-gram without its first symbol. */
export const SUFFIX = 2;
export const COUNT = 3;
/** The sum of the children's counts, and of their discounts. */
export const TOTAL = 4;
export const DISCOUNTED = 5;

const LAST_BIT = 31;
const KEY_BYTES = 8;

export const followerBit = (symbol: number): number => 1 << Math.min(symbol, LAST_BIT);

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The n-gram at each place in the text, cut at its line's end, in sorted order. A key's first symbol is its last byte. */
function sortedKeys(text: Uint8Array, order: number): Uint8Array {
  const keys = new Uint8Array(text.length * KEY_BYTES);
  for (let at = 0; at < text.length; at++) {
    const top = at * KEY_BYTES + KEY_BYTES - 1;
    keys[top] = text[at];
    for (let depth = 1; depth < order && at + depth < text.length && text[at + depth] !== LINE_START; depth++)
      keys[top - depth] = text[at + depth];
  }
  new BigUint64Array(keys.buffer).sort();
  return keys;
}

/** All n-grams of a text, shortest first, so that a node's children lie together and are found by counting bits. */
export class NgramTrie {
  readonly nodes: Int32Array;
  private readonly symbols: Uint8Array;

  /** Leaves a count only on n-grams that cannot be extended to the left: the longest, and those that start a line. */
  constructor(text: Uint8Array, order: number) {
    const keys = sortedKeys(text, order);
    const shared = new Uint8Array(text.length);
    const next = new Int32Array(order + 2);
    for (let key = 0, top = KEY_BYTES - 1; key < text.length; key++, top += KEY_BYTES) {
      let depth = 0;
      while (key > 0 && depth < order && keys[top - depth] === keys[top - depth - KEY_BYTES]) depth++;
      shared[key] = depth;
      for (; depth < order && (depth === 0 || keys[top - depth] !== LINE_START); depth++) next[depth + 2]++;
    }
    next[1] = 1;
    for (let depth = 2; depth < next.length; depth++) next[depth] += next[depth - 1];
    const size = next[order + 1];
    const nodes = new Int32Array((size + 1) * NODE);
    this.nodes = nodes;
    this.symbols = new Uint8Array(size);
    nodes[FIRST_CHILD] = NODE;
    nodes[size * NODE + FIRST_CHILD] = size * NODE;

    const path = new Int32Array(order + 1);
    for (let key = 0, top = KEY_BYTES - 1; key < text.length; key++, top += KEY_BYTES) {
      for (let depth = 0; depth < order; depth++) {
        const symbol = keys[top - depth];
        if (depth > 0 && symbol === LINE_START) break;
        if (depth >= shared[key]) {
          this.symbols[next[depth + 1]] = symbol;
          path[depth + 1] = next[depth + 1]++ * NODE;
          nodes[path[depth + 1] + FIRST_CHILD] = next[depth + 2] * NODE;
          nodes[path[depth] + FOLLOWERS] |= followerBit(symbol);
        }
        if (depth === order - 1 || (depth > 0 && keys[top] === LINE_START)) nodes[path[depth + 1] + COUNT]++;
      }
    }
    this.linkSuffixes();
  }

  /** Returns 0 if the symbol never follows. */
  child(node: number, symbol: number): number {
    const { nodes } = this;
    const followers = nodes[node + FOLLOWERS];
    const bit = Math.min(symbol, LAST_BIT);
    if (((followers >>> bit) & 1) === 0) return 0;
    const first = nodes[node + FIRST_CHILD] + NODE * bitCount(followers & ~(-1 << bit));
    if (symbol < LAST_BIT) return first;
    const end = nodes[node + NODE + FIRST_CHILD];
    for (let child = first, index = (first / NODE) | 0; child < end; child += NODE, index++)
      if (this.symbols[index] >= symbol) return this.symbols[index] === symbol ? child : 0;
    return 0;
  }

  private linkSuffixes(): void {
    const { nodes, symbols } = this;
    for (let node = NODE; node < nodes.length - NODE; node += NODE)
      for (let child = nodes[node + FIRST_CHILD]; child < nodes[node + NODE + FIRST_CHILD]; child += NODE)
        nodes[child + SUFFIX] = this.child(nodes[node + SUFFIX], symbols[(child / NODE) | 0]);
  }
}
