import { type Candidates, type Cause, type Estimate, fromField, Step, toField } from "../cause.js";
import { errorCountShare } from "../count-tables.js";
import { HYPHEN } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";
import { type Compounds, NO_LINK } from "../words/compounds.js";
import type { Variations } from "../words/variations.js";
import { Alignment } from "./alignment.js";
import { NO_EDIT } from "./edit-catalogue.js";
import type { Typos } from "./typos.js";

const tuning = TUNING.compoundTypos;

/** The subject is a compound too rare to be a focus word, with a typo in one of its parts. */
export class CompoundTypos implements Cause {
  readonly isError = true;
  readonly kind = "compound-typo";
  readonly fixedCounts = errorCountShare;
  readonly steps = [Step.lastResort];
  private readonly alignment = new Alignment();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly typos: Typos,
    private readonly compounds: Compounds,
    private readonly variations: Variations,
  ) {}

  gather(subject: Subject, candidates: Candidates): void {
    const { before, after, spelling } = subject;
    const { length, codes } = spelling;
    for (let cut = length - tuning.shortestPart, tried = 0; cut >= tuning.shortestPart && tried < tuning.cuts; cut--) {
      if (before[cut] === NO_WORD) continue;
      tried++;
      const link = codes[cut] === HYPHEN || this.compounds.takesLink(before[cut], codes[cut]) ? codes[cut] : NO_LINK;
      if (link !== HYPHEN) this.repair(subject, cut, length, before[cut], NO_LINK, candidates);
      if (link !== NO_LINK) this.repair(subject, cut + 1, length, before[cut], link, candidates);
    }
    for (let cut = tuning.shortestPart, tried = 0; cut <= length - tuning.shortestPart && tried < tuning.cuts; cut++) {
      if (after[cut] === NO_WORD) continue;
      tried++;
      const link =
        codes[cut - 1] === HYPHEN || this.compounds.takesLink(undefined, codes[cut - 1]) ? codes[cut - 1] : NO_LINK;
      if (link !== HYPHEN) this.repair(subject, 0, cut, after[cut], NO_LINK, candidates);
      if (link !== NO_LINK) this.repair(subject, 0, cut - 1, after[cut], link, candidates);
    }
  }

  estimate(_subject: Subject, fields: Int32Array, at: number, estimate: Estimate): void {
    const { genuine } = this.vocabulary;
    const rate =
      this.compounds.rateOf(fields[at], fields[at + 1], fields[at + 2]) * genuine[fields[at]] * genuine[fields[at + 2]];
    estimate.rate = Math.min(1, rate) * fromField(fields[at + 3]) * TUNING.weights.compoundTypo;
    estimate.countRow = 0;
  }

  correction(_subject: Subject, fields: Int32Array, at: number): string {
    const link = fields[at + 1] === NO_LINK ? "" : String.fromCodePoint(fields[at + 1]);
    return this.vocabulary.wordAt(fields[at]) + link + this.vocabulary.wordAt(fields[at + 2]);
  }

  describe(_subject: Subject, fields: Int32Array, at: number): string {
    const [left, right] = [this.vocabulary.wordAt(fields[at]), this.vocabulary.wordAt(fields[at + 2])];
    return `a compound of "${left}" and "${right}" with a typo in one part`;
  }

  /** Adds a candidate for each word that the stretch could be a typo of, beside the sound part. */
  private repair(
    { spelling }: Subject,
    from: number,
    to: number,
    sound: number,
    link: number,
    candidates: Candidates,
  ): void {
    const { vocabulary, alignment } = this;
    const { near, edits } = this.typos;
    const { neighbourhood } = near;
    const { codes, starts } = vocabulary.packed;
    const written = vocabulary.findPart(spelling, from, to);
    const writtenCount = written === NO_WORD ? 0 : vocabulary.counts[written];
    // A part that is a word in its own right makes the subject a compound, not a typo.
    if (written !== NO_WORD && vocabulary.genuine[written] > 0.5 && writtenCount > tuning.soundCount) return;
    neighbourhood.search(spelling, Math.max(2, writtenCount), 1, from, to);
    for (let i = 0; i < Math.min(tuning.candidates, neighbourhood.words.length); i++) {
      const part = neighbourhood.words.items[i];
      alignment.align(codes, starts[part], starts[part + 1], spelling.codes.subarray(from, to), to - from, 1);
      const edit = near.catalogue.add(alignment, 0, 0);
      if (edit === NO_EDIT || this.variations.accepts(edit)) continue;
      // A part that is often misspelled alone is misspelled as often in compounds.
      const habit =
        written === NO_WORD ? 0 : ((1 - vocabulary.genuine[written]) * writtenCount) / vocabulary.counts[part];
      candidates.open();
      for (const value of from === 0 ? [part, link, sound] : [sound, link, part]) candidates.push(value);
      candidates.push(toField(Math.max(edits.rateOf(edit), habit)));
      candidates.close();
    }
  }
}
