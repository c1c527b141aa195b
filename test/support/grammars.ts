import { seededRandom } from "../../core/correct/artificial-errors.js";

type Random = () => number;

const pickFrom = (random: Random, letters: string) => letters[Math.floor(random() * letters.length)];
/** The first affix whose chance comes up, or none. */
const affixOf = (random: Random, chances: Record<string, number>) =>
  Object.keys(chances).find((affix) => random() < chances[affix]) ?? "";

/** Short stems behind one-letter clitics that stack. With some of them, a word is as rare as its typos. */
export const withClitics = {
  stem: (random: Random) =>
    Array.from({ length: 4 + Math.floor(random() * 4) }, () => pickFrom(random, "btjhdrzscgfqklmnwya")).join(""),
  inflect: (random: Random, stem: string) =>
    affixOf(random, { w: 0.05, f: 0.006 }) +
    affixOf(random, { b: 0.02, l: 0.015, k: 0.004 }) +
    affixOf(random, { al: 0.3 }) +
    stem,
};

/** Number, possessor and case, one after the other, so that most forms are rare and an edit away from another. */
export const withStackedSuffixes = {
  stem: (random: Random) =>
    Array.from(
      { length: 2 + Math.floor(random() * 2) },
      () => pickFrom(random, "bcdfghkmnprstvyz") + pickFrom(random, "aeiou"),
    ).join("") + pickFrom(random, "klrst"),
  inflect: (random: Random, stem: string) =>
    stem +
    affixOf(random, { ler: 0.2 }) +
    affixOf(random, { i: 0.2, im: 0.03, in: 0.05, imiz: 0.01 }) +
    affixOf(random, { de: 0.08, den: 0.04, e: 0.1, in: 0.08, le: 0.02 }),
};

/** A frequency list of a made-up language, with slips inside its stems whose truth is known. */
export function listInGrammar(
  { stem, inflect }: typeof withClitics,
  { stems = 3000, tokens = 400_000, typoRate = 0.004 } = {},
) {
  const random = seededRandom(7);
  const lexicon = [...new Set(Array.from({ length: stems }, () => stem(random)))];
  const counts: Record<string, number> = {};
  const good = new Set<string>();
  const slips = new Map<string, string>();
  for (let made = 0; made < tokens; made++) {
    const base = lexicon[Math.floor((lexicon.length + 1) ** random()) - 1];
    const meant = inflect(random, base);
    const at = 1 + Math.floor(random() * (base.length - 2));
    const slipped =
      base.slice(0, at) +
      (random() < 0.5 ? base[at] + base[at] + base[at + 1] : base[at + 1] + base[at]) +
      base.slice(at + 2);
    const written = random() < typoRate ? meant.replace(base, slipped) : meant;
    if (written === meant) good.add(written);
    else slips.set(written, meant);
    counts[written] = (counts[written] ?? 0) + 1;
  }
  return { counts, typos: new Map([...slips].filter(([typo]) => !good.has(typo))) };
}
