import { increment } from "../../../lexicon/histogram.js";
import { withoutDiacritics } from "../../difference.js";

const ROUNDS = 40;

type Neighbours = Map<string, Map<string, number>>;

function neighboursIn(words: string[]): Neighbours {
  const beside: Neighbours = new Map();
  const meet = (letter: string, other: string): void => {
    const others = beside.get(letter) ?? new Map<string, number>();
    increment(others, other);
    beside.set(letter, others);
  };
  for (const word of words) {
    const letters = withoutDiacritics(word).match(/\p{L}/gu) ?? [];
    for (let at = 1; at < letters.length; at++) {
      if (letters[at] === letters[at - 1]) continue;
      meet(letters[at], letters[at - 1]);
      meet(letters[at - 1], letters[at]);
    }
  }
  return beside;
}

const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);

/**
 * Vowels and consonants take turns. So each letter is given, again and again, the opposite of its neighbours' mean
 * score, until two camps have formed. The vowels are the camp whose letters are fewer and busier.
 */
export function findVowels(words: string[]): Set<string> {
  const beside = neighboursIn(words);
  const letters = [...beside].map(([letter, others]) => ({ letter, others, uses: sum(others.values()) }));
  const allUses = sum(letters.map(({ uses }) => uses));
  let scores = new Map(letters.map(({ letter, uses }) => [letter, uses / allUses]));
  for (let round = 0; round < ROUNDS; round++) {
    const scoreOf = (letter: string): number => scores.get(letter) ?? 0;
    const mean = sum(letters.map(({ letter, uses }) => scoreOf(letter) * uses)) / allUses;
    scores = new Map(
      letters.map(({ letter, others, uses }) => {
        const around = sum(Array.from(others, ([other, times]) => (scoreOf(other) - mean) * times)) / uses;
        return [letter, (scoreOf(letter) - mean - around) / 2];
      }),
    );
  }
  const camps = [1, -1].map((sign) => letters.filter(({ letter }) => sign * (scores.get(letter) ?? 0) > 0));
  const [one, other] = camps.map(
    (camp) => sum(camp.map(({ uses }) => uses * uses)) / sum(camp.map(({ uses }) => uses)),
  );
  return new Set(camps[one > other ? 0 : 1].map(({ letter }) => letter));
}
