import { unseenType, type WordType } from "../../lexicon/type-table.js";
import { countClass } from "./count-tables.js";
import type { Units } from "./model.js";
import { Spelling } from "./spelling.js";
import { TUNING } from "./tuning.js";
import { NO_WORD, type Vocabulary } from "./vocabulary.js";

/** How a word is mostly written. */
export const Capitals = { lower: 0, mixed: 1, upper: 2 } as const;
export const CAPITAL_CLASSES = 3;

export function capitalsOf({ count, capitalised }: WordType): number {
  if (capitalised <= count * 0.25) return Capitals.lower;
  return capitalised < count * 0.9 ? Capitals.mixed : Capitals.upper;
}

/** Which of the user's lists vouch for a word. */
const Backing = { none: 0, background: 1, kept: 2 } as const;
export const BACKING_CLASSES = 3;

export function scaledCount(
  type: Pick<WordType, "count" | "background" | "keep" | "inDictionary">,
  units: Units,
  inDictionary = TUNING.dictionary.count,
): number {
  return Math.max(
    1,
    type.count / units.input +
      type.background / units.background +
      (type.keep ? 1 : 0) +
      (type.inDictionary ? inDictionary : 0),
  );
}

/** The type being weighed. One object is reused for all of them. */
export class Subject {
  type = unseenType("");
  count = 1;
  countClass = 0;
  inputCountClass = 0;
  capitals = 0;
  backing = 0;
  /** Its number in the vocabulary, if it has one. */
  word = NO_WORD;
  inDictionary = false;
  /** Differs for each type that is set, so that a search can be shared between causes. */
  serial = 0;
  /** The count of the most frequent focus word one edit away, once that has been sought. */
  nearestCount = 0;
  /** Only set by `spell`, which gathering needs and weighing does not. */
  readonly spelling = new Spelling();
  /** For each cut, the vocabulary's word before it and after it. */
  readonly before = new Int32Array(this.spelling.codes.length);
  readonly after = new Int32Array(this.spelling.codes.length);

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly units: Units,
  ) {}

  set(type: WordType, word: number): this {
    this.serial++;
    this.type = type;
    this.word = word;
    this.count = scaledCount(type, this.units);
    this.countClass = countClass(this.count);
    this.inputCountClass = countClass(type.count / this.units.input);
    this.inDictionary = type.inDictionary;
    this.capitals = capitalsOf(type);
    this.backing = type.keep ? Backing.kept : type.background > 0 ? Backing.background : Backing.none;
    return this;
  }

  spell(): this {
    const { vocabulary, before, after } = this;
    const spelling = this.spelling.set(this.type.word);
    for (let cut = 1; cut < spelling.length; cut++) {
      before[cut] = vocabulary.findPart(spelling, 0, cut);
      after[cut] = vocabulary.findPart(spelling, cut, spelling.length);
    }
    return this;
  }
}
