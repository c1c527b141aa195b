import { type Alphabet, RARE, SPACE } from "./alphabet.js";
import { Beam, NONE } from "./beam.js";
import type { Channel, Readings } from "./channel.js";
import type { Edit } from "./edits.js";
import type { Language } from "./language.js";
import { followerBit } from "./ngram-trie.js";
import { LONGEST_FAULTY } from "./rule-counts.js";
import { TUNING } from "./tuning.js";

/** An edit with the channel's cost of it, in nats. */
export interface CostedEdit extends Edit {
  cost: number;
}

export interface Lattice {
  text: string;
  /** For each character, what the likelihood of editing it is multiplied by. 0 forbids it. */
  noise: Float64Array;
  /** Whole words to try besides the channel's rules, in order. */
  shortcuts: CostedEdit[];
}

/** A step is COPY, the packed symbols that a rule wrote, or a shortcut counted down from FIRST_SHORTCUT. */
export const COPY = -1;
export const FIRST_SHORTCUT = -2;
const SMALLEST_SCORE = 1e-100;

/** A beam search for the reading of a line that the language and the channel together find likeliest. */
export class Search {
  readonly beam: Beam;
  private symbols: Uint8Array = new Uint8Array(0);
  /** By position: the probability of the character as it is written, and how far behind the best a hypothesis may be. */
  private asWritten = new Float64Array(0);
  private margins = new Float64Array(0);
  /** By the length of the faulty string at the position in hand: its readings, and the score that one must reach. */
  private readonly readings: Readings[] = [];
  private readonly needed = new Float64Array(LONGEST_FAULTY);
  private readonly masks = new Int32Array(TUNING.order + 1);
  private readonly ceilings = new Float64Array(TUNING.order + 1);
  private readonly lost: Readings;
  private readonly burst = Math.exp(TUNING.burstBonus);

  constructor(
    private readonly alphabet: Alphabet,
    private readonly language: Language,
    private readonly channel: Channel,
  ) {
    this.beam = new Beam(language);
    this.lost = channel.readingsOf(0);
  }

  /** Returns the position of the finished hypotheses in the beam. */
  run({ text, noise, shortcuts }: Lattice): number {
    const { beam, language } = this;
    // The space at the end closes the last word.
    const symbols = this.alphabet.encode(`${text} `);
    this.symbols = symbols;
    this.lookAhead();
    beam.clear(symbols.length + 1);
    language.startLine();
    beam.offer(0, 1, NONE, COPY, 1);
    for (let at = 0, shortcut = 0; at < symbols.length; at++) {
      if (beam.best[at] < SMALLEST_SCORE) beam.rescale(at, symbols.length + 1, 1 / SMALLEST_SCORE);
      const least = beam.best[at] * this.margins[at];
      this.copy(at, least);
      for (; shortcut < shortcuts.length && shortcuts[shortcut].start === at; shortcut++)
        this.takeShortcut(shortcuts[shortcut], FIRST_SHORTCUT - shortcut, least);
      if (at < text.length) this.edit(at, noise, least);
    }
    return symbols.length;
  }

  /** A hypothesis can only catch up where the line as written is surprising. Elsewhere the beam narrows to nothing. */
  private lookAhead(): void {
    const { symbols, language } = this;
    const { length } = symbols;
    if (this.margins.length <= length) {
      this.asWritten = new Float64Array(2 * length);
      this.margins = new Float64Array(2 * length);
    }
    const { asWritten, margins } = this;
    const usual = Math.exp(-TUNING.usualSurprisal);
    const [slack, widest] = [Math.exp(-TUNING.slack), Math.exp(-TUNING.beamWidth)];
    language.startLine();
    for (let at = 0; at < length; at++) asWritten[at] = language.read(symbols[at], 0);
    for (let at = 0; at <= length; at++) {
      let product = 1;
      let least = 1;
      for (let ahead = at; ahead < length && ahead < at + TUNING.lookAhead; ahead++) {
        product *= asWritten[ahead] / usual;
        if (product < least) least = product;
      }
      margins[at] = Math.max(widest, least * slack);
    }
  }

