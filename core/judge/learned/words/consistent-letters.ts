import { printAlike } from "../../error-kind.js";
import { TUNING } from "../tuning.js";
import { NO_WORD, type Vocabulary } from "../vocabulary.js";

const tuning = TUNING.variations.consistent;

/**
 * A slip strikes one place in a word, and a convention every place. So of the common words that have a letter twice, this is
 * the share that are seen with it replaced twice more often than once; 0 if that is not the rule.
 */
export function consistentShare(vocabulary: Vocabulary, from: string, to: string): number {
  // A keyboard, an encoding or a scanner is consistent too: it lacks a letter, or cannot tell two shapes apart.
  const isCommon = (letter: string): boolean => vocabulary.shareOfLetter(letter) >= tuning.leastLetterShare;
  if (printAlike(from, to) || !isCommon(to) || from > "\x7f" !== to > "\x7f") return 0;
  const countOf = (spelling: string, usual: number): number => {
    const found = vocabulary.find(spelling);
    return found === NO_WORD || found < usual ? 0 : vocabulary.counts[found];
  };
  let [holders, throughout, once] = [0, 0, 0];
  for (let word = 0; word < Math.min(vocabulary.size, tuning.words); word++) {
    const parts = vocabulary.lengthOf(word) < tuning.shortest ? [] : vocabulary.wordAt(word).split(from);
    // A letter that is doubled, even around another, belongs to the root.
    if (parts.length !== 3 || parts[1].length < 2) continue;
    const [head, middle, tail] = parts;
    const both = countOf(parts.join(to), word);
    const either = Math.max(
      countOf(head + to + middle + from + tail, word),
      countOf(head + from + middle + to + tail, word),
    );
    holders++;
    if (both > either) throughout++;
    else if (either > 0) once++;
  }
  return throughout >= Math.max(tuning.leastWords, tuning.leastShare * holders) &&
    throughout >= tuning.leastRatio * once
    ? throughout / holders
    : 0;
}
