import { increment } from "../../../lexicon/histogram.js";
import { differenceOf } from "../../difference.js";
import type { Clues, Description, Explainer, Reading } from "../explainer.js";
import { rateClass } from "../shares.js";
import { Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import type { Neighbourhood } from "./neighbourhood.js";

/** For each script, the letter of its own that each stray letter stands for. */
export type MixedScriptsState = [stray: string, meant: string][][];

/** The scripts whose letters print alike. */
const SCRIPTS = [/\p{sc=Latin}/u, /\p{sc=Cyrillic}/u, /\p{sc=Greek}/u];
const MIXED = /\p{sc=Latin}[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}]\p{sc=Latin}/u;
const LEAST_EVIDENCE = 3;
/** Such a word is almost never meant, whether or not its repaired form was seen. */
const RATE = { seen: 1, unseen: 0.01 };

function findStrayLetters(vocabulary: Vocabulary, neighbourhood: Neighbourhood): MixedScriptsState {
  const { words, counts } = vocabulary.state;
  const evidence = new Map<string, number>();
  const spelling = new Spelling();
  words.forEach((word, number) => {
    if (!MIXED.test(word)) return;
    neighbourhood.search(spelling.set(word), counts[number], 1);
    const meant = words[neighbourhood.words.items[0]];
    if (neighbourhood.words.length === 0 || MIXED.test(meant) || meant.length !== word.length) return;
    const { from, to } = differenceOf(meant, word);
    if (from.length === 1) increment(evidence, to + from);
  });
  // Weakest first, so that in a map the best-attested reading of a letter comes last and stays.
  const pairs = [...evidence].filter(([, times]) => times >= LEAST_EVIDENCE).sort((a, b) => a[1] - b[1]);
  return SCRIPTS.map((script) =>
    pairs.flatMap(([[stray, meant]]) => (script.test(meant) && !script.test(stray) ? [[stray, meant]] : [])),
  );
}

/** The subject has look-alike letters from another script, perhaps more of them than any edit distance allows. */
export class MixedScripts implements Explainer {
  readonly state: MixedScriptsState;
  private readonly letters: Map<string, string>[];

  constructor(
    private readonly vocabulary: Vocabulary,
    neighbourhood: Neighbourhood,
    state?: MixedScriptsState,
  ) {
    this.state = state ?? findStrayLetters(vocabulary, neighbourhood);
    this.letters = this.state.map((pairs) => new Map(pairs));
  }

  gather({ type }: Subject, clues: Clues): void {
    if (!MIXED.test(type.word)) return;
    for (let script = 0; script < SCRIPTS.length; script++) {
      const repaired = this.repaired(type.word, script);
      if (!SCRIPTS.some((other, i) => i !== script && other.test(repaired)))
        clues.add(script, this.vocabulary.find(repaired));
    }
  }

  read({ count }: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const word = tape[at + 1];
    reading.rate = word === NO_WORD ? RATE.unseen : RATE.seen * this.vocabulary.genuine[word];
    reading.countRow = rateClass(word === NO_WORD ? 0 : Math.min(count, this.vocabulary.counts[word]));
  }

  describe({ type }: Subject, tape: Int32Array, at: number): Description {
    const correction = this.repaired(type.word, tape[at]);
    return { text: `"${correction}" with look-alike letters from another script`, correction, kind: "ocr" };
  }

  seed(): number {
    return 10;
  }

  private repaired(word: string, script: number): string {
    return Array.from(word, (letter) => this.letters[script].get(letter) ?? letter).join("");
  }
}
