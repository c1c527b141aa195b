import { differenceOf } from "../../judge/difference.js";
import { folded } from "../../words.js";
import type { Protection, Site } from "./site.js";

const NUMBER = /\p{N}+(?:[.,:/'’-]\p{N}+)*/gu;
const ROMAN = /^(?=..)m{0,3}(?:c[md]|d?c{0,3})(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})$/;
const LOOKS_ALIKE = /^(?:0o|1[li]|5s)+$/;

const numbersIn = (text: string): string[] => text.match(NUMBER) ?? [];

/** Whether the digits that the change takes away are letters that were misread: w1th, 9treet. */
function areMisreadLetters({ written, replacement, before, after, isKnown, isDamage, usage }: Site): boolean {
  if (/\p{N}/u.test(replacement) || /(?:^|[\s-])\P{L}*\p{N}\P{L}*(?:$|[\s-])/u.test(written)) return false;
  const [word, correction] = [folded(written), folded(replacement)];
  const letters = word.replace(/\p{N}/gu, "");
  const atEdge = /(?<!\p{L})\p{N}+(?=\p{L})(?<!\p{L}\p{N}+)|\p{N}(?![\p{L}\p{N}])/u.test(word);
  if (atEdge && letters === correction) return false;
  if (isKnown) return true;
  // 5miles is no misread smiles, and $5ale no sale.
  const isAmount = /[\p{Sc}#\p{N}][.,:]?$/u.test(before) || /^[.,:]?\p{N}|^%/u.test(after) || /\p{N}\p{N}/u.test(word);
  if (atEdge && (isAmount || (letters.length > 3 && usage.isCommon(letters)))) return false;
  if (isDamage) return letters.length > 1;
  const { from, to } = differenceOf(word, correction);
  const pairs = Array.from(from, (digit, i) => (digit === to[i] ? "" : digit + to[i])).join("");
  return (
    letters.length > 2 && from.length === to.length && LOOKS_ALIKE.test(pairs) && !(atEdge && usage.isCommon(letters))
  );
}

export const changesNumber: Protection = (site) => {
  const { written, replacement, before, after, isDamage, isKnown } = site;
  if (ROMAN.test(written.toLowerCase()) && !isKnown) return !isDamage || ROMAN.test(replacement.toLowerCase());
  const [old, changed] = [written, replacement].map((text) => numbersIn(before.slice(-2) + text + after.slice(0, 2)));
  if (old.join(" ") === changed.join(" ")) {
    const signs = (text: string): string => text.match(/[\p{Sc}%+−-](?=\p{N})|(?<=\p{N})[\p{Sc}%°]/gu)?.join("") ?? "";
    return (
      signs(before.slice(-1) + written + after.slice(0, 1)) !==
      signs(before.slice(-1) + replacement + after.slice(0, 1))
    );
  }
  return !/\p{N}/u.test(written) || !areMisreadLetters(site);
};
