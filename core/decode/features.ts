import { singleEdits } from "./edits.js";
import type { Evidence } from "./evidence.js";

const WORDS = /[\p{L}\p{M}\p{N}]+/gu;
export const wordsOf = (text: string): string[] => text.toLowerCase().match(WORDS) ?? [];
const signedLog = (value: number): number => Math.sign(value) * Math.log1p(Math.abs(value));

export function featuresOf(e: Evidence): Record<string, number> {
  const { written, read, hint } = e;
  const [before, after] = [wordsOf(written), wordsOf(read)];
  const sameWords = before.join(" ") === after.join(" ");
  const edits = singleEdits(written, { start: 0, end: written.length, text: read });
  const margin = e.gain - e.cost;
  const letters = /^[\p{L}\p{M}]+$/u.test(written);
  const known = e.writtenCount > 0 && !sameWords;
  const agrees = hint?.suggestions[0] === read;
  const n = Number;
  return {
    bias: 1,
    margin: signedLog(margin),
    marginLinear: Math.min(margin, 15) / 5,
    cost: e.cost / 5,
    rivals: Math.log(0.02 + Math.min(3, e.rivals)),
    edits: Math.log(edits.length),
    length: Math.log(written.length),
    short: n(written.length <= 3),
    dropped: Math.min(3, Math.max(0, written.length - read.length)),
    added: Math.min(3, Math.max(0, read.length - written.length)),
    writtenSurprisal: Math.log(0.5 + Math.max(0, e.writtenSurprisal)),
    readSurprisal: Math.log(0.5 + Math.max(0, e.readSurprisal)),
    known: n(known),
    writtenCount: sameWords ? 0 : Math.log1p(e.writtenCount),
    readCount: sameWords ? 0 : Math.log1p(e.readCount),
    readUnknown: n(!sameWords && e.readCount === 0),
    marksOnly: n(sameWords && written.toLowerCase() !== read.toLowerCase()),
    caseOnly: n(written.toLowerCase() === read.toLowerCase()),
    splits: n(after.length > before.length),
    splitsLetters: n(after.length > before.length && letters && read.replace(/[ -]/g, "") === written),
    joins: n(after.length < before.length && after.length > 0),
    joinsHyphen: n(after.length < before.length && /\p{L}[-—]\s?\p{L}/u.test(written)),
    deletes: n(after.length === 0 && before.length > 0),
    capital: n(/^\p{Lu}\P{Lu}*$/u.test(written) && !e.startsSentence),
    capitals: n(/^\P{Ll}*\p{Lu}{2}\P{Ll}*$/u.test(written)),
    oddCase: n(/\p{Ll}\p{Lu}|\p{L}\p{N}|\p{N}\p{L}/u.test(written)),
    oddMark: n(!sameWords && /[^\p{L}\p{M}\p{N} '’.,-]/u.test(written)),
    letters: n(letters),
    ending: n(letters && edits[0].start >= written.length - 1),
    ending2: n(letters && edits[0].start >= written.length - 2 && written.length > 4),
    beginning: n(letters && edits[edits.length - 1].end <= 1),
    firstAgrees: n(agrees && hint.corrects),
    firstFlags: n(agrees && !hint.corrects),
    firstDiffers: n(hint !== undefined && !agrees),
    firstConfidence: hint ? -Math.log(1.002 - hint.confidence) / 3 : 0,
    corpusNoise: Math.log(e.corpusNoise / 0.004),
    pageNoise: Math.log(e.pageNoise / e.corpusNoise),
    lineNoise: Math.log(e.lineNoise / e.corpusNoise),
    near: e.near,
  };
}
