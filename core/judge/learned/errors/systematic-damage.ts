import { BitFilter } from "../../../collections/bit-filter.js";
import { extendHash } from "../../../collections/hash.js";
import { KeyTally } from "../../../collections/key-tally.js";
import { compareWords } from "../../../words.js";
import { type Candidates, type Cause, type Estimate, fromField, Step, toField } from "../cause.js";
import { errorCountShare, rateClass } from "../count-tables.js";
import type { DamageRule, DamageState } from "../model.js";
import { isJudged } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { WordLikeness } from "../words/word-likeness.js";
import { EDGE, NONE } from "./alignment.js";
import { type Edit, hasLeft, hasRight, LEVELS, stretchKey, tallyStretches } from "./edit-catalogue.js";
import type { Typos } from "./typos.js";

const tuning = TUNING.damage;

const writtenKey = (edit: Edit, level: number): number => stretchKey({ ...edit, from: edit.to }, level);

function ruleOf({ left, from, to, right }: Edit, level: number): DamageRule {
  const text = (middle: number[]): string =>
    [hasLeft(level) ? left : NONE, ...middle, hasRight(level) ? right : NONE]
      .map((code) => (code === NONE ? "" : code === EDGE ? " " : String.fromCodePoint(code)))
      .join("");
  return [text(to), text(from)];
}

/**
 * The subject holds a string that this corpus hardly has but as one error: ьi for ы, lm for Im. Such a rule holds for all
 * its words: the frequent ones, those that have it twice, and those whose clean form was never seen.
 */
export class SystematicDamage implements Cause {
  readonly isError = true;
  readonly fixedCounts = errorCountShare;
  readonly steps = [Step.learnedRules];
  private pattern: RegExp | undefined;
  private meant = new Map<string, string>();
  private rounds = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly typos: Typos,
    private readonly likeness: WordLikeness,
    readonly state: DamageState,
  ) {
    this.prepare();
  }

  gather({ type, count }: Subject, candidates: Candidates): void {
    const repaired = this.repaired(type.word);
    if (repaired === type.word || !isJudged(repaired)) return;
    const word = this.vocabulary.find(repaired);
    if (word === NO_WORD) candidates.add(word, toField(Math.max(1e-100, this.likeness.rateOf(repaired))));
    else if (this.vocabulary.counts[word] >= count) candidates.add(word);
  }

  estimate({ count }: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const { counts, genuine } = this.vocabulary;
    const word = fields[at];
    estimate.rate = word === NO_WORD ? fromField(fields[at + 1]) * tuning.unseenRate : tuning.seenRate * genuine[word];
    estimate.countRow = rateClass(word === NO_WORD ? 0 : Math.min(count, counts[word] / TUNING.usualRatio));
    estimate.source = word;
  }

  correction({ type }: Subject): string {
    return this.repaired(type.word);
  }

  describe({ type }: Subject): string {
    const [written] = ` ${type.word} `.match(this.pattern as RegExp) as RegExpMatchArray;
    return `"${this.repaired(type.word)}" damaged as many words are, with "${written.trim()}" for "${this.meant.get(written)?.trim()}"`;
  }

  /** The rules are drawn once, in the round before they are gathered. */
  refit(): void {
    if (++this.rounds !== TUNING.fitting.learnedRulesRound) return;
    this.state.rules = this.findRules();
    this.prepare();
  }

  private findRules(): DamageRule[] {
    const groups = new Map<number, { edit: Edit; level: number; types: number }>();
    for (const [edit, types] of this.typos.repeatedTypos()) {
      for (let level = 0; level < LEVELS; level++) {
        const key = extendHash(extendHash(writtenKey(edit, level), LEVELS), stretchKey(edit, level));
        const group = groups.get(key) ?? { edit, level, types: 0 };
        group.types += types;
        groups.set(key, group);
      }
    }
    const attested = [...groups.values()]
      .filter(({ types }) => types >= tuning.leastTypes)
      .map(({ edit, level, types }) => ({ rule: ruleOf(edit, level), key: writtenKey(edit, level), types }))
      .filter(({ rule: [written] }) => written.trim() !== "");
    const holders = this.holdersOf(attested.map(({ key }) => key));
    const kept = attested
      .filter(({ key, types }) => types >= tuning.leastShare * holders.get(key))
      .sort((a, b) => b.types - a.types || a.rule[0].length - b.rule[0].length || compareWords(a.rule[0], b.rule[0]));
    const general: DamageRule[] = [];
    for (const { rule } of kept)
      if (!general.some(([written, meant]) => rule[0] === written || rule[0].replace(written, meant) === rule[1]))
        general.push(rule);
    return general.slice(0, tuning.mostRules);
  }

  /** How many repeated types hold each stretch. A frequent word counts for many, or "the" could be taken for damage. */
  private holdersOf(keys: number[]): KeyTally {
    const { vocabulary } = this;
    const { codes, starts } = vocabulary.packed;
    const holders = new KeyTally();
    const wanted = BitFilter.withRoomFor(keys.length, 32);
    for (const key of keys) wanted.add(key);
    const ofWanted = { add: (key: number, amount: number): unknown => wanted.mayHave(key) && holders.add(key, amount) };
    for (let word = vocabulary.countingAtLeast(2) - 1; word >= 0; word--) {
      const tokens = vocabulary.genuine[word] * vocabulary.counts[word];
      const weight = vocabulary.state.represents[word] * (1 + tokens / tuning.tokensPerHolder);
      tallyStretches(codes, starts[word], starts[word + 1], ofWanted, weight);
    }
    return holders;
  }

  private prepare(): void {
    const written = this.state.rules.map(([each]) => each).sort((a, b) => b.length - a.length);
    this.meant = new Map(this.state.rules);
    // A judged word holds no character that a pattern would read as a sign.
    this.pattern = written.length > 0 ? new RegExp(written.join("|"), "g") : undefined;
  }

  private repaired(word: string): string {
    const spaced = ` ${word} `;
    if (!this.pattern || spaced.search(this.pattern) < 0) return word;
    return spaced.replace(this.pattern, (written) => this.meant.get(written) as string).trim();
  }
}
