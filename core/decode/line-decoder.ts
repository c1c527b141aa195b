import { Alphabet } from "./alphabet.js";
import { Channel } from "./channel.js";
import { type Odds, oddsOf } from "./confidence.js";
import { type Edit, overlap } from "./edits.js";
import { type Evidence, evidenceFor } from "./evidence.js";
import type { Line } from "./hints.js";
import { Language } from "./language.js";
import { latticeOf, meanDoubt } from "./lattice.js";
import { type DecoderModel, ownReading } from "./model.js";
import { addPageEvidence } from "./page.js";
import { Search } from "./search.js";
import { trace } from "./trace.js";
import { TUNING } from "./tuning.js";

export interface Proposal extends Edit, Odds {
  evidence: Evidence;
}

/** Whether the user's dictionary has a case-folded word. */
export type Dictionary = (word: string) => boolean;

/** Reads lines with a frozen model. A result depends on nothing that was read in an earlier call. */
export class LineDecoder {
  private readonly alphabet: Alphabet;
  private readonly language: Language;
  private readonly channel: Channel;
  private readonly search: Search;

  constructor(
    readonly model: DecoderModel,
    private readonly dictionary?: Dictionary,
  ) {
    this.alphabet = new Alphabet(model.alphabet);
    this.language = new Language(model.text, this.alphabet, model.listedWords);
    this.channel = new Channel(model.rules, model.text, this.alphabet);
    this.search = new Search(this.alphabet, this.language, this.channel);
  }

  /**
   * Proposes changes to each of some neighbouring lines, in order.
   * @param pageNoise for each line, the first reading's doubts for each character around it; 0 leaves it unread
   */
  read(lines: Line[], pageNoise = lines.map(() => this.model.noise)): Proposal[][] {
    const usualDoubt = meanDoubt(lines);
    const found = lines.map((line, i) => (pageNoise[i] > 0 ? this.readLine(line, pageNoise[i], usualDoubt) : []));
    addPageEvidence(lines, found, this.channel);
    return found.map((line) =>
      line.map((evidence) => {
        const { start, end, read } = evidence;
        return { start, end, text: read, evidence, ...oddsOf(evidence) };
      }),
    );
  }

  /** The changes of the likeliest reading, and those of the first reading that it passed over. */
  private readLine(line: Line, pageNoise: number, usualDoubt: number): Evidence[] {
    const { model, search, channel, language } = this;
    const { text, hints } = line;
    const lineNoise = (hints.length + TUNING.linePrior * pageNoise) / (text.length + TUNING.linePrior);
    const scale = (lineNoise / model.noise) ** TUNING.noiseWeight;
    const lattice = latticeOf(line, scale, usualDoubt, channel);
    return language.without(ownReading(model, text), () => {
      const found = trace(search.beam, search.run(lattice), lattice, this.alphabet);
      for (const { start, end, suggestions, corrects } of hints) {
        const edit = { start, end, text: suggestions[0] };
        if (corrects && edit.text !== text.slice(start, end) && !found.some((other) => overlap(other, edit)))
          found.push({ ...edit, cost: channel.costOf(text, edit) - Math.log(scale), rivals: 1 });
      }
      found.sort((a, b) => a.start - b.start);
      return evidenceFor(line, found, language, { corpusNoise: model.noise, pageNoise }, this.dictionary);
    });
  }
}
