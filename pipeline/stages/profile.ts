import { IntList } from "../../core/collections/int-list.js";
import { BIGRAM_WIDTH, type BigramRows } from "../../core/context/bigram-counts.js";
import { InputError } from "../../core/input-error.js";
import type { Pattern } from "../../core/judge/judge.js";
import type { KnownEntry } from "../../core/judge/user-words.js";
import { type Census, isEmptyColumn, sumCensuses } from "../../core/lexicon/census.js";
import { Crowding } from "../../core/lexicon/crowding.js";
import { cutOffFor, type Histogram, sizeOf, sumHistograms } from "../../core/lexicon/histogram.js";
import { type TypeTable, typeAt, type WordType } from "../../core/lexicon/type-table.js";
import { byFrequency, compareWords } from "../../core/words.js";
import { getPacked, putPacked } from "../../storage/objects.js";
import { readAllHunspell } from "../job/dictionaries.js";
import { type CleanJob, range, type Task, workKey } from "../job/job.js";
import { recordsOf } from "../job/task-records.js";
import { fittingFor } from "../run/fitting-for.js";
import type { StoredModel } from "../run/model.js";
import type { CountResult } from "./count.js";

export interface ProfileResult {
  /** How many types have each count. */
  counts: Histogram;
  variations: Pattern[];
}

/** The rarest bigrams are cut off until no more than this many remain. */
const MOST_BIGRAMS = 4_000_000;

async function frequentBigrams({ store, prefix, job }: Task<CleanJob>, census: Census): Promise<BigramRows> {
  const cutOff = cutOffFor(census.bigrams, MOST_BIGRAMS);
  const kept = new IntList();
  for (const shard of census.bigrams.length > 0 ? range(job.shards) : []) {
    const { bigrams } = await getPacked<{ bigrams: BigramRows }>(store, workKey(prefix, "bigrams", shard));
    for (let at = 0; at < bigrams.length; at += BIGRAM_WIDTH) {
      if (bigrams[at + 2] >= cutOff) for (let field = 0; field < BIGRAM_WIDTH; field++) kept.push(bigrams[at + field]);
    }
  }
  return kept.toArray();
}

/** A later file overrules an earlier one. */
async function knownErrors({ store, prefix, job }: Task<CleanJob>): Promise<Map<string, string[]>> {
  const counted = await recordsOf<CountResult>(store, prefix, "count", job.splits);
  return new Map(
    counted
      .flatMap(({ result }) => result.pieces.flatMap(({ known = [] }) => known))
      .map(({ typo, corrections }) => [typo, corrections]),
  );
}

export async function profile(task: Task<CleanJob>): Promise<ProfileResult> {
  const { store, prefix, job, warn } = task;
  let census = await getPacked<Census>(store, workKey(prefix, "census", 0));
  for (const shard of range(job.shards).slice(1))
    census = sumCensuses([census, await getPacked(store, workKey(prefix, "census", shard))]);
  if (isEmptyColumn(census.counts)) {
    throw new InputError(
      `${job.firstInput}: found no words to count. Give a frequency list, or text in a script that spaces its words.`,
    );
  }

  const known = await knownErrors(task);
  const correctionCounts = new Map([...known.values()].map(([correction]) => [correction, 0]));
  const fitting = fittingFor(job.options, census);
  const counts = sumHistograms(census.counts);
  const crowding = new Crowding(sizeOf(counts));
  const types: WordType[] = [];
  for (const shard of range(job.shards)) {
    const table = await getPacked<TypeTable>(store, workKey(prefix, "types", shard));
    table.words.forEach((word, row) => {
      if (fitting.selects(table, row)) types.push(typeAt(table, row));
      if (table.counts[row] > 0) crowding.add(word);
      if (known.size === 0) return;
      if (correctionCounts.has(word)) correctionCounts.set(word, table.counts[row]);
      if (table.keep[row]) known.delete(word);
    });
  }
  crowding.refuseIfCrowded(job.firstInput);

  const { model, variations, warnings } = fitting.fit({
    types: types.sort(byFrequency),
    bigrams: await frequentBigrams(task, census),
    known,
  });
  for (const warning of warnings) warn(warning);
  const entries = [...known].map(
    ([typo, corrections]): KnownEntry => [typo, corrections, correctionCounts.get(corrections[0]) ?? 0],
  );
  const hunspell = { ...(await readAllHunspell(job.dictionaries, store.location)) };
  const stored: StoredModel = { fitted: model, hunspell, known: entries.sort((a, b) => compareWords(a[0], b[0])) };
  await putPacked(store, workKey(prefix, "model"), stored);
  return { counts, variations };
}
