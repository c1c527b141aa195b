import { formOf } from "../../context/chunk-words.js";
import { BREAK_MARKS, LINE_BREAK } from "../../context/line-end.js";
import { isDoubleEncoded, NOT_PROSE } from "../../context/not-prose.js";
import { folded } from "../../words.js";
import type { Protection } from "./site.js";

const ADDRESS = new RegExp(NOT_PROSE, "giu");
const MARK_AFTER = new RegExp(String.raw`^[${BREAK_MARKS}](?:\s|$)`, "u");
/** Quotes and the signs of quoted mail may start the line that a word runs on to. */
const MARK_BEFORE = new RegExp(String.raw`[\p{L}\p{M}][${BREAK_MARKS}]\s[\s>"„“»«]*$`, "u");
const ANY_BREAK = new RegExp(String.raw`[${BREAK_MARKS}]+\s+`, "u");
const BROKEN = new RegExp(String.raw`[\p{L}\p{M}\p{N}]${LINE_BREAK}[\p{L}\p{N}]`, "gu");
/** A shorter piece, such as "ing", is common in damaged text without being a word. */
const SHORTEST_SECOND_WORD = 4;
const RARE_JOIN = 2;
/** An entity for a letter or an apostrophe. The others stand between words. */
const ENTITY = "&(?!nbsp|amp|quot|[lg]t|[mn]dash|[lr]dquo|hellip)#?[a-zA-Z0-9]{2,8};";
const [ENTITY_BEFORE, ENTITY_AFTER] = [new RegExp(`${ENTITY}$`), new RegExp(`^${ENTITY}`)];

/** Addresses, paths, double-encoded text, and words with a character that we cannot read. */
export const touchesNonProse: Protection = ({ written, before, after }) => {
  const head = before.slice(before.search(/[^ \t\r\n]*$/));
  const chunk = head + written + after.slice(0, after.search(/[ \t\r\n]|$/));
  if (/^[a-zA-Z]*[.,]?$/.test(chunk)) return false;
  if (/[\p{Co}\ufffd]/u.test(written)) return true;
  if (isDoubleEncoded(chunk) || ENTITY_BEFORE.test(before) || ENTITY_AFTER.test(after)) return true;
  return Array.from(chunk.matchAll(ADDRESS)).some(
    ({ 0: found, index }) => index < head.length + written.length && index + found.length > head.length,
  );
};

/** Half of a broken word whose other half is not part of the change, or a piece of one: colo(u)r, f**king. */
export const touchesHalf: Protection = ({ written, before, after, isDamage }) =>
  MARK_AFTER.test(after) ||
  (MARK_BEFORE.test(before) && !/^\p{Lu}\p{Ll}/u.test(written)) ||
  (!isDamage && (/\p{L}(?:\*+|[\])])$/u.test(before) || /^(?:\*+\p{L}|[[(]\p{L}{1,3}[\])])/u.test(after)));

/** Every line end stays, with its mark and with letters on both sides. */
export const movesLineEnd: Protection = ({ written, replacement }) => {
  const endsOf = (text: string): string => `${text.match(/[\r\n]/g)?.join("")} ${text.match(BROKEN)?.length}`;
  return endsOf(written) !== endsOf(replacement);
};

/** Two words with a hyphen and white space between are one only if the corpus knows it: not so "pre- and post-war". */
export const joinsTwoWords: Protection = ({ written, replacement, isKnown, isDamage, usage }) => {
  const halves = written.split(ANY_BREAK).map((half) => folded(formOf(half)));
  if (halves.length !== 2 || isKnown) return false;
  // In easy-to- understand, only the parts that meet are in question.
  const [left, right] = [halves[0].replace(/.*-/, ""), halves[1].replace(/-.*/, "")];
  const areWords = usage.isCommon(left) && usage.isCommon(right);
  if (ANY_BREAK.test(replacement)) return areWords && !isDamage;
  const whole = usage.wordOf(formOf(replacement));
  if (whole === halves.join("-")) return usage.countOf(whole) === 0;
  const isPlainJoin = whole === halves.join("");
  const count = usage.countOf(isPlainJoin ? left + right : whole);
  if (usage.countOf(`${left}-${right}`) > count) return true;
  if (count > 0) return areWords && !isPlainJoin && !isDamage;
  const endsInWord = right.length >= SHORTEST_SECOND_WORD && usage.isCommon(right) && usage.countOf(left) > 0;
  return endsInWord || !isDamage;
};

/** Two words stay two if the second starts a name, or if both are words and their join is rare. */
export const dropsSpace: Protection = ({ written, replacement, isKnown, usage }) => {
  const pieces = /^(\S+?)([-‐]?) +(\S+)$/.exec(written);
  if (!pieces || isKnown || /\s/.test(replacement)) return false;
  const [, first, hyphen, second] = pieces;
  if (/\p{Ll}$/u.test(first) && /^\p{Lu}\p{Ll}/u.test(second) && replacement === first + second) return true;
  const [left, right, whole] = [first, second, replacement].map((text) => usage.wordOf(formOf(text)));
  return (
    hyphen === "" &&
    usage.countOf(left) > 0 &&
    usage.countOf(right) > 0 &&
    usage.countOf(whole) <= Math.min(RARE_JOIN, usage.countOf(right))
  );
};
