import { extendHash } from "../../../collections/hash.js";
import { KeyIds } from "../../../collections/key-ids.js";
import { KeyTable } from "../../../collections/key-table.js";
import { type Candidates, type Cause, type Estimate, fromField, toField } from "../cause.js";
import { countClass } from "../count-tables.js";
import type { AffixRule, AffixRules } from "../model.js";
import { joinFirstHashes, joinSecondHashes, Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { affixKey, CONTEXT_LENGTH, LONGEST_AFFIX } from "./affix-rules.js";
import { StemFilter } from "./stem-filter.js";

const SHORTEST_STEM = 2;

interface PreparedRule {
  productivity: number;
  reach: number;
  number: number;
  fromLength: number;
  firstHash: number;
  secondHash: number;
  /** Its `from` in the filter of stems. */
  bits: number;
  linkKey: number;
  baseKey: number;
}

export interface Derivation {
  base: number;
  rule: AffixRule;
  number: number;
  productivity: number;
}

/** The subject is an inflection or derivation of another word, by a rule at one of its ends. */
export class Derivations implements Cause {
  readonly isError = false;
  readonly contextShare = TUNING.context.kin;
  private last: { serial: number; found: Derivation | undefined } = { serial: -1, found: undefined };
  /** The rules by the affix that they give, which `results` numbers by its hash. */
  private readonly rulesByResult: PreparedRule[][] = [];
  private readonly results = new KeyIds();
  private readonly byAffixes = new Map<string, number>();
  private readonly stems: StemFilter;
  private readonly links: KeyTable;
  private readonly bases: KeyTable;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly atFront: boolean,
    readonly state: AffixRules,
  ) {
    this.stems = new StemFilter(state.stems);
    this.links = new KeyTable(this.state.links);
    this.bases = new KeyTable(this.state.bases);
    const spelling = new Spelling();
    this.state.rules.forEach((rule, number) => {
      const result = this.results.add(spelling.set(rule.to).firstHash(0, spelling.length));
      const fromLength = spelling.set(rule.from).length;
      const prepared = {
        number,
        productivity: rule.productivity,
        reach: rule.reach,
        fromLength,
        firstHash: spelling.firstHash(0, fromLength),
        secondHash: spelling.secondHash(0, fromLength),
        bits: StemFilter.bitsOf(spelling.firstHash(0, fromLength)),
        linkKey: affixKey(`${rule.from}\t${rule.to}`),
        baseKey: affixKey(rule.from),
      };
      this.byAffixes.set(`${rule.from}\t${rule.to}`, rule.productivity);
      this.rulesByResult[result] ??= [];
      this.rulesByResult[result].push(prepared);
    });
  }

  gather(subject: Subject, candidates: Candidates): void {
    const found = this.baseOf(subject);
    if (found) candidates.add(found.base, toField(found.productivity), found.number);
  }

  /** The likeliest base. The forms of one word are not independent witnesses, so only that one counts. */
  baseOf(subject: Subject): Derivation | undefined {
    if (subject.serial !== this.last.serial) {
      this.last.serial = subject.serial;
      this.last.found = this.search(subject);
    }
    return this.last.found;
  }

  /** The productivity of the rule that puts either affix for the other; 0 if there is none. */
  productivityOf(one: string, other: string): number {
    if (Math.max(one.length, other.length) > LONGEST_AFFIX) return 0;
    return this.byAffixes.get(`${one}\t${other}`) ?? this.byAffixes.get(`${other}\t${one}`) ?? 0;
  }

  private search({ spelling, count }: Subject): Derivation | undefined {
    const { vocabulary, atFront } = this;
    const { length } = spelling;
    let best: PreparedRule | undefined;
    let bestBase = NO_WORD;
    let highest = 0;
    for (let affix = 0; affix <= Math.min(LONGEST_AFFIX, length - SHORTEST_STEM); affix++) {
      const result = this.results.find(
        atFront ? spelling.firstHash(0, affix) : spelling.firstHash(length - affix, length),
      );
      if (result < 0) continue;
      const rules = this.rulesByResult[result];
      const from = atFront ? affix : 0;
      const to = atFront ? length : length - affix;
      const first = spelling.firstHash(from, to);
      const second = spelling.secondHash(from, to);
      const affixes = this.stems.affixesOf(first);
      for (let i = 0; i < rules.length && affixes !== 0; i++) {
        const rule = rules[i];
        if ((affixes & rule.bits) !== rule.bits || (to - from === SHORTEST_STEM && rule.reach === 0)) continue;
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
        const productivity =
          this.productivityAfter(rule, spelling.codes, atFront ? from : to - 1) * this.gainFor(rule, base);
        if (productivity <= highest) continue;
        best = rule;
        bestBase = base;
        highest = productivity;
      }
    }
    return best && { base: bestBase, rule: this.state.rules[best.number], number: best.number, productivity: highest };
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const base = fields[at];
    estimate.rate = Math.min(1, fromField(fields[at + 1]) * TUNING.weights.derivation) * this.vocabulary.genuine[base];
    estimate.countRow = countClass(this.vocabulary.counts[base]);
    estimate.source = base;
  }

  seed(_subject: Subject, fields: Int32Array, at: number): number {
    return Math.min(1, 10 * fromField(fields[at + 1]));
  }

  describe(_subject: Subject, fields: Int32Array, at: number): string {
    const { from, to } = this.state.rules[fields[at + 2]];
    const shown = (affix: string): string => (this.atFront ? `${affix}-` : `-${affix}`);
    const change =
      from === "" ? `with ${shown(to)}` : to === "" ? `without ${shown(from)}` : `with ${shown(to)} for ${shown(from)}`;
    return `a form of "${this.vocabulary.wordAt(fields[at])}", ${change}`;
  }

  /** A word with a clitic may be as rare as a typo. The more frequent the base, the likelier that such a form is seen at all. */
  private gainFor({ reach, productivity }: PreparedRule, base: number): number {
    if (reach === 0) return 1;
    const frequency = Math.min(1, this.vocabulary.counts[base] / this.state.reachCount) ** TUNING.affixes.reachPower;
    return Math.max(1, (reach * frequency) / (productivity * TUNING.weights.derivation));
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
