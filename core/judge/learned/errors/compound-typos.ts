import { type Clues, type Description, type Explainer, fromTape, type Reading, Step, toTape } from "../explainer.js";
import { HYPHEN } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { type Compounds, NO_LINK } from "../words/compounds.js";
import type { Variations } from "../words/variations.js";
import { Alignment } from "./alignment.js";
import { NO_EDIT } from "./edit-catalogue.js";
import type { Typos } from "./typos.js";

const SHORTEST_SOUND_PART = 4;
const SHORTEST_DAMAGED_PART = 4;
/** Only the longest few words that start or end the subject are tried as its sound part. */
const MOST_CUTS = 2;
const MOST_CANDIDATES = 4;

/** The subject is a compound too rare to be a focus word, with a typo in one of its parts. */
export class CompoundTypos implements Explainer {
  readonly steps = [Step.lastResort];
  private readonly alignment = new Alignment();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly typos: Typos,
    private readonly compounds: Compounds,
    private readonly variations: Variations,
  ) {}

  gather(subject: Subject, clues: Clues): void {
    const { before, after, spelling } = subject;
    const { length, codes } = spelling;
    for (let cut = length - SHORTEST_DAMAGED_PART, tried = 0; cut >= SHORTEST_SOUND_PART && tried < MOST_CUTS; cut--) {
      if (before[cut] === NO_WORD) continue;
      tried++;
      const link = codes[cut] === HYPHEN || this.compounds.takesLink(before[cut], codes[cut]) ? codes[cut] : NO_LINK;
      if (link !== HYPHEN) this.repair(subject, cut, length, before[cut], NO_LINK, clues);
      if (link !== NO_LINK) this.repair(subject, cut + 1, length, before[cut], link, clues);
    }
    for (let cut = SHORTEST_DAMAGED_PART, tried = 0; cut <= length - SHORTEST_SOUND_PART && tried < MOST_CUTS; cut++) {
      if (after[cut] === NO_WORD) continue;
      tried++;
      const link =
        codes[cut - 1] === HYPHEN || this.compounds.takesLink(undefined, codes[cut - 1]) ? codes[cut - 1] : NO_LINK;
      if (link !== HYPHEN) this.repair(subject, 0, cut, after[cut], NO_LINK, clues);
      if (link !== NO_LINK) this.repair(subject, 0, cut - 1, after[cut], link, clues);
    }
  }

  read(_subject: Subject, tape: Int32Array, at: number, reading: Reading): void {
    const { genuine } = this.vocabulary;
    const rate =
      this.compounds.rateOf(tape[at], tape[at + 1], tape[at + 2]) * genuine[tape[at]] * genuine[tape[at + 2]];
    reading.rate = Math.min(1, rate) * fromTape(tape[at + 3]) * TUNING.weights.compoundTypo;
    reading.countRow = 0;
  }

  describe(_subject: Subject, tape: Int32Array, at: number): Description {
    const { words } = this.vocabulary.state;
    const [left, right] = [words[tape[at]], words[tape[at + 2]]];
    const correction = left + (tape[at + 1] === NO_LINK ? "" : String.fromCodePoint(tape[at + 1])) + right;
    return {
      text: `a compound of "${left}" and "${right}" with a typo in one part`,
      correction,
      kind: "compound-typo",
    };
  }

  /** Adds a clue for each word that the stretch could be a typo of, beside the sound part. */
  private repair({ spelling }: Subject, from: number, to: number, sound: number, link: number, clues: Clues): void {
    const { vocabulary, alignment } = this;
    const { neighbourhood, edits } = this.typos;
    const { codes, starts } = vocabulary.packed;
    const written = vocabulary.findPart(spelling, from, to);
    const writtenCount = written === NO_WORD ? 0 : vocabulary.counts[written];
    // A part that is a word in its own right makes the subject a compound, not a typo.
    if (written !== NO_WORD && vocabulary.genuine[written] > 0.5 && writtenCount > 10) return;
    neighbourhood.search(spelling, Math.max(2, writtenCount), 1, from, to);
    for (let i = 0; i < Math.min(MOST_CANDIDATES, neighbourhood.words.length); i++) {
      const part = neighbourhood.words.items[i];
      alignment.align(codes, starts[part], starts[part + 1], spelling.codes.subarray(from, to), to - from, 1);
      const edit = edits.catalogue.add(alignment, 0, 0);
      if (edit === NO_EDIT || this.variations.accepts(edit)) continue;
      // A part that is often misspelled alone is misspelled as often in compounds.
      const habit =
        written === NO_WORD ? 0 : ((1 - vocabulary.genuine[written]) * writtenCount) / vocabulary.counts[part];
      clues.open();
      for (const value of from === 0 ? [part, link, sound] : [sound, link, part]) clues.push(value);
      clues.push(toTape(Math.max(edits.rateOf(edit), habit)));
      clues.close();
    }
  }
}
