import { increment } from "../../../lexicon/histogram.js";
import { differenceOf } from "../../difference.js";
import type { Candidates, Cause, Estimate } from "../cause.js";
import { errorCountShare, rateClass } from "../count-tables.js";
import type { MixedScriptsState } from "../model.js";
import { Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { Neighbourhood } from "./neighbourhood.js";

/** The scripts whose letters print alike. */
const SCRIPTS = [/\p{sc=Latin}/u, /\p{sc=Cyrillic}/u, /\p{sc=Greek}/u];
const MIXED = /\p{sc=Latin}[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}]\p{sc=Latin}/u;

/** The plain test comes first, since it is many times quicker. */
const isMixed = (word: string): boolean => /[^\0-\u036f]/.test(word) && MIXED.test(word);

export function findStrayLetters(vocabulary: Vocabulary, neighbourhood: Neighbourhood): MixedScriptsState {
  const { counts } = vocabulary;
  const evidence = new Map<string, number>();
  const spelling = new Spelling();
  counts.forEach((count, number) => {
    const word = vocabulary.wordAt(number);
    if (!isMixed(word)) return;
    neighbourhood.search(spelling.set(word), count, 1);
    if (neighbourhood.words.length === 0) return;
    const meant = vocabulary.wordAt(neighbourhood.words.items[0]);
    if (isMixed(meant) || meant.length !== word.length) return;
    const { from, to } = differenceOf(meant, word);
    if (from.length === 1) increment(evidence, to + from);
  });
  // Weakest first, so that in a map the best-attested reading of a letter comes last and stays.
  const pairs = [...evidence]
    .filter(([, times]) => times >= TUNING.mixedScripts.leastEvidence)
    .sort((a, b) => a[1] - b[1]);
  return SCRIPTS.map((script) =>
    pairs.flatMap(([[stray, meant]]) => (script.test(meant) && !script.test(stray) ? [[stray, meant]] : [])),
  );
}

/** The subject has look-alike letters from another script, perhaps more of them than any edit distance allows. */
export class MixedScripts implements Cause {
  readonly isError = true;
  readonly fixedCounts = errorCountShare;
  readonly kind = "ocr";
  private readonly letters: Map<string, string>[];

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly state: MixedScriptsState,
  ) {
    this.letters = this.state.map((pairs) => new Map(pairs));
  }

  gather({ type }: Subject, candidates: Candidates): void {
    if (!isMixed(type.word)) return;
    for (let script = 0; script < SCRIPTS.length; script++) {
      const repaired = this.repaired(type.word, script);
      if (!SCRIPTS.some((other, i) => i !== script && other.test(repaired)))
        candidates.add(script, this.vocabulary.find(repaired));
    }
  }

  estimate({ count }: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const word = fields[at + 1];
    estimate.rate =
      word === NO_WORD ? TUNING.mixedScripts.unseenRate : TUNING.mixedScripts.seenRate * this.vocabulary.genuine[word];
    estimate.countRow = rateClass(word === NO_WORD ? 0 : Math.min(count, this.vocabulary.counts[word]));
  }

  correction({ type }: Subject, fields: Int32Array, at: number): string {
    return this.repaired(type.word, fields[at]);
  }

  describe(subject: Subject, fields: Int32Array, at: number): string {
    return `"${this.correction(subject, fields, at)}" with look-alike letters from another script`;
  }

  seed(): number {
    return 10;
  }

  private repaired(word: string, script: number): string {
    return Array.from(word, (letter) => this.letters[script].get(letter) ?? letter).join("");
  }
}
