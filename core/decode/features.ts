import { withoutDiacritics } from "../judge/difference.js";
import { singleEdits, wordsOf } from "./edits.js";
import type { Evidence } from "./evidence.js";

/** A word that the sample has this often says nothing by standing on the page too. */
const COMMON = 30;
/** A usual rate of clear changes in OCR, for each character. */
const USUAL_REPAIRS = 0.005;
const signedLog = (value: number): number => Math.sign(value) * Math.log1p(Math.abs(value));

/** How sure the search is, and how much each side looks like the language. */
function ofTheSearch(evidence: Evidence, edits: number) {
  const { gain, cost, rivals, writtenSurprisal, readSurprisal } = evidence;
  return {
    margin: signedLog(gain - cost),
    wideMargin: Math.min(gain - cost, 15) / 5,
    rivals: Math.log(0.02 + Math.min(3, rivals)),
    edits: Math.log(edits),
    costOfEach: cost / edits / 5,
    writtenSurprisal: Math.log(0.5 + Math.max(0, writtenSurprisal)),
    readSurprisal: Math.log(0.5 + Math.max(0, readSurprisal)),
  };
}

/** What kind of change it is. None of this knows a language or a script. */
function ofTheShape({ written, read }: Evidence, firstEdit: number, sameWords: boolean) {
  const [before, after] = [written, read].map((text) => wordsOf(text).length);
  const letters = /^[\p{L}\p{M}]+$/u.test(written);
  const caseOnly = written.toLowerCase() === read.toLowerCase();
  return {
    short: Number(written.length <= 3),
    dropped: Math.min(3, Math.max(0, written.length - read.length)),
    added: Math.min(3, Math.max(0, read.length - written.length)),
    letters: Number(letters),
    ending: Number(letters && firstEdit >= written.length - 1),
    diacritics: Number(withoutDiacritics(written) === withoutDiacritics(read)),
    caseOnly: Number(caseOnly),
    marksOnly: Number(sameWords && !caseOnly),
    capitals: Number(/^\P{Ll}*\p{Lu}{2}\P{Ll}*$/u.test(written)),
    oddCase: Number(/\p{Ll}\p{Lu}|\p{L}\p{N}|\p{N}\p{L}/u.test(written)),
    oddMark: Number(!sameWords && /[^\p{L}\p{M}\p{N} '’.,-]/u.test(written)),
    splits: Number(after > before),
    onlySplits: Number(after > before && letters && read.replace(/[ -]/g, "") === written),
    joins: Number(after < before && after > 0),
    joinsOverHyphen: Number(after < before && /\p{L}-\p{L}/u.test(written)),
    joinsOverDash: Number(after < before && /[—–]/.test(written)),
  };
}

/** What the rest of the sample, the page, the first reading and the user's dictionary say. */
function ofOthers(evidence: Evidence, sameWords: boolean) {
  const { hint, read, writtenCount, readCount, writtenNearby, readNearby } = evidence;
  const ofWords = (value: number): number => (sameWords ? 0 : value);
  return {
    readCount: ofWords(Math.log1p(readCount)),
    readUnknown: ofWords(Number(readCount === 0)),
    writtenNearby: writtenCount < COMMON ? Math.log1p(writtenNearby) : 0,
    readNearby: Number(readCount < COMMON && readNearby > 0),
    echo: evidence.echo,
    pageRepairs: Math.log(evidence.pageRepairs / USUAL_REPAIRS),
    firstConfidence: hint ? -Math.log(1.002 - hint.confidence) / 3 : 0,
    firstDiffers: Number(hint !== undefined && hint.suggestions[0] !== read),
    writtenListed: ofWords(evidence.writtenListed),
    readListed: ofWords(evidence.readListed),
  };
}

export type Features = ReturnType<typeof featuresOf>;

export function featuresOf(evidence: Evidence) {
  const { written, read } = evidence;
  const edits = singleEdits(written, { start: 0, end: written.length, text: read });
  const sameWords = wordsOf(written).join(" ") === wordsOf(read).join(" ");
  return Object.assign(
    { bias: 1 },
    ofTheSearch(evidence, edits.length),
    ofTheShape(evidence, edits[0].start, sameWords),
    ofOthers(evidence, sameWords),
  );
}
