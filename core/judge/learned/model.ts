/**
 * The learned model as it is stored: named typed arrays and plain values, which are used where they lie.
 * This file is the specification. The classes may change freely; a change here is a change of format.
 * An array "by word" is indexed by the word's number in the vocabulary. A key table is `KeyTableSlots`.
 */
import type { FocusTables } from "../../anagram/focus-tables.js";
import type { PackedWords } from "../../anagram/packed-words.js";
import type { KeyTableSlots } from "../../collections/key-table.js";
import type { BigramRows } from "../../context/bigram-counts.js";
import type { Pattern } from "../judge.js";

export interface LearnedSettings {
  maxDistance: number;
  minConfidence: number;
  normaliseVariants: boolean;
}

/** Counts are divided by these, so that a list that was cut off or multiplied reads like any other. */
export interface Units {
  input: number;
  background: number;
}

/** The words, most frequent first. */
export interface VocabularyState extends PackedWords {
  /** A hash table of (first hash, second hash, number + 1), and a Bloom filter over the first hash. */
  slots: Int32Array;
  filter: Int32Array;
  /** The words' numbers, ordered roughly by their first letters. */
  alphabetical: Int32Array;
  /** By word: its count in units, background included, and as the input has it. */
  counts: Float32Array;
  inputCounts: Float64Array;
  /** By word: how many typos it invites. */
  exposure: Float32Array;
  /** By word: 0 if it is mostly in small letters, 2 if nearly always capitalised, else 1. */
  capitals: Uint8Array;
  inDictionary: Uint8Array;
  /** By word: how many types of the list it stands for, which is more than 1 if it was sampled. */
  represents: Float32Array;
  /** By word: the probability that it is a word in its own right. */
  genuine: Float32Array;
  tokens: number;
  /** How many types the words stand for. */
  types: number;
  /** The share of the input's tokens that the dictionaries have; 0 without any. */
  dictionaryShare: number;
}

export interface WordContextsState {
  bigrams: BigramRows;
  /** By word: its id among the bigrams. */
  ids: Int32Array;
  /** For each word, on its left and then on its right: how many different words stand there, and how many tokens. */
  sides: Float32Array;
  /** How often each neighbour stands on each side of rare words: of all, and of each class. */
  besideRare: KeyTableSlots;
  /** The input's count for one occurrence. */
  unit: number;
}

export interface SoundsState {
  /** The alphabet, and for each letter the consonant that stands for its sound; 0 for a vowel. */
  letters: Int32Array;
  sounds: Int32Array;
  /** Each key of each word as one number, sorted: the key in the high bits, the word in the low 21. */
  entries: Float64Array;
}

export interface EditRatesState {
  /** For each stretch of characters, the exposure of the focus words that hold it. */
  chances: KeyTableSlots;
  /** The typos credited to each edit at each level. */
  typos: KeyTableSlots;
  /** The same by kind, for inner, first and last place. */
  kindTypos: Float64Array;
  /** The exposure of all focus words, and of their doubled letters. */
  words: number;
  doubles: number;
}

export interface DifficultyState {
  /** By word: its typos among the vocabulary's words, how many words like it have, and how far it was counted as one. */
  typos: Float32Array;
  expected: Float32Array;
  own: Float32Array;
}

export interface TyposState {
  /** By distance, from 1: the index of the focus words that are found at it. */
  tiers: Record<number, FocusTables>;
  sounds: SoundsState;
  edits: EditRatesState;
  difficulty: DifficultyState;
  /** How much likelier an edit is in a word that already has one, for each pair of kinds. */
  clustering: Float64Array;
}

export interface VariationRules {
  /** For each accepted edit, by its key at some level: the share of words that have the variant. */
  edits: [key: number, share: number][];
  /** The keys of those that may as well be inflections. Their words are left alone, but are not listed as variants. */
  unlisted: number[];
  /** Accents that writers may add at will, such as Dutch stress marks, and those that they may also leave off. */
  optionalMarks: string;
  droppableMarks: string;
  /** The same for marks that stand on their own, such as Arabic vowel signs. */
  looseMarks: string;
  patterns: Pattern[];
  /** By word: 1 if it may be a variant. */
  variants: Uint8Array;
}

