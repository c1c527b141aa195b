import type { ErrorKind } from "../judge.js";
import { causesFor, type LearningCauses } from "./causes.js";
import { EditKind } from "./errors/alignment.js";
import { Families } from "./features/family.js";
import { Mixture } from "./mixture.js";
import type { Foundation, Learned, Units } from "./model.js";
import { Subject } from "./subject.js";
import { TUNING } from "./tuning.js";
import { NO_WORD, Vocabulary } from "./vocabulary.js";
import { WordContexts } from "./word-contexts.js";
import type { Clitics } from "./words/clitics.js";

/** The stored model put to work: its vocabulary, its bigrams, its causes, and their mixture. */
export class FittedModel {
  readonly units: Units;
  readonly vocabulary: Vocabulary;
  readonly contexts: WordContexts | undefined;
  readonly causes: LearningCauses;
  readonly clitics: Clitics;
  readonly mixture: Mixture;
  readonly families: Families;
  /** Typists swap letters, and scanners never do. A list that lacks its rare types has lost its swaps too. */
  readonly isScanned: boolean;
  /** The share of all types that are typos, and run-ons, beyond doubt. */
  readonly sureShares: Record<"typos" | "runOns", number>;

  constructor(foundation: Foundation, learned: Learned) {
    this.units = foundation.units;
    const vocabulary = new Vocabulary(foundation.vocabulary);
    this.vocabulary = vocabulary;
    this.contexts = foundation.contexts && new WordContexts(vocabulary, foundation.contexts);
    const { learning, all, clitics } = causesFor(vocabulary, this.contexts, learned);
    this.causes = learning;
    this.clitics = clitics;
    this.families = new Families(vocabulary, learning.suffixes.state.rules, learning.prefixes.state.rules);
    const subject = new Subject(vocabulary, foundation.units);
    this.mixture = new Mixture(all, subject, vocabulary, this.contexts, learned.likelihoods);
    this.isScanned =
      this.units.input === 1 && learning.typos.edits.shareOfKind(EditKind.swap) < TUNING.typos.scannedSwapShare;
    const sureShareOf = (cause: string): number =>
      ((learned.likelihoods[cause]?.sureTypes ?? 0) + 1) / vocabulary.state.types;
    this.sureShares = { typos: sureShareOf("typos"), runOns: sureShareOf("runOns") };
  }

  /** What the causes have learned, as the model stores it. */
  learned(): Learned {
    const states = Object.entries(this.causes).map(([name, { state }]) => [name, state]);
    const likelihoods = this.mixture.components.map(({ name, likelihood }) => [name, likelihood.state]);
    return { ...Object.fromEntries(states), likelihoods: Object.fromEntries(likelihoods) };
  }

  /** In a scanned corpus nobody spelled anything, so a wrong letter was misread. */
  kindHere(kind: ErrorKind): ErrorKind {
    return kind === "misspelling" && this.isScanned ? "ocr" : kind;
  }

  /** How often the input has a word of the vocabulary or, in text, a pair of them. */
  inputCountOf(phrase: string): number {
    const { vocabulary, contexts } = this;
    const words = phrase.split(" ").map((word) => vocabulary.find(word));
    if (words.includes(NO_WORD)) return 0;
    if (words.length === 1) return vocabulary.state.inputCounts[words[0]];
    return contexts && words.length === 2 ? contexts.bigrams.get(contexts.ids[words[0]], contexts.ids[words[1]]) : 0;
  }
}
