import { EMPTY_HASH, extendHash, hashCodes, mix } from "../../../collections/hash.js";
import { KeyIds } from "../../../collections/key-ids.js";
import { KeyTally } from "../../../collections/key-tally.js";
import { increment } from "../../../lexicon/histogram.js";
import { compareWords } from "../../../words.js";
import { withoutApostrophes, withoutDiacritics } from "../../difference.js";
import type { AffixRule, AffixRules } from "../model.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";
import { AffixReach } from "./affix-reach.js";
import { StemFilter } from "./stem-filter.js";

const tuning = TUNING.affixes;
export const LONGEST_AFFIX = 5;
export const CONTEXT_LENGTH = 2;

export const affixKey = (affix: string): number =>
  [...affix].reduce((hash, letter) => extendHash(hash, letter.codePointAt(0) as number), EMPTY_HASH);

interface Affix {
  text: string;
  number: number;
  key: number;
  /** Its character next to the stem. */
  inner: string | undefined;
}

interface Family {
  /** Where the stem's character nearest to the affix is, among the vocabulary's. */
  nearest: number;
  members: { affix: Affix; count: number }[];
}

/** Groups frequent words by what is left when an affix is taken off. A family starts with a word seen `leastCount` times. */
function familiesOf(vocabulary: Vocabulary, atFront: boolean, leastCount: number): Family[] {
  const { codes, starts } = vocabulary.packed;
  const words = Math.min(2 * tuning.bases, vocabulary.countingAtLeast(2));
  const families: Family[] = [];
  const affixes: Affix[] = [];
  const [stemIds, affixIds] = [new KeyIds(words), new KeyIds()];
  for (let word = 0; word < words; word++) {
    const count = vocabulary.counts[word];
    for (let length = 0; length <= Math.min(LONGEST_AFFIX, vocabulary.lengthOf(word) - tuning.shortestStem); length++) {
      const from = starts[word] + (atFront ? length : 0);
      const to = starts[word + 1] - (atFront ? 0 : length);
      const stem =
        count >= leastCount ? stemIds.add(hashCodes(codes, from, to)) : stemIds.find(hashCodes(codes, from, to));
      if (stem < 0) continue;
      families[stem] ??= { nearest: atFront ? from : to - 1, members: [] };
      const at = atFront ? starts[word] : to;
      const affix = affixIds.add(hashCodes(codes, at, at + length));
      if (affix === affixes.length) {
        const text = String.fromCodePoint(...codes.subarray(at, at + length));
        affixes.push({ text, number: affix, key: affixKey(text), inner: atFront ? text.at(-1) : text[0] });
      }
      if (families[stem].members.length < tuning.largestFamily)
        families[stem].members.push({ affix: affixes[affix], count });
    }
  }
  return families;
}

/** Losing an accent or an apostrophe is a common error, which would otherwise pass for a rule. */
function onlyLosesMarks(from: string, to: string): boolean {
  return to === withoutDiacritics(from) || to === withoutApostrophes(from);
}

/** Finds the rules that link words of comparable counts. An error links words hundreds of times apart. */
export function findAffixRules(vocabulary: Vocabulary, atFront: boolean): AffixRules {
  const leastCount = Math.max(tuning.leastBaseCount, vocabulary.counts[tuning.bases] ?? 0);
  const families = familiesOf(vocabulary, atFront, leastCount);

  const isBase = ({ affix, count }: Family["members"][number]): boolean =>
    count >= leastCount && affix.text.length <= tuning.longestRemoved;

  function eachLink(visit: (from: Affix, to: Affix, nearest: number) => void): void {
    for (const { nearest, members } of families) {
      for (let i = 0; i < members.length && members[i].count >= leastCount; i++) {
        if (!isBase(members[i])) continue;
        for (let j = i + 1; j < members.length && members[j].count * TUNING.comparableRatio >= members[i].count; j++) {
          if (members[i].affix.inner !== members[j].affix.inner) visit(members[i].affix, members[j].affix, nearest);
        }
      }
    }
  }

  function addByContext(tally: KeyTally, key: number, nearest: number): void {
    for (let step = 0, longer = key; step <= CONTEXT_LENGTH; step++) {
      tally.add(longer, 1);
      longer = extendHash(longer, vocabulary.packed.codes[atFront ? nearest + step : nearest - step]);
    }
  }

  const bases = new KeyTally();
  for (const { nearest, members } of families)
    for (const member of members) if (isBase(member)) addByContext(bases, member.affix.key, nearest);
  const pairKey = (from: Affix, to: Affix): number => extendHash(mix(from.number + 1), to.number);
  const pairs = new KeyTally();
  const linked = new Map<string, number>();
  eachLink((from, to) => {
    pairs.add(pairKey(from, to), 1);
    if (pairs.get(pairKey(from, to)) === tuning.leastLinks) linked.set(`${from.text}\t${to.text}`, pairKey(from, to));
  });

  const reach = new AffixReach(vocabulary, atFront);
  const perAffix = new Map<string, number>();
  const rules: AffixRule[] = [];
  const ranked = Array.from(linked, ([pair, key]): [string, number] => [pair, pairs.get(key)]).sort(
    (a, b) => b[1] - a[1] || compareWords(a[0], b[0]),
  );
  for (const [pair, links] of ranked) {
    const [from, to] = pair.split("\t");
    const productivity = (links - 3) / (bases.get(affixKey(from)) + 30);
    if (
      productivity < (from === "" ? tuning.leastProductivity.adding : tuning.leastProductivity.replacing) ||
      onlyLosesMarks(from, to) ||
      (perAffix.get(to) ?? 0) >= tuning.rulesPerAffix
    )
      continue;
    increment(perAffix, to);
    rules.push({ from, to, productivity, reach: from === "" ? reach.of(to) : 0 });
  }
  const keys = new Map(rules.map(({ from, to }) => [linked.get(`${from}\t${to}`), affixKey(`${from}\t${to}`)]));
  const links = new KeyTally();
  eachLink((from, to, nearest) => {
    const key = keys.get(pairKey(from, to));
    if (key !== undefined) addByContext(links, key, nearest);
  });
  const stems = StemFilter.of(
    vocabulary,
    rules.map(({ from }) => from),
    atFront,
  ).slots;
  return { rules, links: links.table().slots, bases: bases.table().slots, stems, reachCount: reach.middleCount };
}
