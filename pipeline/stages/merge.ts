import { shardOf } from "../../core/anagram/anagram-key.js";
import { listOfLines, wordsOfList } from "../../core/collections/word-list.js";
import { BIGRAM_WIDTH, BigramCounts } from "../../core/context/bigram-counts.js";
import { InputError } from "../../core/input-error.js";
import { takeCensus } from "../../core/lexicon/census.js";
import { histogramOf, increment } from "../../core/lexicon/histogram.js";
import { TypeSums } from "../../core/lexicon/type-sums.js";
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

function addBatch(sums: TypeSums, { role, list, text, counts }: ShardBatch, spellCheck: SpellCheck): void {
  if (role === "input") {
    sums.forms.addLines(text, counts);
    return;
  }
  for (const [i, word] of wordsOfList(listOfLines(text)).entries()) {
    if (role === "foreign") sums.addForeign(list, word, counts[i]);
    else if (role === "background") sums.addBackground(word, counts[i]);
    else if (role === "keep") sums.mark(word, "keep");
    else if (role === "dictionary" && (list !== HUNSPELL_STEMS || spellCheck(word))) sums.mark(word, "inDictionary");
  }
}

export async function merge(task: Task<CleanJob>): Promise<MergeResult> {
  const { store, prefix, job, index: shard } = task;
  const spellCheck = await spellChecks.get(store.location + prefix, async () =>
    loadHunspell(await readAllHunspell(job.dictionaries, store.location)),
  );
  const { parts } = exchangeOf(job, "counts");
  const [sums, pairs] = [new TypeSums(), new BigramCounts()];
  for await (const batch of received<ShardBatch>(task, "counts")) {
    addBatch(sums, batch, spellCheck);
    pairs.addAll(bigramsOnce(batch, parts, job.shards, shard));
  }
  const { table, forms } = sums.finish(pairs, job.dictionaries.length > 0 ? spellCheck : undefined);
  const tokens = forms.counts.reduce((sum, count) => sum + count, 0);
  if (!Number.isSafeInteger(tokens)) throw new InputError("the counts add up to more than 2^53 - 1. Scale them down.");

  const bigrams = pairs.sortedRows((left) => shardOf(left, job.shards) === shard);
  const bigramCounts = new Map<number, number>();
  for (let at = 0; at < bigrams.length; at += BIGRAM_WIDTH) increment(bigramCounts, bigrams[at + 2]);
  const affixesOf = job.options.method !== "paper" ? undefined : job.hasBackground ? "background" : "counts";

  await Promise.all([
    putPacked(store, workKey(prefix, "types", shard), table),
    putPacked(store, workKey(prefix, "bigrams", shard), { bigrams }),
    putPacked(store, workKey(prefix, "census", shard), takeCensus(table, histogramOf(bigramCounts), affixesOf)),
    putPacked(store, workKey(prefix, "forms", shard), forms),
  ]);
  return { forms: forms.counts.length, tokens };
}
