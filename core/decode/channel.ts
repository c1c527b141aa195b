import { type Alphabet, LINE_START, RARE, SPACE, SYMBOLS } from "./alphabet.js";
import { type Edit, singleEdits } from "./edits.js";
import { SIGHTING } from "./rule-counts.js";
import { TUNING } from "./tuning.js";

/** A stored rule is three numbers: the clean symbols and the faulty ones, each packed, and how often it was seen. */
const RULE_WIDTH = 3;

/** The clean strings that one faulty string may stand for, likeliest first. */
export interface Readings {
  clean: Int32Array;
  likelihood: Float64Array;
  likeliest: number;
}

const NO_READINGS: Readings = { clean: new Int32Array(0), likelihood: new Float64Array(0), likeliest: 0 };

const lengthOf = (packed: number): number => (39 - Math.clz32(packed)) >> 3;
const LEAST_LIKELIHOOD = 1e-7;
/** A rule of several characters is one of very many, so it needs more sightings. */
const LONG_RULE_DISCOUNT = 2;

/** How often each string of up to two symbols stands in the text, by its packed form. */
function chancesIn(text: Uint8Array): Int32Array {
  const chances = new Int32Array(SYMBOLS * SYMBOLS);
  for (let at = 1; at < text.length; at++) {
    chances[text[at]]++;
    if (text[at] !== LINE_START && text[at - 1] !== LINE_START) chances[text[at - 1] | (text[at] << 8)]++;
  }
  chances[0] = text.length;
  return chances;
}

/** The probability of every rule of single characters, seen or not, at [clean * SYMBOLS + faulty]; 0 stands for none. */
function singleRules(rules: Int32Array, chances: Int32Array, { size, inWord, isDigit }: Alphabet): Float64Array {
  const table = new Float64Array(SYMBOLS * SYMBOLS);
  // An unseen rule is as likely as its two sides are each part of many kinds of error.
  const [asClean, asFaulty] = [new Float64Array(size), new Float64Array(size)];
  let edits = 0;
  for (let at = 0; at < rules.length; at += RULE_WIDTH) {
    const [clean, faulty, count] = [rules[at], rules[at + 1], rules[at + 2] / SIGHTING];
    if (clean >= SYMBOLS || faulty >= SYMBOLS) continue;
    table[clean * SYMBOLS + faulty] = Math.max(0, count - TUNING.ruleDiscount);
    asClean[clean] += Math.sqrt(count);
    asFaulty[faulty] += Math.sqrt(count);
    edits += count;
  }
  const kinds = asClean.reduce((sum, each) => sum + each, 1);
  for (let clean = 0; clean < size; clean++) {
    const cleanShare = (asClean[clean] / kinds + chances[clean] / chances[0] / (clean === 0 ? 4 : 1)) / 2;
    for (let faulty = 0; faulty < size; faulty++) {
      const unseen =
        cleanShare *
        (TUNING.unseenRules * edits * ((asFaulty[faulty] / kinds + 1 / size) / 2) +
          (faulty > SPACE && (!inWord[faulty] || isDigit[faulty])
            ? TUNING.suspectMarks * Math.min(chances[faulty], chances[0] * TUNING.mostSuspectMarks)
            : 0));
      const cell = clean * SYMBOLS + faulty;
      table[cell] = clean === faulty ? 0 : (table[cell] + unseen) / (chances[clean] + 10);
    }
  }
  return table;
}

/** The noisy channel: how likely each clean string is to be misread as each faulty one. */
export class Channel {
  /** For each symbol, the probability that it is read as itself. */
  readonly kept = new Float64Array(SYMBOLS).fill(1);
  private readonly chances: Int32Array;
  private readonly singles: Float64Array;
  private readonly readings = new Map<number, Readings>();

  /** @param text the readings that the rules were counted in */
  constructor(
    rules: Int32Array,
    text: Uint8Array,
    private readonly alphabet: Alphabet,
  ) {
    const chances = chancesIn(text);
    this.chances = chances;
    this.singles = singleRules(rules, chances, alphabet);
    const found = new Map<number, [clean: number, likelihood: number][]>();
    const add = (clean: number, faulty: number, probability: number): void => {
      const likelihood = weighed(probability, lengthOf(faulty) - lengthOf(clean));
      if (likelihood < Math.exp(-TUNING.dearestRule) || !this.mayWrite(clean & 0xff) || !this.mayWrite(clean >> 8))
        return;
      if (!found.get(faulty)?.push([clean, likelihood])) found.set(faulty, [[clean, likelihood]]);
    };
    for (let clean = 0; clean < alphabet.size; clean++) {
      for (let faulty = 0; faulty < alphabet.size; faulty++) {
        add(clean, faulty, this.singles[clean * SYMBOLS + faulty]);
        if (clean > 0) this.kept[clean] = Math.max(0.3, this.kept[clean] - this.singles[clean * SYMBOLS + faulty]);
      }
    }
    for (let at = 0; at < rules.length; at += RULE_WIDTH) {
      const [clean, faulty, count] = [rules[at], rules[at + 1], rules[at + 2] / SIGHTING];
      if ((clean < SYMBOLS && faulty < SYMBOLS) || count <= LONG_RULE_DISCOUNT) continue;
      const probability = Math.min(1, (count - LONG_RULE_DISCOUNT) / (chances[clean] + 10));
      const written = alphabet.unpack(faulty);
      const apart = this.costOf(written, { start: 0, end: written.length, text: alphabet.unpack(clean) });
      if (weighed(probability, lengthOf(faulty) - lengthOf(clean)) > 1.5 * Math.exp(-apart))
        add(clean, faulty, probability);
    }
    for (const [faulty, list] of found) {
      list.sort((a, b) => b[1] - a[1] || a[0] - b[0]);
      this.readings.set(faulty, {
        clean: Int32Array.from(list, ([clean]) => clean),
        likelihood: Float64Array.from(list, ([, likelihood]) => likelihood),
        likeliest: list[0][1],
      });
    }
  }

  /** @param faulty packed symbols; 0 asks for what may have been lost altogether */
  readingsOf(faulty: number): Readings {
    return this.readings.get(faulty) ?? NO_READINGS;
  }

  /** The cost of an edit, in nats, taken one character at a time. */
  costOf(line: string, edit: Edit, mostEach = -Math.log(LEAST_LIKELIHOOD)): number {
    let nats = 0;
    for (const { start, end, text } of singleEdits(line, edit)) {
      const probability = this.singles[this.alphabet.pack(text) * SYMBOLS + this.alphabet.pack(line.slice(start, end))];
      nats += Math.min(mostEach, -Math.log(weighed(probability, end - start - text.length)));
    }
    return nats;
  }

  /** How often the corpus shows a rule, for each of its characters. */
  rateOf(rule: string): number {
    const [clean, faulty] = rule.split("\n").map((side) => this.alphabet.pack(side));
    return (this.singles[clean * SYMBOLS + faulty] * this.chances[clean]) / this.chances[0];
  }

  private mayWrite(symbol: number): boolean {
    return symbol !== RARE && !this.alphabet.isDigit[symbol];
  }
}

function weighed(probability: number, dropped: number): number {
  return probability * Math.exp(TUNING.editBonus - TUNING.droppedCharacter * Math.max(0, dropped));
}
