import type { Language } from "./language.js";
import { TUNING } from "./tuning.js";

export const NONE = -1;

/** The whole-number fields of a hypothesis. */
const WHOLE = 8;
const CONTEXT = 0;
const WORD = 1;
const PREVIOUS = 2;
const FLAGS = 3;
const PARENT = 4;
const POSITION = 5;
const STEP = 6;
const RIVAL = 7;

const EDITED = 1;
const AFTER_SMALL = 2;
const ONE_LETTER = 4;

/** Its other fields. */
const REAL = 4;
const SCORE = 0;
const SPELLED = 1;
const LIKELIHOOD = 2;
const ODDS = 3;

/** A hypothesis that loses by more than this tells nothing about how sure the winner is. */
const LEAST_RIVAL = 1e-3;

/** The hypotheses of one line: for each position, the few likeliest readings of the line up to there. */
export class Beam {
  /** By position: the best score, and how many hypotheses there are. */
  best = new Float64Array(0);
  sizes = new Int32Array(0);
  private members = new Int32Array(0);
  private whole = new Int32Array(WHOLE << 12);
  private real = new Float64Array(REAL << 12);
  private used = 0;
  private readonly capacity = TUNING.beamSize;

  constructor(private readonly language: Language) {}

  clear(positions: number): void {
    if (positions > this.best.length) {
      this.best = new Float64Array(2 * positions);
      this.sizes = new Int32Array(2 * positions);
      this.members = new Int32Array(2 * positions * this.capacity);
    }
    this.best.fill(0, 0, positions);
    this.sizes.fill(0, 0, positions);
    this.used = 0;
  }

  member(position: number, index: number): number {
    return this.members[position * this.capacity + index];
  }

  /** Puts the language's cursor at the end of a hypothesis. */
  resume(hypothesis: number): void {
    const { language, whole } = this;
    const at = hypothesis * WHOLE;
    language.context = whole[at + CONTEXT];
    language.word = whole[at + WORD];
    language.previous = whole[at + PREVIOUS];
    language.edited = (whole[at + FLAGS] & EDITED) !== 0;
    language.afterSmall = (whole[at + FLAGS] & AFTER_SMALL) !== 0;
    language.oneLetter = (whole[at + FLAGS] & ONE_LETTER) !== 0;
    language.spelled = this.real[hypothesis * REAL + SPELLED];
  }

  /** Keeps the reading at the language's cursor, unless there are enough better ones, or a better one with the same future. */
  offer(position: number, score: number, parent: number, step: number, likelihood: number): void {
    const { language, members, whole, real, capacity } = this;
    const first = position * capacity;
    const end = first + this.sizes[position];
    let place = end;
    let worst = score;
    let twin = NONE;
    for (let at = first; at < end; at++) {
      const other = members[at];
      if (whole[other * WHOLE + CONTEXT] === language.context && whole[other * WHOLE + WORD] === language.word) {
        twin = other;
        place = at;
        break;
      }
      if (end - first === capacity && real[other * REAL + SCORE] < worst) {
        worst = real[other * REAL + SCORE];
        place = at;
      }
    }
    if (place === first + capacity) return;
    const odds = twin === NONE ? Number.POSITIVE_INFINITY : score / real[twin * REAL + SCORE];
    if (odds < LEAST_RIVAL) return;
    const added = this.store(position, score, parent, step, likelihood);
    if (odds <= 1) {
      this.link(added, this.rivalOf(twin));
      this.link(twin, added);
      this.real[added * REAL + ODDS] = odds;
      return;
    }
    this.link(added, twin);
    for (let rival = twin; rival !== NONE; rival = this.rivalOf(rival)) this.real[rival * REAL + ODDS] /= odds;
    members[place] = added;
    if (place === end) this.sizes[position]++;
    if (score > this.best[position]) this.best[position] = score;
  }

  /** Multiplies all scores at these positions, so that a long line's do not underflow. */
  rescale(from: number, to: number, factor: number): void {
    for (let position = from; position < to; position++) {
      this.best[position] *= factor;
      for (let index = 0; index < this.sizes[position]; index++)
        this.real[this.member(position, index) * REAL + SCORE] *= factor;
    }
  }

  scoreOf(hypothesis: number): number {
    return this.real[hypothesis * REAL + SCORE];
  }

  isEdited(hypothesis: number): boolean {
    return (this.whole[hypothesis * WHOLE + FLAGS] & EDITED) !== 0;
  }

  parentOf(hypothesis: number): number {
    return this.whole[hypothesis * WHOLE + PARENT];
  }

  positionOf(hypothesis: number): number {
    return this.whole[hypothesis * WHOLE + POSITION];
  }

  /** What was done since the parent, in the search's own code, and the channel's likelihood of that. */
  stepOf(hypothesis: number): number {
    return this.whole[hypothesis * WHOLE + STEP];
  }

  likelihoodOf(hypothesis: number): number {
    return this.real[hypothesis * REAL + LIKELIHOOD];
  }

  /** The next of the hypotheses that lost to one with the same future, and its score over the winner's. */
  rivalOf(hypothesis: number): number {
    return this.whole[hypothesis * WHOLE + RIVAL];
  }

  oddsOf(rival: number): number {
    return this.real[rival * REAL + ODDS];
  }

  private link(hypothesis: number, rival: number): void {
    this.whole[hypothesis * WHOLE + RIVAL] = rival;
  }

  private store(position: number, score: number, parent: number, step: number, likelihood: number): number {
    if (this.used * WHOLE === this.whole.length) this.grow();
    const { language, whole, real } = this;
    const at = this.used * WHOLE;
    whole[at + CONTEXT] = language.context;
    whole[at + WORD] = language.word;
    whole[at + PREVIOUS] = language.previous;
    whole[at + FLAGS] =
      (language.edited ? EDITED : 0) | (language.afterSmall ? AFTER_SMALL : 0) | (language.oneLetter ? ONE_LETTER : 0);
    whole[at + PARENT] = parent;
    whole[at + POSITION] = position;
    whole[at + STEP] = step;
    real[this.used * REAL + SCORE] = score;
    real[this.used * REAL + SPELLED] = language.spelled;
    real[this.used * REAL + LIKELIHOOD] = likelihood;
    real[this.used * REAL + ODDS] = 1;
    return this.used++;
  }

  private grow(): void {
    const { whole, real } = this;
    this.whole = new Int32Array(2 * whole.length);
    this.real = new Float64Array(2 * real.length);
    this.whole.set(whole);
    this.real.set(real);
  }
}
