// Sums by correction and by confusion, which the errors of any shard add to.
import { WordLines } from "../../core/collections/word-lines.js";
import { type Confusion, ConfusionTally, confusionKey } from "../../core/judge/confusion-tally.js";
import { increment } from "../../core/lexicon/histogram.js";
import type { Forms } from "../../core/lexicon/type-sums.js";
import { byFrequency, type CountedWord, folded } from "../../core/words.js";
import { pack } from "../../formats/packed.js";
import { getPacked } from "../../storage/objects.js";
import { joinParts } from "../../storage/parts.js";
import { type CleanJob, type Task, workKey } from "../job/job.js";
import type { ErrorSummary } from "../report/error-summary.js";
import { safeOf } from "../run/error-counts.js";
import { addMoves, type Moves } from "../run/lexicon.js";
import type { StoredFinding } from "../run/run-format.js";
import { received, Sender } from "./exchange.js";

export const TOTALLED = { leaders: 0, lexicon: 1 } as const;
export const totalledKey = (prefix: string, shard: number): string => workKey(prefix, "totalled", shard);

/** How often a word is wrong, and in how many ways. */
interface WrongWord extends CountedWord {
  ways: number;
}

interface Totals {
  moves?: [form: string, count: number][];
  wrongWords?: WrongWord[];
  confusions?: Confusion[];
}

/** A shard's candidates for the report's rankings. */
export type Leaders = Required<Omit<Totals, "moves">>;

/** More than the report shows. */
const MOST_WRONG_WORDS = 50;

export function sendTotals(task: Task<CleanJob>, findings: StoredFinding[], errors: ErrorSummary): Promise<void> {
  const sender = new Sender(task, "totals");
  const confusions = new ConfusionTally();
  for (const finding of findings) confusions.addFinding(finding);
  sender.addByWord(
    addMoves(new Map(), safeOf(findings)),
    ([form]) => folded(form),
    (moves): Totals => ({ moves }),
  );
  sender.addByWord(
    Array.from(errors.wrongTokens, ([word, count]) => ({ word, count, ways: errors.wrongTypes.get(word) ?? 0 })),
    ({ word }) => word,
    (wrongWords): Totals => ({ wrongWords }),
  );
  sender.addByWord(confusions.all(), confusionKey, (some): Totals => ({ confusions: some }));
  return sender.finish();
}

function lexiconOf({ text, counts }: Forms, moves: Moves): Buffer {
  const words = new WordLines(counts.length + moves.size);
  words.addLines(text, counts);
  const moved = new Set(Array.from(moves, ([form, count]) => words.add(form, count)));
  return Buffer.concat([...words.sortedList((word) => words.counts[word] > 0 || !moved.has(word))]);
}

/** Writes a shard's part of the lexicon, with the typos' counts moved to their corrections. */
export async function total(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, index: shard } = task;
  const moves: Moves = new Map();
  const wrongWords = new Map<string, WrongWord>();
  const confusions = new ConfusionTally();
  for await (const totals of received<Totals>(task, "totals")) {
    for (const [form, count] of totals.moves ?? []) increment(moves, form, count);
    for (const confusion of totals.confusions ?? []) confusions.add(confusion);
    for (const { word, count, ways } of totals.wrongWords ?? []) {
      const sum = wrongWords.get(word);
      wrongWords.set(word, { word, count: count + (sum?.count ?? 0), ways: ways + (sum?.ways ?? 0) });
    }
  }
  const leaders: Leaders = {
    wrongWords: [...wrongWords.values()].sort(byFrequency).slice(0, MOST_WRONG_WORDS),
    confusions: confusions.commonest(),
  };
  const lexicon = lexiconOf(await getPacked<Forms>(store, workKey(prefix, "forms", shard)), moves);
  await store.put(totalledKey(prefix, shard), joinParts([pack(leaders), lexicon]));
  return null;
}
