import { wordId } from "../anagram/anagram-key.js";
import { grown } from "../collections/int-list.js";
import { WordLines } from "../collections/word-lines.js";
import { type CountedList, type WordList, WordReader } from "../collections/word-list.js";
import type { BigramCounts } from "../context/bigram-counts.js";
import { neighboursOf } from "../context/neighbours.js";
import { folded } from "../words.js";
import type { TypeTable } from "./type-table.js";

/** The words as they are written, most frequent first, each with the row of its type. */
export interface Forms extends CountedList {
  rows: Int32Array;
}

const [CAPITALISED, BACKGROUND, FOREIGN, KEEP, IN_DICTIONARY, WIDTH] = [0, 1, 2, 3, 4, 5];

/** Whether the word is ASCII without a capital, and so is its own case-folded form. */
function isPlainlyFolded({ text, starts }: WordList, place: number): boolean {
  for (let at = starts[place]; at < starts[place + 1]; at++)
    if (text[at] >= 0x80 || (text[at] >= 0x41 && text[at] <= 0x5a)) return false;
  return true;
}

/** Sums what the inputs say of each case-folded word. */
export class TypeSums {
  /** The input's words as they are written. */
  readonly forms = new WordLines(1 << 17);
  private readonly types = new WordLines(1 << 17);
  private fields = new Float64Array(0);
  private readonly foreignLists = new Map<number, WordLines>();

  addBackground(form: string, count: number): void {
    const at = this.fieldOf(this.types.add(folded(form), 0), BACKGROUND);
    this.fields[at] += count;
  }

  /** Each foreign list is summed on its own. */
  addForeign(list: number, form: string, count: number): void {
    const sums = this.foreignLists.get(list) ?? new WordLines(0);
    this.foreignLists.set(list, sums);
    sums.add(folded(form), count);
  }

  mark(word: string, mark: "keep" | "inDictionary"): void {
    const at = this.fieldOf(this.types.add(word, 0), mark === "keep" ? KEEP : IN_DICTIONARY);
    this.fields[at] = 1;
  }

  /** @param spellCheck asks the user's Hunspell dictionaries, if there are any */
  finish(bigrams: BigramCounts, spellCheck?: (word: string) => boolean): { table: TypeTable; forms: Forms } {
    const { order: _, ...forms } = this.forms.sorted();
    const typeOfForm = this.addForms(forms);
    const { order, ...types } = this.types.sorted();
    this.fieldOf(order.length, 0);
    const [reader, ids, rowOfType] = [
      new WordReader(types),
      new Int32Array(order.length),
      new Int32Array(order.length),
    ];
    for (let row = 0; row < order.length; row++) {
      const word = reader.wordAt(row);
      ids[row] = wordId(word);
      rowOfType[order[row]] = row;
      if (spellCheck) this.fields[order[row] * WIDTH + IN_DICTIONARY] ||= Number(spellCheck(word));
      if (this.foreignLists.size > 0) this.fields[order[row] * WIDTH + FOREIGN] = this.foreignCountOf(word);
    }
    const column = (field: number): Float64Array => {
      const values = new Float64Array(order.length);
      for (let row = 0; row < order.length; row++) values[row] = this.fields[order[row] * WIDTH + field];
      return values;
    };
    const table = {
      ...types,
      ids,
      capitalised: column(CAPITALISED),
      background: column(BACKGROUND),
      foreign: column(FOREIGN),
      keep: new Uint8Array(column(KEEP)),
      inDictionary: new Uint8Array(column(IN_DICTIONARY)),
      ...neighboursOf(ids, bigrams),
    };
    return { table, forms: { ...forms, rows: typeOfForm.map((type) => rowOfType[type]) } };
  }

  /** Returns the number of each form's type. */
  private addForms(forms: CountedList): Int32Array {
    const { text, starts, counts } = forms;
    const [reader, types] = [new WordReader(forms), new Int32Array(counts.length)];
    for (let place = 0; place < counts.length; place++) {
      if (isPlainlyFolded(forms, place)) {
        types[place] = this.types.addBytes(text, starts[place], starts[place + 1] - 1, counts[place]);
        continue;
      }
      const form = reader.wordAt(place);
      const word = folded(form);
      types[place] = this.types.add(word, counts[place]);
      const at = this.fieldOf(types[place], CAPITALISED);
      if (word !== form) this.fields[at] += counts[place];
    }
    return types;
  }

  private foreignCountOf(word: string): number {
    let highest = 0;
    for (const list of this.foreignLists.values()) highest = Math.max(highest, list.counts[list.find(word)] ?? 0);
    return highest;
  }

  /** Makes room for the type, and gives the field's place. */
  private fieldOf(type: number, field: number): number {
    if ((type + 1) * WIDTH > this.fields.length) this.fields = grown(this.fields, (type + 1) * WIDTH);
    return type * WIDTH + field;
  }
}
