import { InputError, quoted } from "../../core/input-error.js";

const TAG_NAME =
  /^(n|v|a|r|j|s|noun|propn|name|verb|aux|modal|adj|adjective|adv|adverb|pron|pronoun|det|determiner|art|article|adp|prep|preposition|[cs]?conj|conjunction|num|number|numeral|part|particle|intj|interj|interjection|punct|sym|other)\.?$/i;
const SECOND_WORD_NAME = /^((w|word|token|term|gram)[ ._]?[2-5]|next|second|collocate)([ ._]?word)?$/i;

/** Whether a header says that its column holds a further word of the row. */
export const isSecondWordName = (name: string): boolean => SECOND_WORD_NAME.test(name.trim());

const mostly = (values: string[], share: number, test: (value: string, row: number) => boolean): boolean =>
  values.filter(test).length > values.length * share;

/** Parts of speech, codes and lemmas go with a word, and are none of the corpus's own. */
function describesWords(words: string[], others: string[]): boolean {
  const inCapitals = (value: string): boolean => value !== value.toLowerCase() && value === value.toUpperCase();
  const capitalsTell = !mostly(words, 0.5, inCapitals);
  const isTag = (value: string): boolean =>
    TAG_NAME.test(value) || !/^[\p{L}\p{M}'’-]+$/u.test(value) || (capitalsTell && inCapitals(value));
  const stem = (word: string): string => word.slice(0, 2).toLowerCase();
  return mostly(others, 0.7, isTag) || mostly(others, 0.5, (other, row) => stem(other) === stem(words[row]));
}

export function pairsRefusal(name: string, pair: string[]): InputError {
  return new InputError(
    `${name}: rows such as ${quoted(pair.join(" "))} hold two words, as in a list of word pairs. Give a list of single words, or choose one of the two with --word-column.`,
  );
}

/**
 * Looks at a column of text that would be left unread beside the words. It refuses one that holds words too,
 * and returns a warning for one that repeats itself too much to tell.
 */
export function checkUnreadColumn(name: string, words: string[], others: string[], before = false): string | undefined {
  const [vocabulary, distinct] = [new Set(words), new Set(others)];
  // A sorted list of pairs starts with many rows under "a" or a mark, which would pass for a tag.
  const mayBeSorted = before && distinct.size === 1 && vocabulary.size > 1;
  if (!mayBeSorted && describesWords(words, others)) return undefined;
  if (distinct.size * 2 > vocabulary.size)
    throw pairsRefusal(name, before ? [others[0], words[0]] : [words[0], others[0]]);
  return `${name}: read the column with ${quoted(words[0])} as the words, and not the one with ${quoted(others[0])}. If the rows are word pairs, give a list of single words; --word-column settles it.`;
}
