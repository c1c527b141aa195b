import { differenceOf } from "../difference.js";

/** What a language allows, as data. A first capital needs no rule: words are judged case-folded. */
export interface LanguageRules {
  /** Letters that join the parts of a compound. */
  links: string[];
  /** Sets of spellings that may replace each other anywhere in a word. */
  variations: string[][];
  /** Sets of endings that may replace each other. */
  endings: string[][];
}

/** Reynaert 2006, 4.2. */
export const DUTCH_RULES: LanguageRules = { links: ["s", "n", "-"], variations: [], endings: [] };

/** The thesis, 3.5.1. */
export const ENGLISH_RULES: LanguageRules = {
  links: [],
  variations: [["s", "z"]],
  endings: [
    ["e", "y"],
    ["s", "d", "r"],
    ["s", "'s"],
  ],
};

function pairIn(sets: string[][], fits: (a: string, b: string) => boolean): [string, string] | undefined {
  for (const set of sets) for (const a of set) for (const b of set) if (a !== b && fits(a, b)) return [a, b];
  return undefined;
}

export function allowedVariation(rules: LanguageRules, focus: string, variant: string): [string, string] | undefined {
  const changedAt = differenceOf(focus, variant).before.length;
  return pairIn(rules.variations, (a, b) => {
    for (let at = Math.max(0, changedAt - a.length); at <= changedAt; at++) {
      if (focus.startsWith(a, at) && focus.slice(0, at) + b + focus.slice(at + a.length) === variant) return true;
    }
    return false;
  });
}

export function allowedEnding(rules: LanguageRules, focus: string, variant: string): [string, string] | undefined {
  return pairIn(rules.endings, (a, b) => focus.endsWith(a) && focus.slice(0, focus.length - a.length) + b === variant);
}
