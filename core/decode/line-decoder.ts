import { Alphabet } from "./alphabet.js";
import { Channel } from "./channel.js";
import { type Odds, oddsOf } from "./confidence.js";
import { type Edit, overlap } from "./edits.js";
import { type Evidence, evidenceFor } from "./evidence.js";
import type { Line } from "./hints.js";
import { Language } from "./language.js";
import { lock } from "./locks.js";
import { type DecoderModel, ownReading } from "./model.js";
import { type CostedEdit, type Lattice, Search } from "./search.js";
import { trace } from "./trace.js";
import { TUNING } from "./tuning.js";

export interface Proposal extends Edit, Odds {
  evidence: Evidence;
}

/** Whether a change is worth making: breaking a good word is worse than leaving a bad one. */
export const isWorthMaking = ({ right, faulty }: Odds): boolean => right > TUNING.harmWeight * (1 - faulty);

const MOST_SHORTCUTS = 3;

/** Reads one line with a frozen model. The result depends on nothing that was read before. */
export class LineDecoder {
  private readonly alphabet: Alphabet;
  private readonly language: Language;
  private readonly channel: Channel;
  private readonly search: Search;

  constructor(readonly model: DecoderModel) {
    this.alphabet = new Alphabet(model.alphabet);
    this.language = new Language(model.text, this.alphabet, model.listedWords);
    this.channel = new Channel(model.rules, model.text, this.alphabet);
    this.search = new Search(this.alphabet, this.language, this.channel);
  }

  /**
   * Proposes changes, in order: those of the likeliest reading, and those of the first reading that it passed over.
   * @param pageNoise the first reading's doubts for each character around the line
   */
  read(line: Line, pageNoise = this.model.noise): Proposal[] {
    const { text, hints } = line;
    const lineNoise = (hints.length + TUNING.linePrior * pageNoise) / (text.length + TUNING.linePrior);
    const scale = (lineNoise / this.model.noise) ** TUNING.noiseWeight;
    const lattice = this.latticeOf(line, scale);
    return this.language.without(ownReading(this.model, text), () => {
      const found = trace(this.search.beam, this.search.run(lattice), lattice, this.alphabet);
      for (const { start, end, suggestions, corrects } of hints) {
        const edit = { start, end, text: suggestions[0] };
        if (corrects && edit.text !== text.slice(start, end) && !found.some((other) => overlap(other, edit)))
          found.push({ ...edit, cost: this.channel.costOf(text, edit) - Math.log(scale), rivals: 1 });
      }
      found.sort((a, b) => a.start - b.start);
      return evidenceFor(line, found, this.language, { corpusNoise: this.model.noise, pageNoise }).map(
        (evidence, i) => {
          const { start, end, text: read } = found[i];
          return { start, end, text: read, evidence, ...oddsOf(evidence) };
        },
      );
    });
  }

  private latticeOf({ text, hints, settled = [] }: Line, scale: number): Lattice {
    const noise = new Float64Array(text.length).fill(scale);
    lock(text, noise);
    for (const { start, end } of settled) noise.fill(0, Math.max(0, start - 1), end + 1);
    const shortcuts = hints.flatMap(({ start, end, suggestions, corrects }): CostedEdit[] =>
      suggestions.slice(0, MOST_SHORTCUTS).map((suggestion, rank) => {
        const edit = { start, end, text: suggestion };
        const bonus = corrects && rank === 0 ? TUNING.hintBonus : 0;
        return { ...edit, cost: this.channel.costOf(text, edit, TUNING.hintEdit) - bonus - Math.log(scale) };
      }),
    );
    return { text, noise, shortcuts };
  }
}
