import { withoutDiacritics } from "../judge/difference.js";
import { singleEdits, wordsOf } from "./edits.js";
import type { Evidence } from "./evidence.js";

/** A word that the sample has this often says nothing by standing on the page too. */
const COMMON = 30;
/** A usual rate of clear changes in OCR, for each character. */
const USUAL_REPAIRS = 0.005;

/** How sure the search is, and how much each side looks like the language. */
function ofTheSearch(evidence: Evidence, edits: number) {
  const { gain, cost, rivals, writtenSurprisal, readSurprisal } = evidence;
  return {
    margin: Math.min(gain - cost, 15) / 5,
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
    joinsOverBreak: Number(after < before && /\p{L}- /u.test(written)),
    joinsOverDash: Number(after < before && /[—–]/.test(written)),
  };
}

/** What the rest of the sample, the page, the first reading and the user's dictionary say. */
function ofOthers(evidence: Evidence, sameWords: boolean) {
  const { hint, read, writtenCount, readCount, writtenNearby } = evidence;
  const ofWords = (value: number): number => (sameWords ? 0 : value);
  const ofKnown = (value: number): number => (writtenCount > 0 ? ofWords(value) : 0);
  return {
    writtenCommon: ofWords(Number(writtenCount >= COMMON)),
    trustedWord: Number(!hint && writtenCount > 0 && /^[\p{L}\p{M}]+$/u.test(evidence.written)),
    doubtedWord: Number(hint !== undefined && writtenCount > 0),
    firstCorrects: Number(hint?.corrects === true && hint.suggestions[0] === read),
    noHint: ofWords(Number(!hint)),
    knownRatio: ofKnown(Math.log((readCount + 1) / (writtenCount + 1))),
    knownCost: ofKnown(Math.min(evidence.cost, 15) / 5),
    readUnknown: ofWords(Number(readCount === 0)),
    writtenNearby: writtenCount < COMMON ? Math.log1p(writtenNearby) : 0,
    echo: evidence.echo,
    pageRepairs: Math.log(evidence.pageRepairs / USUAL_REPAIRS),
    firstConfidence: hint ? -Math.log(1.002 - hint.confidence) / 3 : 0,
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
