/**
 * The kinds of error as readers are shown them. The list cannot tell a scanner's "tho" from a writer's, so a letter
 * that is no known look-alike is only called wrong.
 */
const KIND_NAMES = new Map([
  ["misspelling", "wrong letters"],
  ["ocr", "misread letters"],
  ["diacritic", "accent"],
  ["run-on", "words run together"],
  ["split-word", "split word"],
  ["compound-typo", "typo in a compound"],
  ["known", "known error"],
  ["real-word", "wrong word"],
  ["variant", "spelling variant"],
]);

export const kindName = (kind: string): string => KIND_NAMES.get(kind) ?? kind;
