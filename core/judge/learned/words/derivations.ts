import { extendHash } from "../../../collections/hash.js";
import { KeyTally } from "../../../collections/key-tally.js";
import { type Clues, type Description, type Explainer, fromTape, type Reading, toTape } from "../explainer.js";
import { countClass } from "../shares.js";
import { joinFirstHashes, joinSecondHashes, Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import {
  type AffixRule,
  type AffixRules,
  affixKey,
  CONTEXT_LENGTH,
  findAffixRules,
  LONGEST_AFFIX,
} from "./affix-rules.js";

const SHORTEST_STEM = 3;

interface PreparedRule {
  productivity: number;
  number: number;
  fromLength: number;
  firstHash: number;
  secondHash: number;
  linkKey: number;
  baseKey: number;
}

/** The subject is an inflection or derivation of another word, by a rule at one of its ends. */
export class Derivations implements Explainer {
  readonly state: AffixRules;
  /** What the last gathering found. */
  found: { base: number; rule: AffixRule; productivity: number } | undefined;
  private readonly rulesByResult = new Map<number, PreparedRule[]>();
  private readonly links: KeyTally;
  private readonly bases: KeyTally;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly atFront: boolean,
    state?: AffixRules,
  ) {
    this.state = state ?? findAffixRules(vocabulary, atFront);
    this.links = new KeyTally(this.state.links);
    this.bases = new KeyTally(this.state.bases);
    const spelling = new Spelling();
    this.state.rules.forEach((rule, number) => {
      const result = spelling.set(rule.to).firstHash(0, spelling.length);
      const fromLength = spelling.set(rule.from).length;
      const prepared = {
        number,
        productivity: rule.productivity,
        fromLength,
        firstHash: spelling.firstHash(0, fromLength),
        secondHash: spelling.secondHash(0, fromLength),
        linkKey: affixKey(`${rule.from}\t${rule.to}`),
        baseKey: affixKey(rule.from),
      };
      this.rulesByResult.set(result, [...(this.rulesByResult.get(result) ?? []), prepared]);
    });
  }

  gather({ spelling, count }: Subject, clues: Clues): void {
    const { vocabulary, atFront } = this;
    const { length } = spelling;
    let best: PreparedRule | undefined;
    let bestBase = NO_WORD;
    let highest = 0;
    for (let affix = 0; affix <= Math.min(LONGEST_AFFIX, length - SHORTEST_STEM); affix++) {
      const rules = this.rulesByResult.get(
        atFront ? spelling.firstHash(0, affix) : spelling.firstHash(length - affix, length),
      );
      if (!rules) continue;
      const from = atFront ? affix : 0;
      const to = atFront ? length : length - affix;
      const first = spelling.firstHash(from, to);
      const second = spelling.secondHash(from, to);
      for (const rule of rules) {
        const base = atFront
          ? vocabulary.findHashed(
              joinFirstHashes(rule.firstHash, first, to - from),
              joinSecondHashes(rule.secondHash, second, to - from),
            )
          : vocabulary.findHashed(
              joinFirstHashes(first, rule.firstHash, rule.fromLength),
              joinSecondHashes(second, rule.secondHash, rule.fromLength),
            );
        // Only a more frequent word vouches for another, or a family of typos would vouch for itself.
        if (base === NO_WORD || vocabulary.counts[base] <= count) continue;
        const productivity = this.productivityAfter(rule, spelling.codes, atFront ? from : to - 1);
        if (productivity <= highest) continue;
        best = rule;
        bestBase = base;
        highest = productivity;
      }
    }
    // The forms of one word are not independent witnesses, so only the best counts.
    this.found = best && { base: bestBase, rule: this.state.rules[best.number], productivity: highest };
    if (best) clues.add(bestBase, toTape(highest), best.number);
  }

  read(_subject: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const base = tape[at];
    reading.rate = fromTape(tape[at + 1]) * this.vocabulary.genuine[base] * TUNING.weights.derivation;
    reading.countRow = countClass(this.vocabulary.counts[base]);
    reading.source = base;
  }

  seed(_subject: Subject, tape: Int32Array, at: number): number {
    return Math.min(1, 10 * fromTape(tape[at + 1]));
  }

  describe(_subject: Subject, tape: Int32Array, at: number): Description {
    const { from, to } = this.state.rules[tape[at + 2]];
    const shown = (affix: string): string => (this.atFront ? `${affix}-` : `-${affix}`);
    const change =
      from === "" ? `with ${shown(to)}` : to === "" ? `without ${shown(from)}` : `with ${shown(to)} for ${shown(from)}`;
    return { text: `a form of "${this.vocabulary.state.words[tape[at]]}", ${change}` };
  }

  /** The rule's productivity on stems that end as this one does: -s follows "boy" but not "body". */
  private productivityAfter(rule: PreparedRule, codes: Int32Array, nearest: number): number {
    let { productivity, linkKey, baseKey } = rule;
    for (let step = 0; step < CONTEXT_LENGTH; step++) {
      const code = codes[this.atFront ? nearest + step : nearest - step];
      linkKey = extendHash(linkKey, code);
      baseKey = extendHash(baseKey, code);
      productivity =
        (Math.max(0, this.links.get(linkKey) - 1) + TUNING.priors.affixInContext) /
        (this.bases.get(baseKey) + TUNING.priors.affixInContext / productivity);
    }
    return productivity;
  }
}
