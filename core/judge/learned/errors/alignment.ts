/** The usual taxonomy (Damerau 1964), with doubled letters apart, since they are lost and gained far more often. */
export const EditKind = { deletion: 0, insertion: 1, substitution: 2, swap: 3, undoubling: 4, doubling: 5 } as const;
export const EDIT_KINDS = 6;

/** Stands for the space before and after a word. */
export const EDGE = 0;
/** Stands for no character. */
export const NONE = -1;

export const MOST_EDITS = 4;
/** How many characters each of swap, substitution, deletion and insertion takes from the word and from the typo. */
const TAKEN_FROM_WORD = [2, 1, 1, 0];
const TAKEN_FROM_TYPO = [2, 1, 0, 1];

/** Of several ways to make a typo with the same number of edits, the cheapest is taken. A doubled letter costs 1. */
const MOVE_COSTS = [3, 4, 3, 4];

/** Finds the edits that turn a word into its typo. One object is reused for all pairs. */
export class Alignment {
  edits = 0;
  /** For each edit: where it starts and ends in the word, and in the typo. */
  readonly wordFrom = new Int32Array(MOST_EDITS);
  readonly wordTo = new Int32Array(MOST_EDITS);
  readonly typoFrom = new Int32Array(MOST_EDITS);
  readonly typoTo = new Int32Array(MOST_EDITS);

  private word: Int32Array = new Int32Array(0);
  private typo: Int32Array = new Int32Array(0);
  private wordStart = 0;
  private wordEnd = 0;
  private typoEnd = 0;
  private lowestCost = 0;
  /** The edits being tried, as (start in the word, start in the typo, move). */
  private readonly trial = new Int32Array(3 * MOST_EDITS);

  /** `distance` must be the pair's true distance. */
  align(word: Int32Array, from: number, to: number, typo: Int32Array, typoLength: number, distance: number): void {
    this.word = word;
    this.typo = typo;
    this.wordStart = from;
    this.wordEnd = to;
    this.typoEnd = typoLength;
    this.edits = distance;
    this.lowestCost = Number.MAX_SAFE_INTEGER;
    this.search(from, 0, 0, 0);
  }

  /** The word's character, or EDGE outside it. */
  wordAt(at: number): number {
    return at < this.wordStart || at >= this.wordEnd ? EDGE : this.word[at];
  }

  typoAt(at: number): number {
    return this.typo[at];
  }

  private search(wordAt: number, typoAt: number, edit: number, cost: number): void {
    const { word, typo, wordEnd, typoEnd, trial } = this;
    let i = wordAt;
    let j = typoAt;
    while (i < wordEnd && j < typoEnd && word[i] === typo[j]) {
      i++;
      j++;
    }
    if (edit === this.edits) {
      if (i === wordEnd && j === typoEnd && cost < this.lowestCost) this.keepTrial(cost);
      return;
    }
    for (let move = 0; move < TAKEN_FROM_WORD.length; move++) {
      const nextI = i + TAKEN_FROM_WORD[move];
      const nextJ = j + TAKEN_FROM_TYPO[move];
      if (nextI > wordEnd || nextJ > typoEnd || Math.abs(wordEnd - nextI - (typoEnd - nextJ)) >= this.edits - edit)
        continue;
      if (move === 0 && (word[i] !== typo[j + 1] || word[i + 1] !== typo[j])) continue;
      const doubled =
        (nextJ === j && word[i] === this.wordAt(i - 1)) || (nextI === i && typo[j] === this.wordAt(i - 1));
      trial[3 * edit] = i;
      trial[3 * edit + 1] = j;
      trial[3 * edit + 2] = move;
      this.search(nextI, nextJ, edit + 1, cost + (doubled ? 1 : MOVE_COSTS[move]));
    }
  }

  private keepTrial(cost: number): void {
    const { trial } = this;
    this.lowestCost = cost;
    for (let edit = 0; edit < this.edits; edit++) {
      this.wordFrom[edit] = trial[3 * edit];
      this.typoFrom[edit] = trial[3 * edit + 1];
      this.wordTo[edit] = trial[3 * edit] + TAKEN_FROM_WORD[trial[3 * edit + 2]];
      this.typoTo[edit] = trial[3 * edit + 1] + TAKEN_FROM_TYPO[trial[3 * edit + 2]];
    }
  }
}
