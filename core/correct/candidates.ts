import { anagramKey } from "../anagram/anagram-key.js";
import { distanceBetween, EditDistance } from "../anagram/edit-distance.js";
import { errorKind } from "../judge/error-kind.js";
import type { ErrorKind, Finding } from "../judge/judge.js";
import type { LearnedJudge } from "../judge/learned/learned-judge.js";
import { isJudged, Spelling } from "../judge/learned/spelling.js";
import { kindOf, totalWeight } from "../judge/learned/verdict.js";
import { NO_WORD } from "../judge/learned/vocabulary.js";
import { unseenType } from "../lexicon/type-table.js";
import type { LanguageModel } from "./language-model.js";
import { TUNING } from "./tuning.js";

/** What a token may have been meant as. Masses are tokens expected in a corpus the size of the run's. */
export interface Candidate {
  correction: string;
  kind: ErrorKind;
  /** The vocabulary's words at its two ends, for the language model. */
  first: number;
  last: number;
  /** By the errors that the run's own corpus makes. */
  mass: number;
  distance: number;
  /** By slips of any kind, to be multiplied by the text's rate of slips, once for each edit. */
  slipMass: number;
}

/** All that is known of a word before its context is seen. */
export interface WordOptions {
  word: string;
  number: number;
  /** The mass of tokens for which it was meant. */
  keepMass: number;
  candidates: Candidate[];
  /** Whether the run judged it, with all its contexts. */
  wasJudged: boolean;
  /** Of the run's tokens. It shows whether a text is in the run's language. */
  share: number;
  /** The probability that it is an error, before its context here is seen. */
  doubt: number;
  isListed: boolean;
  /** Seen often enough for its own bigrams to tell where it is meant. Those of "dont" only mirror "don't". */
  isFrequent: boolean;
  /** An established word, where any error is a real-word error. */
  isRealWord: boolean;
  /** An error that the run never saw and has little doubt about. Their rate shows how noisy a text is. */
  isFreshError: boolean;
  /** Set for TISC's absolute correction: the run or the user has already decided. */
  absolute: Finding | undefined;
}

const LEAST_CANDIDATE_SHARE = 1e-7;

/** How likely a slip is to make this very typo, relative to one that drops a given letter. */
function slipShare(word: string, typo: string, distance: number): number {
  const added = Math.max(0, typo.length - word.length);
  const lost = Math.max(0, word.length - typo.length);
  const others = distance - added - lost;
  const swapped = others > 0 && anagramKey(word) === anagramKey(typo);
  return 0.06 ** added * (swapped ? 1 : others > 0 && distance > 1 ? 0.1 : 0.02) ** others;
}

/** Finds candidates on TISC's three tiers: the word, its compound parts (both through the judge), and its bigrams. */
export class CandidateFinder {
  private readonly spelling = new Spelling();
  private readonly distance = new EditDistance();

  constructor(
    private readonly judge: LearnedJudge,
    private readonly language: LanguageModel,
    private readonly findings: Pick<ReadonlyMap<string, Finding>, "get">,
    private readonly kept: ReadonlySet<string>,
  ) {}

  optionsFor(word: string, form: string): WordOptions {
    const { judge } = this;
    const { vocabulary } = judge.model;
    const finding = this.findings.get(word);
    const judged = isJudged(word);
    const number = judged ? vocabulary.find(word) : NO_WORD;
    const seen = number === NO_WORD ? (finding?.typoCount ?? 0) / judge.unit : vocabulary.counts[number];
    const absolute = finding?.safe ? finding : undefined;
    const options: WordOptions = {
      word,
      number,
      keepMass: Math.max(1, seen),
      candidates: [],
      wasJudged: seen > 0,
      share: seen < 1 ? 0 : seen / vocabulary.state.tokens,
      doubt: 0,
      isListed: finding !== undefined,
      isFrequent: seen >= TUNING.words.frequentCount && finding?.kind !== "apostrophe",
      isRealWord: !finding,
      isFreshError: false,
      absolute,
    };
    if (!judged || this.kept.has(word)) return options;

    const count = Math.max(1, seen) * judge.unit;
    const capitalised =
      number === NO_WORD ? (form === word ? 0 : count) : (count * vocabulary.state.capitals[number]) / 2;
    const type = { ...unseenType(word), count, capitalised, inDictionary: judge.isInDictionary(word) };
    const { genuine, corrections, error } = judge.consider(type, true);
    const errorWeight = totalWeight(corrections);
    // The run saw the word's contexts too, so its own verdict comes first.
    const confidence = finding?.confidence ?? (number === NO_WORD ? error : Math.min(0.5, error));
    const mass = seen || errorWeight + totalWeight(genuine);
    options.doubt = confidence;
    options.keepMass = mass * (1 - confidence);
    options.isRealWord = !finding && (seen >= TUNING.words.realCount || type.inDictionary);
    options.isFreshError = seen === 0 && errorWeight > TUNING.slips.sureOdds * totalWeight(genuine);
    for (const each of corrections) {
      const { correction, weight } = each;
      const candidate = this.candidate(
        word,
        correction,
        kindOf(word, each),
        errorWeight > 0 ? (mass * confidence * weight) / errorWeight : 0,
        options.isRealWord,
      );
      if (candidate.mass + candidate.slipMass * 0.01 > LEAST_CANDIDATE_SHARE * options.keepMass)
        options.candidates.push(candidate);
    }
    return options;
  }

  /** The bigram tier: words too far away for the word tier, which are seen beside one of the token's neighbours. */
  besideNeighbours({ word, candidates, number }: WordOptions, left: number, right: number): Candidate[] {
    const { vocabulary, causes } = this.judge.model;
    const { codes, starts } = vocabulary.packed;
    if (!isJudged(word)) return [];
    const { length, codes: letters } = this.spelling.set(word);
    const limit = Math.min(3, Math.ceil(length / 2));
    const found = new Map<number, Candidate>();
    this.distance.setWord(letters, 0, length);
    for (const companions of [this.language.wordsBeside(left, 1), this.language.wordsBeside(right, 0)]) {
      for (const other of companions) {
        const distance = this.distance.to(codes, starts[other], starts[other + 1], limit);
        if (
          distance > limit ||
          other === number ||
          found.has(other) ||
          this.judge.model.clitics.setApart(this.spelling, other) ||
          candidates.some((each) => each.first === other && each.last === other)
        )
          continue;
        const correction = vocabulary.wordAt(other);
        const mass = causes.typos.expectedTypos(other, this.spelling, distance) * vocabulary.genuine[other];
        found.set(other, this.candidate(word, correction, errorKind(word, correction), mass, false));
      }
    }
    return [...found.values()];
  }

  private candidate(
    word: string,
    correction: string,
    usualKind: ErrorKind,
    mass: number,
    isRealWord: boolean,
  ): Candidate {
    const { vocabulary, causes } = this.judge.model;
    const kind = this.judge.model.kindHere(usualKind);
    const parts = correction.split(" ");
    const [first, last] = [vocabulary.find(parts[0]), vocabulary.find(parts[parts.length - 1])];
    const distance = distanceBetween(word, correction);
    if (parts.length > 1 || first === NO_WORD || distance > 3)
      return { correction, kind, first, last, mass, distance, slipMass: 0 };
    const slipMass = vocabulary.counts[first] * vocabulary.genuine[first] * slipShare(correction, word, distance);
    // That a word is genuine does not keep some of its tokens from being typos of another.
    const hidden = isRealWord ? causes.typos.expectedTypos(first, this.spelling.set(word), distance) : 0;
    return { correction, kind, first, last, mass: mass + hidden, distance, slipMass };
  }
}
