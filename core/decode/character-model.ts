import { type Alphabet, LINE_START, SPACE } from "./alphabet.js";
import { COUNT, DISCOUNTED, FIRST_CHILD, FOLLOWERS, NgramTrie, NODE, SUFFIX, TOTAL } from "./ngram-trie.js";
import { TUNING } from "./tuning.js";

/** Discounts are whole numbers of these parts, so that taking a line out and putting it back leaves no trace. */
const PARTS = 64;
/** Shorter contexts are not consulted once they could add no more than this share. */
const NEGLIGIBLE = 0.1;

/** An interpolated Kneser-Ney model of characters, from which a line can be taken out exactly. */
export class CharacterModel {
  /** The context after the symbol that `probability` was last asked about. */
  next = 0;
  readonly lineStart: number;
  private readonly trie: NgramTrie;
  private readonly nodes: Int32Array;
  private readonly modelled: Uint8Array;
  private readonly uniform: number;
  private readonly discounts = Int32Array.from([0, TUNING.discount1, TUNING.discount2, TUNING.discount3], (discount) =>
    Math.round(discount * PARTS),
  );

  constructor(text: Uint8Array, alphabet: Alphabet) {
    const { modelled } = alphabet;
    this.modelled = modelled;
    this.uniform = 1 / alphabet.size;
    const seen = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) seen[at] = modelled[text[at]];
    this.trie = new NgramTrie(seen, TUNING.order);
    const { nodes } = this.trie;
    this.nodes = nodes;
    const end = nodes.length - NODE;
    for (let node = nodes[NODE + FIRST_CHILD]; node < end; node += NODE) nodes[nodes[node + SUFFIX] + COUNT]++;
    for (let node = 0; node < end; node += NODE) {
      for (let child = nodes[node + FIRST_CHILD]; child < nodes[node + NODE + FIRST_CHILD]; child += NODE) {
        nodes[node + TOTAL] += nodes[child + COUNT];
        nodes[node + DISCOUNTED] += this.discountOf(nodes[child + COUNT]);
      }
    }
    this.lineStart = this.trie.child(this.trie.child(0, LINE_START), SPACE);
  }

  /** @param floor a probability below this is of no use, and 0 may be returned for it */
  probability(state: number, written: number, floor: number): number {
    const { nodes, trie } = this;
    const symbol = this.modelled[written];
    let context = state;
    let weight = 1;
    let node = trie.child(context, symbol);
    while (node === 0 || nodes[node + COUNT] === 0) {
      const total = nodes[context + TOTAL];
      if (total > 0) weight *= nodes[context + DISCOUNTED] / (total * PARTS);
      if (weight < floor) return 0;
      if (context === 0) {
        this.next = 0;
        return weight * this.uniform;
      }
      context = nodes[context + SUFFIX];
      node = trie.child(context, symbol);
    }
    this.next = nodes[node + FOLLOWERS] === 0 ? nodes[node + SUFFIX] : node;
    let sum = 0;
    for (;;) {
      const count = nodes[node + COUNT];
      const part = weight / (nodes[context + TOTAL] * PARTS);
      sum += part * (count * PARTS - this.discountOf(count));
      weight = part * nodes[context + DISCOUNTED];
      if (context === 0) return sum + weight * this.uniform;
      if (weight < sum * NEGLIGIBLE) return sum + weight * sum;
      if (sum + weight < floor) return 0;
      context = nodes[context + SUFFIX];
      node = nodes[node + SUFFIX];
    }
  }

  /**
   * Writes the followers of the state's context and of each shorter one, with the most probability that a symbol
   * outside them can have. Most edits are ruled out by one test of a bit in these.
   */
  followers(state: number, masks: Int32Array, ceilings: Float64Array): void {
    const { nodes } = this;
    let weight = 1;
    let level = 0;
    for (let context = state; context !== 0; context = nodes[context + SUFFIX], level++) {
      const total = nodes[context + TOTAL];
      if (total > 0) weight *= nodes[context + DISCOUNTED] / (total * PARTS);
      masks[level] = nodes[context + FOLLOWERS];
      ceilings[level] = weight;
    }
    masks[level] = -1;
    ceilings[level] = 0;
  }

  /** Takes a line of the model's own text out of the counts (-1), or puts it back (1). */
  count(line: Uint8Array, change: 1 | -1): void {
    const { nodes, trie } = this;
    let state = trie.child(0, LINE_START);
    for (let at = 1; at < line.length; at++) {
      const longest = trie.child(state, this.modelled[line[at]]);
      for (let context = state, node = longest; ; context = nodes[context + SUFFIX], node = nodes[node + SUFFIX]) {
        const before = nodes[node + COUNT];
        nodes[node + COUNT] += change;
        nodes[context + TOTAL] += change;
        nodes[context + DISCOUNTED] += this.discountOf(before + change) - this.discountOf(before);
        // A shorter n-gram counts the kinds of longer ones, so it changes only when one comes or goes.
        if (context === 0 || (before !== 0 && before + change !== 0)) break;
      }
      state = at + 1 >= TUNING.order ? nodes[longest + SUFFIX] : longest;
    }
  }

  private discountOf(count: number): number {
    return this.discounts[Math.min(count, 3)];
  }
}