export interface AlternationsState {
  /** For each stretch of characters, how many frequent words hold it. */
  holders: KeyTableSlots;
  /** The pairs of comparable count: a word, its twin, and the keys of their edit at each level, forth and back. */
  twins: Int32Array;
  /** For each edit at each level, how many of those it turns into another word of comparable count. */
  pairs: KeyTableSlots;
  /** For each length, how many more such pairs a word has than the mean. */
  byLength: Float64Array;
}

export interface RunOnsState {
  /** The share of all parts' exposure that each letter ends and starts. */
  letterShares: KeyTableSlots;
  /** The summed exposure of all parts, each as a share of the tokens. */
  spread: number;
  /** Run-ons by their number of words; the last is for that many or more. */
  byLength: Float64Array;
  /** Lost spaces by the letter before, the letter after, and both. */
  joins: KeyTableSlots;
}

export interface SplitWordsState {
  /** Fragments for each unit of exposure, at one place in a word. */
  rate: number;
}

/** For Latin, Cyrillic and Greek: the letter of its own that each stray letter stands for. */
export type MixedScriptsState = [stray: string, meant: string][][];

/** What is written and what was meant, with a space for the word's edge. */
export type DamageRule = [written: string, meant: string];

export interface DamageState {
  /** Best attested first. */
  rules: DamageRule[];
}

export interface LettersState {
  /** By the hash of a gram: what it multiplies a word's probability by. */
  factors: KeyTableSlots;
  /** The same for the start of a word, and for a character that no word has. */
  start: number;
  unknown: number;
}

export interface WordLikenessState {
  letters: LettersState;
  /** By word: the probability of its letters, had it not been learned from. */
  probabilities: Float64Array;
  /** How many types of the list are genuine. */
  types: number;
  /** For each length, the share of genuine types that are neither derived nor compound. */
  plainShares: Float64Array;
}

/** Replaces one affix by another. Either may be empty. */
export interface AffixRule {
  from: string;
  to: string;
  /** The share of frequent words with `from` that have a counterpart with `to` of comparable count. */
  productivity: number;
  /** For a rule that only adds: the share of the commonest words that are seen with it at all, beyond what slips explain. */
  reach: number;
}

/** The rules of one end of the word, with their statistics by the stem's nearest one and two characters. */
export interface AffixRules {
  rules: AffixRule[];
  links: KeyTableSlots;
  bases: KeyTableSlots;
  /** A Bloom filter with a slot for each hash of a stem, and in it bits for each `from` that makes a word of the stem. */
  stems: Int32Array;
  /** The middle count of the words on which `reach` was measured. */
  reachCount: number;
}

export interface CompoundsState {
  /** By word: how many of the vocabulary's words it starts and ends, and how many words like it do. */
  starts: Float32Array;
  ends: Float32Array;
  expectedStarts: Float32Array;
  expectedEnds: Float32Array;
  /** The same starts by linking character, for each word and for all. */
  linked: KeyTableSlots;
  /** By word: how far it was counted as a compound, to leave that out when it is weighed itself. */
  own: Float32Array;
  /** Compounds in the vocabulary, and in the whole list. */
  counted: number;
  total: number;
}

/** How often, how capitalised and how backed the types of one cause are, as tables of P(column | row). */
export interface TypeLikelihoodState {
  counts: Float32Array;
  capitals: Float32Array;
  backing: Float32Array;
  /** How many types it explains beyond doubt. */
  sureTypes: number;
}

export interface Learned {
  typos: TyposState;
  variations: VariationRules;
  alternations: AlternationsState;
  runOns: RunOnsState;
  splitWords: SplitWordsState;
  mixedScripts: MixedScriptsState;
  damage: DamageState;
  likeness: WordLikenessState;
  suffixes: AffixRules;
  prefixes: AffixRules;
  compounds: CompoundsState;
  /** By the name of the cause. */
  likelihoods: Record<string, TypeLikelihoodState>;
}

/** What is given before anything is learned. */
export interface Foundation extends LearnedSettings {
  units: Units;
  vocabulary: VocabularyState;
  contexts?: WordContextsState;
}

export interface LearnedModel extends Foundation {
  method: "learned";
  learned: Learned;
  /** Set when the list was too small to learn from. */
  cautious: boolean;
}
