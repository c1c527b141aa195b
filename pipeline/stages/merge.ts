import { shardOf } from "../../core/anagram/anagram-key.js";
import { WordTally } from "../../core/collections/word-tally.js";
import { BIGRAM_WIDTH, BigramCounts } from "../../core/context/bigram-counts.js";
import { attachNeighbours } from "../../core/context/neighbours.js";
import { InputError } from "../../core/input-error.js";
import { takeCensus } from "../../core/lexicon/census.js";
import { histogramOf, increment } from "../../core/lexicon/histogram.js";
import { tableOf, unseenType, type WordType } from "../../core/lexicon/type-table.js";
import { byFrequency, type CountedWord, folded } from "../../core/words.js";
import { batched } from "../../formats/bytes.js";
import { countedLines } from "../../formats/counted-words.js";
import { loadHunspell, type SpellCheck } from "../../formats/hunspell.js";
import { putPacked } from "../../storage/objects.js";
import { readAllHunspell } from "../job/dictionaries.js";
import { exchangeOf } from "../job/exchanges.js";
import { type CleanJob, type Task, workKey } from "../job/job.js";
import { Recent } from "../recent.js";
import { received } from "./exchange.js";
import { bigramsOnce, HUNSPELL_STEMS, type ShardBatch } from "./shard-batches.js";

export interface MergeResult {
  forms: number;
  tokens: number;
}

const spellChecks = new Recent<SpellCheck>(1);

/** One shard's sums. */
class ShardSums {
  /** The input's words as they were written. */
  readonly forms = new WordTally();
  readonly bigrams = new BigramCounts();
  private readonly typeIds = new WordTally();
  private readonly types: WordType[] = [];
  private readonly foreignLists = new Map<number, Map<string, number>>();

  constructor(private readonly spellCheck: SpellCheck) {}

  add({ role, list, words, counts, bigrams }: ShardBatch): void {
    this.bigrams.addAll(bigrams);
    const foreign = this.foreignLists.get(list) ?? new Map<string, number>();
    if (role === "foreign") this.foreignLists.set(list, foreign);
    for (let i = 0; i < words.length; i++) {
      if (role === "input") this.forms.add(words[i], counts[i]);
      else if (role === "foreign") increment(foreign, folded(words[i]), counts[i]);
      else if (role === "background") this.typeOf(folded(words[i])).background += counts[i];
      else if (role === "keep") this.typeOf(words[i]).keep = true;
      else if (role === "dictionary" && (list !== HUNSPELL_STEMS || this.spellCheck(words[i])))
        this.typeOf(words[i]).inDictionary = true;
    }
  }

  /** The case-folded types, most frequent first. */
  finish(forms: CountedWord[]): WordType[] {
    for (const { word: form, count } of forms) {
      const type = this.typeOf(folded(form));
      type.count += count;
      if (type.word !== form) type.capitalised += count;
    }
    const types = this.types.sort(byFrequency);
    for (const type of types) type.inDictionary ||= this.spellCheck(type.word);
    for (const list of this.foreignLists.values()) {
      for (const type of types) type.foreign = Math.max(type.foreign, list.get(type.word) ?? 0);
    }
    attachNeighbours(types, this.bigrams);
    return types;
  }

  private typeOf(word: string): WordType {
    const id = this.typeIds.add(word, 0);
    this.types[id] ??= unseenType(word);
    return this.types[id];
  }
}

export async function merge(task: Task<CleanJob>): Promise<MergeResult> {
  const { store, prefix, job, index: shard } = task;
  const sums = new ShardSums(
    await spellChecks.get(store.location + prefix, async () =>
      loadHunspell(await readAllHunspell(job.dictionaries, store.location)),
    ),
  );
  const { parts } = exchangeOf(job, "counts");
  for await (const batch of received<ShardBatch>(task, "counts"))
    sums.add({ ...batch, bigrams: bigramsOnce(batch, parts, job.shards, shard) });
  const forms = sums.forms.sortedRows();
  const table = tableOf(sums.finish(forms));
  const tokens = forms.reduce((sum, form) => sum + form.count, 0);
  if (!Number.isSafeInteger(tokens)) throw new InputError("the counts add up to more than 2^53 - 1. Scale them down.");

  const bigrams = sums.bigrams.sortedRows((left) => shardOf(left, job.shards) === shard);
  const bigramCounts = new Map<number, number>();
  for (let at = 0; at < bigrams.length; at += BIGRAM_WIDTH) increment(bigramCounts, bigrams[at + 2]);
  const affixesOf = job.options.method !== "paper" ? undefined : job.hasBackground ? "background" : "counts";

  await Promise.all([
    putPacked(store, workKey(prefix, "types", shard), table),
    putPacked(store, workKey(prefix, "bigrams", shard), { bigrams }),
    putPacked(store, workKey(prefix, "census", shard), takeCensus(table, histogramOf(bigramCounts), affixesOf)),
    store.put(workKey(prefix, "forms", shard), batched(countedLines(forms))),
  ]);
  return { forms: forms.length, tokens };
}
