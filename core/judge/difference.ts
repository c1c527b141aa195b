/** What is left of two words once their shared beginning and ending are taken off. */
export interface Difference {
  before: string;
  from: string;
  to: string;
  after: string;
}

export function differenceOf(word: string, variant: string): Difference {
  const a = [...word];
  const b = [...variant];
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (end < shorter - start && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return {
    before: a.slice(0, start).join(""),
    from: a.slice(start, a.length - end).join(""),
    to: b.slice(start, b.length - end).join(""),
    after: a.slice(a.length - end).join(""),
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
