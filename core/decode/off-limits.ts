import type { FittedModel } from "../judge/learned/fitted-model.js";
import { isJudged, Spelling } from "../judge/learned/spelling.js";
import { NO_WORD } from "../judge/learned/vocabulary.js";
import { wordsOf } from "./edits.js";

/** Whether a reading changes what the writer chose, whatever the decoder thinks of it. */
export type OffLimits = (written: string, read: string) => boolean;

/** Only a scanner misreads punctuation, and nothing misreads a clitic. */
export function offLimitsIn({ isScanned, vocabulary, clitics }: FittedModel): OffLimits {
  const spelling = new Spelling();
  return (written, read) => {
    const [before, after] = [written, read].map(wordsOf);
    if (before.join(" ") === after.join(" ")) return !isScanned;
    if (before.length !== 1 || after.length !== 1 || !isJudged(before[0]) || !isJudged(after[0])) return false;
    const word = vocabulary.find(after[0]);
    return word !== NO_WORD && clitics.setApart(spelling.set(before[0]), word);
  };
}
