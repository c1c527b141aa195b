import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { hashWord } from "../../core/collections/hash.js";
import { seededRandom } from "../../core/correct/artificial-errors.js";
import { folded } from "../../core/words.js";
import { data } from "../measure.js";

export const realLists = (): string[] =>
  readdirSync(data())
    .filter((name) => name.endsWith(".freq.tsv.gz"))
    .sort()
    .map((name) => data(name));

const FILTER_BITS = 30;
const COMMON_WORDS = 60_000;
/** The share of types seen k times or more falls about as k to the minus this, in the real lists too. */
const TAIL = 0.7;
const HIGHEST_NEW_COUNT = 200;

function rowsOf(path: string): [string, number][] {
  const rows = gunzipSync(readFileSync(path))
    .toString()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.flatMap(([word, count]): [string, number][] => (Number(count) > 0 ? [[word, Number(count)]] : []));
}

/**
 * The rows of a list of this many types, the same for the same seed. It has the commonest types of the real lists, up
 * to a fifth of its size, with their counts scaled as a corpus of that many types would have them. The rest are made
 * from one list's words at a time: compounds, blends and slips.
 */
export function* grownList(types: number, seed = 1): Generator<string> {
  const random = seededRandom(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  const seen = new Uint8Array(2 ** FILTER_BITS / 8);
  let made = 0;
  function isNew(word: string): boolean {
    const bit = hashWord(folded(word)) >>> (32 - FILTER_BITS);
    if (seen[bit >>> 3] & (1 << (bit & 7))) return false;
    seen[bit >>> 3] |= 1 << (bit & 7);
    made++;
    return true;
  }

  const paths = realLists();
  const languages: string[][] = [];
  for (const path of paths) {
    const all = rowsOf(path).sort((a, b) => b[1] - a[1]);
    const rows = all.slice(0, types / 5 / paths.length);
    const scale = 5 ** (1 / TAIL) / rows[rows.length - 1][1];
    for (const [word, count] of rows) {
      isNew(word);
      yield `${word}\t${Math.ceil(count * scale)}\n`;
    }
    languages.push(all.slice(0, COMMON_WORDS).flatMap(([word]) => (/^\p{L}{3,}$/u.test(word) ? folded(word) : [])));
  }
  while (made < types) {
    const words = languages[below(languages.length)];
    const [first, second] = [0, 1].map(() => words[Math.floor(words.length * random() ** 3)]);
    const [kind, at] = [random(), 1 + below(first.length - 1)];
    let word = first + second;
    if (kind < 0.3) word = first.slice(0, at) + second.slice(below(second.length - 1));
    else if (kind < 0.6)
      word = first.slice(0, at) + (random() < 0.8 ? second[below(second.length)] : "") + first.slice(at + below(2));
    if (isNew(word)) yield `${word}\t${Math.min(HIGHEST_NEW_COUNT, Math.floor((1 - random()) ** (-1 / (2 * TAIL))))}\n`;
  }
}
