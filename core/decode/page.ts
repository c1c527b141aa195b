import type { Channel } from "./channel.js";
import { singleEdits, wordsOf } from "./edits.js";
import { clearnessOf, type Evidence } from "./evidence.js";
import type { Line } from "./hints.js";
import { TUNING } from "./tuning.js";

/** Counts things within reach of a place that moves forward. */
class Window {
  private readonly sums = new Map<string, number>();

  add(keys: string[], amount: number): void {
    for (const key of keys) this.sums.set(key, this.sumOf(key) + amount);
  }

  sumOf(key: string): number {
    return this.sums.get(key) ?? 0;
  }
}

/** Clearness is summed in whole parts, so that what leaves the window leaves no trace. */
const PARTS = 8;
const IMAGINED_SIGHTINGS = 0.5;

const rulesOf = ({ written, read }: Evidence): string[] =>
  singleEdits(written, { start: 0, end: written.length, text: read }).map(
    ({ start, end, text }) => `${text}\n${written.slice(start, end)}`,
  );

/**
 * Adds what the lines around say of each change. A page has its own type, wear and subject, so that its misreadings
 * repeat, and so do its words.
 */
export function addPageEvidence(lines: Line[], evidence: Evidence[][], channel: Channel): void {
  const texts = lines.map(({ text }) => text);
  const words = texts.map(wordsOf);
  const rules = evidence.map((line) => line.map(rulesOf));
  const [seenWords, seenRules] = [new Window(), new Window()];
  const weightOf = (each: Evidence): number => Math.round(clearnessOf(each) * PARTS);
  let [characters, clear] = [0, 0];
  const move = (line: number, sign: number): void => {
    characters += sign * texts[line].length;
    seenWords.add(words[line], sign);
    evidence[line].forEach((each, i) => {
      seenRules.add(rules[line][i], sign * weightOf(each));
      clear += sign * weightOf(each);
    });
  };
  const starts = [0];
  for (const text of texts) starts.push(starts[starts.length - 1] + text.length);
  let [first, last] = [0, 0];
  evidence.forEach((line, at) => {
    while (last < texts.length && starts[last] - starts[at + 1] < TUNING.echoReach) move(last++, 1);
    while (starts[at] - starts[first + 1] >= TUNING.echoReach) move(first++, -1);
    line.forEach((each, i) => {
      const own = weightOf(each);
      const echoes = rules[at][i].map((rule, _, all) => {
        const seen = (seenRules.sumOf(rule) - own * all.filter((other) => other === rule).length) / PARTS;
        return Math.log((seen + IMAGINED_SIGHTINGS) / (channel.rateOf(rule) * characters + IMAGINED_SIGHTINGS));
      });
      each.echo = echoes.reduce((sum, echo) => sum + echo, 0) / echoes.length;
      const [before, after] = [each.written, each.read].map(wordsOf);
      const lost = before.filter((word) => !after.includes(word)).map((word) => seenWords.sumOf(word) - 1);
      each.writtenNearby = lost.length > 0 ? Math.max(0, Math.min(...lost)) : 0;
      each.pageRepairs =
        ((clear - own) / PARTS + TUNING.pagePrior * each.corpusNoise) / (characters + TUNING.pagePrior);
    });
  });
}