  private copy(at: number, least: number): void {
    const { beam, language } = this;
    const symbol = this.symbols[at];
    const kept = this.channel.kept[symbol];
    const margin = this.margins[at + 1];
    for (let index = 0; index < beam.sizes[at]; index++) {
      const hypothesis = beam.member(at, index);
      if (beam.scoreOf(hypothesis) < least) continue;
      beam.resume(hypothesis);
      const score = beam.scoreOf(hypothesis) * kept * language.read(symbol, 0);
      if (score > beam.best[at + 1] * margin) beam.offer(at + 1, score, hypothesis, COPY, 1);
    }
  }

  private takeShortcut({ start, end, text, cost }: CostedEdit, step: number, least: number): void {
    const { beam, language } = this;
    const symbols = this.alphabet.encode(text);
    const likelihood = Math.exp(-cost);
    for (let index = 0; index < beam.sizes[start]; index++) {
      const hypothesis = beam.member(start, index);
      if (beam.scoreOf(hypothesis) < least) continue;
      beam.resume(hypothesis);
      let score = beam.scoreOf(hypothesis) * likelihood;
      for (const symbol of symbols) {
        language.edited = true;
        score *= language.read(symbol, 0) * this.channel.kept[symbol];
      }
      beam.offer(end, score, hypothesis, step, likelihood);
    }
  }

  private edit(at: number, noise: Float64Array, least: number): void {
    const { symbols, beam, needed, readings, lost } = this;
    let faulty = 0;
    let expected = beam.best[at + 1];
    let lengths = 0;
    let easiest = 0;
    for (let end = at + 1; lengths < LONGEST_FAULTY && end < symbols.length; end++, lengths++) {
      if (noise[end - 1] === 0 || symbols[end - 1] === RARE) break;
      faulty |= symbols[end - 1] << (8 * lengths);
      if (lengths > 0) expected = Math.max(beam.best[end], expected * this.asWritten[end - 1]);
      needed[lengths] = expected * this.margins[end];
      readings[lengths] = this.channel.readingsOf(faulty);
      easiest = Math.max(easiest, readings[lengths].likeliest / needed[lengths]);
    }
    if (lengths === 0) return;
    easiest = Math.max(easiest, lost.likeliest / needed[0]);
    for (let index = 0; index < beam.sizes[at]; index++) {
      const hypothesis = beam.member(at, index);
      const scale = beam.isEdited(hypothesis) ? noise[at] * this.burst : noise[at];
      if (beam.scoreOf(hypothesis) < least || beam.scoreOf(hypothesis) * scale * easiest < 1) continue;
      beam.resume(hypothesis);
      this.language.characters.followers(this.language.context, this.masks, this.ceilings);
      for (let length = 0; length < lengths; length++)
        this.tryReadings(readings[length], hypothesis, at + length + 1, 0, scale, needed[length]);
      this.tryReadings(lost, hypothesis, at + 1, symbols[at], scale, needed[0]);
    }
  }

  /** @param copied a symbol that follows what the rule writes, or 0 */
  private tryReadings(
    { clean, likelihood }: Readings,
    hypothesis: number,
    end: number,
    copied: number,
    scale: number,
    needed: number,
  ): void {
    const { beam, language, masks, ceilings } = this;
    const before = beam.scoreOf(hypothesis) * scale;
    for (let rule = 0, level = -1; rule < clean.length; rule++) {
      let score = before * likelihood[rule];
      if (score <= needed) return;
      if (level < 0) for (level = 0; score * ceilings[level] * TUNING.backOffShare > needed; ) level++;
      while (level > 0 && score * ceilings[level - 1] * TUNING.backOffShare <= needed) level--;
      if (clean[rule] !== 0 && (masks[level] & followerBit(clean[rule] & 0xff)) === 0) continue;
      const written = clean[rule] | (copied << (clean[rule] > 0xff ? 16 : 8));
      beam.resume(hypothesis);
      language.edited = true;
      for (let rest = written; rest !== 0 && score > needed; rest >>>= 8) {
        score *= language.read(rest & 0xff, needed / score);
        // Both halves of a word that was split are the edit's work.
        if ((rest & 0xff) === SPACE) language.edited = true;
      }
      if (score > needed) beam.offer(end, score, hypothesis, written, likelihood[rule] * scale);
    }
  }
}
