import { folded } from "../words.js";
import { edited, overlap, type Span, wordsOf } from "./edits.js";
import type { Hint, Line } from "./hints.js";
import type { Language } from "./language.js";
import type { WordEdit } from "./trace.js";

/** The first reading's doubts for each character. */
export interface Noise {
  corpusNoise: number;
  pageNoise: number;
}

/** All that is known of one proposed change. */
export interface Evidence extends Noise, Span {
  written: string;
  read: string;
  /** In nats: how much likelier the line is with the change, and what the channel charges for it. */
  gain: number;
  cost: number;
  /** The odds of all other readings that the search met. */
  rivals: number;
  /** The surprisal of each side, for each of its characters. */
  writtenSurprisal: number;
  readSurprisal: number;
  /** How often other lines have the rarest word of each side. */
  writtenCount: number;
  readCount: number;
  hint: Hint | undefined;
  /** The log of how much more often the page shows the same misreadings than the corpus does. */
  echo: number;
  /** How often the page has the written words, besides here. */
  writtenNearby: number;
  /** The page's other clear changes, for each of its characters. */
  pageRepairs: number;
  /** Whether the user's dictionary has all words of each side: 1 or -1, and 0 without one. */
  writtenListed: number;
  readListed: number;
}

/** Enough of the reading on each side of a change for both language models. */
const LEFT = 20;
const RIGHT = /^.{0,6}\S{0,12}/s;
/** A change that wins by this many nats counts as one whole sign of noise. */
const CLEAR = 5;

export const clearnessOf = ({ gain, cost }: Evidence): number => Math.max(0, Math.min(1, (gain - cost) / CLEAR));

/** Weighs each change with all the others made. */
export function evidenceFor(
  { text, hints }: Line,
  edits: WordEdit[],
  language: Language,
  noise: Noise,
  dictionary?: (word: string) => boolean,
): Evidence[] {
  const listed = (side: string): number =>
    !dictionary ? 0 : wordsOf(side).every((word) => dictionary(folded(word))) ? 1 : -1;
  const reading = edited(text, edits);
  let shift = 0;
  return edits.map(({ start, end, text: read, cost, rivals }): Evidence => {
    const written = text.slice(start, end);
    const left = reading.slice(Math.max(0, start + shift - LEFT), start + shift);
    shift += read.length - written.length;
    const right = RIGHT.exec(reading.slice(end + shift))?.[0] ?? "";
    const [before, after] = [written, read].map((middle) => language.surprisal(left, middle, right));
    return {
      start,
      end,
      written,
      read,
      gain: before.all - after.all,
      cost,
      rivals,
      writtenSurprisal: before.own / (written.length + 1),
      readSurprisal: after.own / (read.length + 1),
      writtenCount: language.rarest(written),
      readCount: language.rarest(read),
      hint: hints.find((hint) => overlap(hint, { start, end })),
      corpusNoise: noise.corpusNoise,
      pageNoise: noise.pageNoise,
      echo: 0,
      writtenNearby: 0,
      pageRepairs: 0,
      writtenListed: listed(written),
      readListed: listed(read),
    };
  });
}
