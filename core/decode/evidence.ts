import { edited, overlap } from "./edits.js";
import type { Hint, Line } from "./hints.js";
import type { Language } from "./language.js";
import type { WordEdit } from "./trace.js";

/** The first reading's doubts for each character. */
export interface Noise {
  corpusNoise: number;
  pageNoise: number;
}

/** All that is known of one proposed change. */
export interface Evidence extends Noise {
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
  startsSentence: boolean;
  hint: Hint | undefined;
  /** The line's other clear changes: for each of its characters, and within a few words of this one. */
  lineNoise: number;
  near: number;
}

/** Enough of the reading on each side of a change for both language models. */
const LEFT = 20;
const RIGHT = /^.{0,6}\S{0,12}/s;
/** A change that wins by this many nats counts as one whole sign of noise. */
const CLEAR = 5;
const NEAR = 15;
const LINE_PRIOR = 100;

/** Weighs each change with all the others made. */
export function evidenceFor({ text, hints }: Line, edits: WordEdit[], language: Language, noise: Noise): Evidence[] {
  const reading = edited(text, edits);
  let shift = 0;
  const all = edits.map(({ start, end, text: read, cost, rivals }): Evidence => {
    const written = text.slice(start, end);
    const left = reading.slice(Math.max(0, start + shift - LEFT), start + shift);
    shift += read.length - written.length;
    const right = RIGHT.exec(reading.slice(end + shift))?.[0] ?? "";
    const [before, after] = [written, read].map((middle) => language.surprisal(left, middle, right));
    return {
      written,
      read,
      gain: before.all - after.all,
      cost,
      rivals,
      writtenSurprisal: before.own / (written.length + 1),
      readSurprisal: after.own / (read.length + 1),
      writtenCount: language.rarest(written),
      readCount: language.rarest(read),
      startsSentence: !/[\p{L},] $/u.test(left),
      hint: hints.find((hint) => overlap(hint, { start, end })),
      corpusNoise: noise.corpusNoise,
      pageNoise: noise.pageNoise,
      lineNoise: 0,
      near: 0,
    };
  });
  const clear = all.map(({ gain, cost }) => Math.max(0, Math.min(1, (gain - cost) / CLEAR)));
  const total = clear.reduce((sum, each) => sum + each, 0);
  all.forEach((evidence, i) => {
    evidence.lineNoise = (total - clear[i] + LINE_PRIOR * noise.pageNoise) / (text.length + LINE_PRIOR);
    for (const j of [i - 2, i - 1, i + 1, i + 2])
      if (edits[j] && Math.max(edits[j].start - edits[i].end, edits[i].start - edits[j].end) < NEAR)
        evidence.near += clear[j];
  });
  return all;
}
