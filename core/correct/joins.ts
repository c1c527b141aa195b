import { Gap } from "../context/chunk-words.js";
import type { Finding } from "../judge/judge.js";
import type { Scales } from "../judge/learned/scales.js";
import { isJudged } from "../judge/learned/spelling.js";
import { NO_WORD } from "../judge/learned/vocabulary.js";
import type { WordOptions } from "./candidates.js";
import type { LanguageModel } from "./language-model.js";

export interface Join {
  correction: string;
  number: number;
  confidence: number;
}

/** After a hyphen, how much likelier it is that a word was split than that two words stand so. */
const HYPHEN_ODDS = 300;
/** How often a word that the run never saw whole is behind a split. */
const UNSEEN_WHOLE = 0.002;
const MOST_SPACE_RATE = 1e-3;

/** Weighs reading two neighbouring tokens as one word that was split. */
export class JoinFinder {
  constructor(
    private readonly scales: Scales,
    private readonly language: LanguageModel,
    private readonly findings: ReadonlyMap<string, Finding>,
  ) {}

  joinOf(first: WordOptions, second: WordOptions, gap: number): Join | undefined {
    const { vocabulary, splitWords } = this.scales;
    const hyphen = gap !== Gap.space;
    if (!hyphen && first.isRealWord && second.isRealWord && this.language.together(first.number, second.number) > 2)
      return undefined;
    const whole = first.word + second.word;
    const seen = isJudged(whole) ? vocabulary.find(whole) : NO_WORD;
    if ((seen === NO_WORD && !hyphen) || !isJudged(whole)) return undefined;
    const finding = this.findings.get(whole);
    const correction = finding?.safe && finding.kind !== "run-on" ? finding.correction : whole;
    const number = correction === whole ? seen : vocabulary.find(correction);
    const wholeMass = number === NO_WORD ? UNSEEN_WHOLE : vocabulary.counts[number] * vocabulary.genuine[number];
    const apart = this.massApart(first, second, hyphen);
    const odds = hyphen
      ? (wholeMass * HYPHEN_ODDS) / (apart * HYPHEN_ODDS ** 0.5 + this.massHyphenated(first, second) * HYPHEN_ODDS)
      : (wholeMass * Math.min(MOST_SPACE_RATE, splitWords.state.rate)) / apart;
    return { correction, number, confidence: odds / (1 + odds) };
  }

  /** How often the two would stand together as words in their own right, not counting this time. */
  private massApart(first: WordOptions, second: WordOptions, hyphen: boolean): number {
    const { language } = this;
    const together = language.together(first.number, second.number);
    // A piece that is only ever seen beside the other piece is no word.
    const standing = ({ keepMass, number }: WordOptions): number => {
      const count = number === NO_WORD ? 1 : this.scales.vocabulary.counts[number];
      return (Math.min(1, keepMass / count) * (Math.max(0, count - together) + 0.1)) / count;
    };
    const attested = hyphen && !(first.isRealWord && second.isRealWord) ? 0 : Math.max(0, together - 1);
    return (attested + language.byChance(first.number, second.number)) * standing(first) * standing(second);
  }

  private massHyphenated(first: WordOptions, second: WordOptions): number {
    const { vocabulary } = this.scales;
    const hyphenated = `${first.word}-${second.word}`;
    const number = isJudged(hyphenated) ? vocabulary.find(hyphenated) : NO_WORD;
    if (number !== NO_WORD) return vocabulary.counts[number] * vocabulary.genuine[number];
    return first.isRealWord && second.isRealWord ? UNSEEN_WHOLE * 2 : 0;
  }
}
