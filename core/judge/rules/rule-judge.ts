import { distanceBetween } from "../../anagram/edit-distance.js";
import { FocusIndex } from "../../anagram/focus-index.js";
import { packWords } from "../../anagram/packed-words.js";
import type { WordType } from "../../lexicon/type-table.js";
import type { ZipfThresholds } from "../../lexicon/zipf-filter.js";
import { LIMITS } from "../../limits.js";
import { writeCodePoints } from "../../words.js";
import { errorKind } from "../error-kind.js";
import { type Finding, type Judge, timesSeen } from "../judge.js";
import type { LanguageRules } from "./language-rules.js";
import { type CorpusFacts, RULES } from "./rules.js";

/** The column of a type that the Zipf filter reads. */
export type Level = "count" | "background" | "cooccurrences";

export interface RuleModel {
  method: "paper" | "thesis";
  maxDistance: number;
  level: Level;
  /** Most frequent first. */
  focus: { words: string[]; counts: Float64Array; levels: Float64Array };
  thresholds: ZipfThresholds;
  wellFormed: string[];
  suffixes: string[];
  language: LanguageRules;
}

interface Candidate {
  focus: number;
  distance: number;
  /** The reason to let the type go as a variant of this focus word, if there is one. */
  release: string | undefined;
}

const MOST_PER_KEY = 256;
const MOST_ALTERNATIVES = 4;
const MOST_EXPLAINED = 20;

/** Decides by the published rules: a variant that no rule lets go is an error. */
export class RuleJudge implements Judge {
  private readonly index: FocusIndex;
  private readonly facts: CorpusFacts;
  private readonly codes = new Int32Array(LIMITS.wordLength * 3);

  constructor(private readonly model: RuleModel) {
    this.index = new FocusIndex(packWords(model.focus.words), model.maxDistance, MOST_PER_KEY);
    this.facts = { ...model, wellFormed: new Set(model.wellFormed), suffixes: new Set(model.suffixes) };
  }

  /** The numbers of the focus words that retain the type as their variant. */
  retainedBy(type: WordType): number[] {
    return this.candidates(type).flatMap(({ focus, release }) => (release ? [] : [focus]));
  }

  judge(type: WordType): Finding | undefined {
    const [best, ...others] = this.retainedBy(type);
    if (best === undefined) return undefined;
    const { words, counts } = this.model.focus;
    return {
      typo: type.word,
      correction: words[best],
      confidence: null,
      safe: others.length === 0,
      typoCount: type.count,
      correctionCount: counts[best],
      distance: distanceBetween(type.word, words[best]),
      kind: errorKind(type.word, words[best]),
      alternatives: others.slice(0, MOST_ALTERNATIVES).map((focus) => words[focus]),
      reason: `A variant of the focus word "${words[best]}" that no rule lets go.`,
    };
  }

  explain(type: WordType): string[] {
    const { words, counts } = this.model.focus;
    const candidates = this.candidates(type);
    if (candidates.length === 0) return [`No focus word lies within distance ${this.model.maxDistance}.`];
    const lines = candidates.map(({ focus, distance, release }) => {
      const outcome = release ? `let go by the ${release}` : "retained, as no rule lets it go";
      return `  ${words[focus]} (${timesSeen(counts[focus])}, distance ${distance}): ${outcome}`;
    });
    const more = lines.length > MOST_EXPLAINED ? [`  and ${lines.length - MOST_EXPLAINED} more`] : [];
    return ["Focus words that retrieve it:", ...lines.slice(0, MOST_EXPLAINED), ...more];
  }

  /** Nearest first, then most frequent. */
  private candidates(type: WordType): Candidate[] {
    const { model, index, facts } = this;
    const length = writeCodePoints(type.word, this.codes);
    if (length > LIMITS.judgedLength) return [];
    index.search(this.codes, 0, length);
    const count = model.level === "background" ? type.background : type.count;
    const variant = { word: type.word, level: type[model.level], count, foreign: type.foreign };
    const candidates: Candidate[] = [];
    for (let i = 0; i < index.found.length; i++) {
      const focus = index.found.items[i];
      const distance = index.distances.items[i];
      if (distance === 0) continue;
      const pair = { focus: { word: model.focus.words[focus], level: model.focus.levels[focus] }, variant };
      let release: string | undefined;
      for (const rule of RULES[model.method]) release ??= rule(pair, facts);
      candidates.push({ focus, distance, release });
    }
    return candidates.sort((a, b) => a.distance - b.distance || a.focus - b.focus);
  }
}
