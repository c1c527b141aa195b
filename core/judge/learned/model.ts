import type { MixedScriptsState } from "./errors/mixed-scripts.js";
import type { RunOnsState } from "./errors/run-ons.js";
import type { SplitWordsState } from "./errors/split-words.js";
import type { TyposState } from "./errors/typos.js";
import type { Units } from "./subject.js";
import type { VocabularyState } from "./vocabulary.js";
import type { WordContextsState } from "./word-contexts.js";
import type { AffixRules } from "./words/affix-rules.js";
import type { CompoundsState } from "./words/compounds.js";
import type { VariationRules } from "./words/variation-rules.js";
import type { WordLikenessState } from "./words/word-likeness.js";

export interface LearnedSettings {
  maxDistance: number;
  minConfidence: number;
}

/** What is given before anything is learned. */
export interface Foundation extends LearnedSettings {
  units: Units;
  vocabulary: VocabularyState;
  contexts?: WordContextsState;
}

/** How often, how capitalised and how backed the types of one explanation are. */
export interface TraitsState {
  counts: Float32Array;
  capitals: Float32Array;
  backing: Float32Array;
}

export interface Learned {
  typos: TyposState;
  variations: VariationRules;
  runOns: RunOnsState;
  mixedScripts: MixedScriptsState;
  splitWords: SplitWordsState;
  likeness: WordLikenessState;
  suffixes: AffixRules;
  prefixes: AffixRules;
  compounds: CompoundsState;
  traits: Record<string, TraitsState>;
}

export interface LearnedModel extends Foundation {
  method: "learned";
  learned: Learned;
  /** Set when the list was too small to learn from. */
  cautious: boolean;
}
