/** What is left of two words once their shared beginning and ending are taken off. */
export interface Difference {
  before: string;
  from: string;
  to: string;
  after: string;
}

const isLowSurrogate = (text: string, at: number): boolean => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

export function differenceOf(word: string, variant: string): Difference {
  const shorter = Math.min(word.length, variant.length);
  let start = 0;
  while (start < shorter && word.charCodeAt(start) === variant.charCodeAt(start)) start++;
  if (start > 0 && start < shorter && isLowSurrogate(word, start)) start--;
  let end = 0;
  while (
    end < shorter - start &&
    word.charCodeAt(word.length - 1 - end) === variant.charCodeAt(variant.length - 1 - end)
  )
    end++;
  if (end > 0 && isLowSurrogate(word, word.length - end)) end--;
  return {
    before: word.slice(0, start),
    from: word.slice(start, word.length - end),
    to: variant.slice(start, variant.length - end),
    after: word.slice(word.length - end),
  };
}

/** Letters whose stroke or missing dot Unicode does not take apart. */
const PLAIN_LETTERS: Record<string, string> = { ı: "i", ł: "l", ø: "o", đ: "d", ħ: "h" };

export function withoutDiacritics(word: string): string {
  if (!/[^\0-\x7f]/.test(word)) return word;
  return word
    .normalize("NFD")
    .replace(/[\p{M}ıłøđħ]/gu, (sign) => PLAIN_LETTERS[sign] ?? "")
    .normalize("NFC");
}

export const withoutApostrophes = (word: string): string => word.replace(/['’]/g, "");
