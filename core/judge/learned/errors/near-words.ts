import { IntList } from "../../../collections/int-list.js";
import { Step } from "../cause.js";
import type { TyposState } from "../model.js";
import type { Spelling } from "../spelling.js";
import type { Subject } from "../subject.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { Alignment, MOST_EDITS } from "./alignment.js";
import { EditCatalogue, NO_EDIT } from "./edit-catalogue.js";
import { Neighbourhood } from "./neighbourhood.js";
import { SoundKeys } from "./sound-keys.js";

/** A pair is: the focus word, the distance, the substring edit if there is one, then the single edits. */
export const Field = { focus: 0, distance: 1, substring: 2, edits: 3 } as const;
export const PAIR_WIDTH = Field.edits + MOST_EDITS;

const DISTANCE_AT: Record<number, number> = { [Step.first]: 1, [Step.secondEdit]: 2, [Step.thirdEdit]: 3 };

/** The more frequent words near a subject, each with the edits between the two. Several causes read one search. */
export class NearWords {
  readonly neighbourhood: Neighbourhood;
  readonly sounds: SoundKeys;
  readonly catalogue = new EditCatalogue();
  /** The last search's pairs, PAIR_WIDTH apart, most frequent word first. */
  readonly pairs = new IntList();
  private readonly alignment = new Alignment();
  /** The words that any step has found for this subject. */
  private readonly found: number[] = [];
  private subjectSerial = -1;
  private step = -1;

  constructor(
    private readonly vocabulary: Vocabulary,
    { tiers, sounds }: Pick<TyposState, "tiers" | "sounds">,
  ) {
    this.neighbourhood = new Neighbourhood(vocabulary, tiers);
    this.sounds = new SoundKeys(vocabulary, sounds);
  }

  /** The pairs of this step: at one, two or three edits, or as a last resort those that only a key finds. */
  of(subject: Subject, step: number): IntList {
    if (subject.serial === this.subjectSerial && step === this.step) return this.pairs;
    if (subject.serial !== this.subjectSerial) this.found.length = 0;
    this.subjectSerial = subject.serial;
    this.step = step;
    this.pairs.length = 0;
    if (step === Step.lastResort) this.searchByKey(subject);
    else this.searchByDistance(subject, DISTANCE_AT[step]);
    return this.pairs;
  }

  /** Appends the pair of any word and a spelling at a known distance. */
  writePair(focus: number, spelling: Spelling, distance: number, target: IntList): void {
    const { alignment, catalogue } = this;
    const { codes, starts } = this.vocabulary.packed;
    alignment.align(codes, starts[focus], starts[focus + 1], spelling.codes, spelling.length, distance);
    target.push(focus);
    target.push(distance);
    target.push(distance === 2 ? catalogue.add(alignment, 0, 1) : NO_EDIT);
    for (let edit = 0; edit < MOST_EDITS; edit++)
      target.push(edit < distance ? catalogue.add(alignment, edit, edit) : NO_EDIT);
  }

  private searchByDistance(subject: Subject, distance: number): void {
    const { words } = this.neighbourhood;
    const rival = distance === 2 ? subject.nearestCount * TUNING.retrieval.outrankingRatio : 0;
    this.neighbourhood.search(subject.spelling, Math.max(subject.count, rival), distance);
    if (distance === 1) subject.nearestCount = words.length > 0 ? this.vocabulary.counts[words.items[0]] : 0;
    for (let i = 0; i < words.length; i++) {
      this.found.push(words.items[i]);
      this.writePair(words.items[i], subject.spelling, distance, this.pairs);
    }
  }

  private searchByKey({ spelling, count }: Subject): void {
    // A user who lowered the distance wants nothing further away.
    const { reach } = this.neighbourhood;
    const limit = reach < 3 ? reach : MOST_EDITS;
    this.sounds.search(spelling, count, limit, (word, distance) => {
      if (this.found.includes(word)) return;
      this.found.push(word);
      this.writePair(word, spelling, distance, this.pairs);
    });
  }
}
