import type { FittedModel } from "../judge/learned/fitted-model.js";
import { isJudged } from "../judge/learned/spelling.js";
import { NO_WORD } from "../judge/learned/vocabulary.js";
import { LIMITS } from "../limits.js";
import type { CandidateFinder, WordOptions } from "./candidates.js";
import type { LanguageModel } from "./language-model.js";

export interface Join {
  correction: string;
  number: number;
  confidence: number;
}

/** What lies between two pieces. Debris is a misread hyphen, or a speck from the margin after a true one. */
export type Seam = "space" | "hyphen" | "debris";

const DEBRIS = /^(?:[-‐][^\s]? +[^\s]{0,2} *|[.,:;'·•~_=*^] ?| [.,:;'·•~_=*^] ?)$/u;

export function seamOf(between: string): Seam | undefined {
  if (/^[ \t]+$/.test(between)) return "space";
  if (/^[-‐¬]\s+$/.test(between)) return /\n.*\n/s.test(between) ? undefined : "hyphen";
  return DEBRIS.test(between) ? "debris" : undefined;
}

/** After a hyphen, how much likelier it is that a word was split than that two words stand so. */
const HYPHEN_ODDS = 20;
/** How often a word that the run never saw whole is behind a hyphen. */
const UNSEEN_WHOLE = 0.002;
/** The run only finds the splits whose piece is a rare word, and those are a small part of all. */
const SPLITS_PER_FRAGMENT = 10;
const MOST_SPLIT_RATE = 1e-2;
const MOST_REMEMBERED = 50_000;

/** Weighs reading two neighbouring tokens as one word that was split. */
export class JoinFinder {
  private readonly wholes = new Map<string, WordOptions>();

  constructor(
    private readonly model: FittedModel,
    private readonly language: LanguageModel,
    private readonly finder: CandidateFinder,
  ) {}

  /** A quick test that rules out most pairs of words. */
  mayJoin(first: WordOptions, second: WordOptions): boolean {
    const whole = first.word + second.word;
    return whole.length <= LIMITS.judgedLength && this.model.vocabulary.find(whole) !== NO_WORD;
  }

  joinOf(first: WordOptions, second: WordOptions, seam: Seam): Join | undefined {
    const whole = first.word + second.word;
    if (!isJudged(whole)) return undefined;
    const { correction, number, mass } = this.readingOf(whole);
    const apart = this.massApart(first, second, seam);
    const odds =
      seam === "hyphen"
        ? Math.max(mass, UNSEEN_WHOLE) / (apart / HYPHEN_ODDS + this.massHyphenated(first, second))
        : (mass * Math.min(MOST_SPLIT_RATE, SPLITS_PER_FRAGMENT * this.model.causes.splitWords.state.rate)) / apart;
    // The odds are infinite for a piece that is certainly no word.
    return { correction, number, confidence: 1 / (1 + 1 / odds) };
  }

  /** The joined word may have a typo of its own. */
  private readingOf(whole: string): { correction: string; number: number; mass: number } {
    if (this.wholes.size > MOST_REMEMBERED) this.wholes.clear();
    const options = this.wholes.get(whole) ?? this.finder.optionsFor(whole, whole);
    this.wholes.set(whole, options);
    const [best] = options.candidates;
    if (best && !options.isRealWord && best.kind !== "run-on" && best.mass > 2 * options.keepMass)
      return { correction: best.correction, number: best.first, mass: best.mass };
    return { correction: whole, number: options.number, mass: options.keepMass };
  }

  /** How often the two would stand together as words in their own right, not counting this time. */
  private massApart(first: WordOptions, second: WordOptions, seam: Seam): number {
    const { language } = this;
    const together = language.together(first.number, second.number);
    // A piece that is only ever seen beside the other piece is no word.
    const standing = ({ keepMass, number }: WordOptions): number => {
      const count = number === NO_WORD ? 1 : this.model.vocabulary.counts[number];
      return (Math.min(1, keepMass / count) * (Math.max(0, count - together) + 0.1)) / count;
    };
    const attested = seam !== "space" && !(first.isRealWord && second.isRealWord) ? 0 : Math.max(0, together - 1);
    return (attested + language.byChance(first.number, second.number)) * standing(first) * standing(second);
  }

  private massHyphenated(first: WordOptions, second: WordOptions): number {
    const { vocabulary } = this.model;
    const hyphenated = `${first.word}-${second.word}`;
    const number = isJudged(hyphenated) ? vocabulary.find(hyphenated) : NO_WORD;
    if (number !== NO_WORD) return vocabulary.counts[number] * vocabulary.genuine[number];
    return first.isRealWord && second.isRealWord ? UNSEEN_WHOLE * 2 : 0;
  }
}
