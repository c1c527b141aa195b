import { seededRandom } from "../../core/correct/artificial-errors.js";

const ONSETS = "b d f g h k l m n p r s t v w br dr fl gr kl pl pr sk sl st tr".split(" ");
const VOWELS = "a e i o u a e i o ai ou".split(" ");
const CODAS = ["", "", "", "n", "r", "l", "s", "m", "nd", "st"];
const SUFFIXES = ["s", "en", "ing", "er"];

/**
 * A corpus in a made-up language, the same for the same seed: Zipfian stems with inflections, words that keep
 * company, and slips of the keyboard whose truth is known.
 */
export function madeUpCorpus({ seed = 1, stems = 4000, tokens = 400_000, typoRate = 0.006 } = {}) {
  const random = seededRandom(seed);
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const words = new Set<string>();
  const families: string[][] = [];
  while (families.length < stems) {
    const syllables = families.length < 30 ? 1 : pick([2, 2, 3]);
    const stem = Array.from({ length: syllables }, () => pick(ONSETS) + pick(VOWELS) + pick(CODAS)).join("");
    if (words.has(stem)) continue;
    const family = [
      stem,
      stem,
      ...SUFFIXES.flatMap((suffix) => (syllables > 1 && random() < 0.4 ? stem + suffix : [])),
    ];
    for (const word of family) words.add(word);
    families.push(family);
  }

  const byZipf = () => Math.floor((stems + 1) ** random()) - 1;
  const companions = families.map(() => [byZipf(), byZipf(), byZipf()]);
  const typos = new Map<string, string>();
  function slip(word: string) {
    const at = 1 + Math.floor(random() * (word.length - 2));
    const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
    const typo = pick([before + after, before + letter + letter + after, before + after[0] + letter + after.slice(1)]);
    if (words.has(typo) || (typos.get(typo) ?? word) !== word) return word;
    typos.set(typo, word);
    return typo;
  }

  const counts = new Map<string, number>();
  const lines = { truth: [] as string[], written: [] as string[] };
  for (let made = 0, family = 0; made < tokens; made += 10) {
    const meant = Array.from({ length: 10 }, () => {
      family = random() < 0.5 ? pick(companions[family]) : byZipf();
      return pick(families[family]);
    });
    const written = meant.map((word) => (word.length > 4 && random() < typoRate ? slip(word) : word));
    for (const word of written) counts.set(word, (counts.get(word) ?? 0) + 1);
    lines.truth.push(`${meant.join(" ")}.\n`);
    lines.written.push(`${written.join(" ")}.\n`);
  }
  return {
    text: lines.written.join(""),
    truth: lines.truth.join(""),
    list: [...counts].map(([word, count]) => `${word}\t${count}\n`).join(""),
    counts,
    typos,
  };
}
