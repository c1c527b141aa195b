import type { Usage } from "../../core/context/usage.js";
import { Corrector } from "../../core/correct/corrector.js";
import type { Finding, Judge } from "../../core/judge/judge.js";
import { LearnedJudge } from "../../core/judge/learned/learned-judge.js";
import type { LearnedModel } from "../../core/judge/learned/model.js";
import { RuleJudge, type RuleModel } from "../../core/judge/rules/rule-judge.js";
import { type KnownEntry, UserWordsJudge } from "../../core/judge/user-words.js";
import { unseenType } from "../../core/lexicon/type-table.js";
import { type HunspellFiles, loadHunspell } from "../../formats/hunspell.js";

/** What the fit learns, and all that judging a word needs besides the word itself. */
export interface StoredModel {
  fitted: RuleModel | LearnedModel;
  known: KnownEntry[];
  /** The user's Hunspell dictionaries, numbered from 0, for the words that the corpus lacks. */
  hunspell?: Record<number, HunspellFiles>;
}

/** The method alone, and the method under the user's own lists. */
export interface Judges {
  method: LearnedJudge | RuleJudge;
  judge: Judge;
  known: KnownEntry[];
}

export async function judgesFor({ fitted, known, hunspell = {} }: StoredModel): Promise<Judges> {
  const spellCheck = await loadHunspell(Object.values(hunspell));
  const method = fitted.method === "learned" ? new LearnedJudge(fitted, spellCheck) : new RuleJudge(fitted);
  return { method, judge: new UserWordsJudge(method, known), known };
}

/** The run must be a learned one. Known errors are corrected in new text too, whether or not the run saw them. */
export function correctorOver(
  { method, judge, known }: Judges,
  findings: Pick<ReadonlyMap<string, Finding>, "get" | "has">,
  kept: string[] = [],
  usage?: Usage,
): Corrector {
  const keep = new Set([...kept, ...known.flatMap(([, corrections]) => corrections)]);
  const supplied = new Map<string, Finding | undefined>();
  for (const [typo] of known)
    if (!keep.has(typo) && !findings.has(typo)) supplied.set(typo, judge.judge(unseenType(typo)));
  const all = { get: (word: string): Finding | undefined => findings.get(word) ?? supplied.get(word) };
  return new Corrector(method as LearnedJudge, all, keep, usage);
}
