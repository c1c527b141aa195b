import { IntList } from "../../../core/collections/int-list.js";
import { listOfWords, type WordList, wordsOfList } from "../../../core/collections/word-list.js";
import { BIGRAM_WIDTH, type BigramRows } from "../../../core/context/bigram-counts.js";
import type { Fitting } from "../../../core/judge/fitting.js";
import type { KnownEntry } from "../../../core/judge/user-words.js";
import type { Census } from "../../../core/lexicon/census.js";
import { Crowding } from "../../../core/lexicon/crowding.js";
import { cutOffFor, sizeOf } from "../../../core/lexicon/histogram.js";
import { joinTables, pickRows } from "../../../core/lexicon/pick-rows.js";
import { TypeReader, type TypeTable } from "../../../core/lexicon/type-table.js";
import { compareWords } from "../../../core/words.js";
import { getPacked, putPacked } from "../../../storage/objects.js";
import { allInOrder, inOrder } from "../../in-order.js";
import { type CleanJob, range, type Task, workKey } from "../../job/job.js";
import { Recent } from "../../recent.js";
import { fittingFor } from "../../run/fitting-for.js";
import { profileOf } from "./profile.js";

/** What one shard gives to the fit. */
interface Selected {
  types: TypeTable;
  /** The known errors that the user also asked to keep, and the counts of the known corrections. */
  kept: string[];
  correctionCounts: [string, number][];
}

/** The rarest bigrams are cut off until no more than this many remain. */
const MOST_BIGRAMS = 4_000_000;
const READS_AT_ONCE = 8;

const typesIn = ({ counts }: Census): number => counts.reduce((sum, histogram) => sum + sizeOf(histogram), 0);
const bigramsKey = (prefix: string, shard: number): string => workKey(prefix, "frequent-bigrams", shard);

async function selectBigrams({ store, prefix, index: shard }: Task<CleanJob>, census: Census): Promise<void> {
  const cutOff = cutOffFor(census.bigrams, MOST_BIGRAMS);
  const { bigrams } = await getPacked<{ bigrams: BigramRows }>(store, workKey(prefix, "bigrams", shard));
  const kept = new IntList();
  for (let at = 0; at < bigrams.length; at += BIGRAM_WIDTH) {
    if (bigrams[at + 2] >= cutOff) for (let field = 0; field < BIGRAM_WIDTH; field++) kept.push(bigrams[at + field]);
  }
  await putPacked(store, bigramsKey(prefix, shard), { bigrams: kept.toArray() });
}

/** What the whole list settles. It is the same for every shard, so a thread works it out once. */
interface Criteria {
  census: Census;
  fitting: Fitting<unknown>;
  listTypes: number;
  typos: Set<string>;
  corrections: Set<string>;
}

const criteria = new Recent<Criteria>(1);

function criteriaOf(task: Task<CleanJob>): Promise<Criteria> {
  return criteria.get(task.store.location + task.prefix, async () => {
    const { census, known } = await profileOf(task);
    return {
      census,
      fitting: fittingFor(task.job.options, census),
      listTypes: typesIn(census),
      typos: new Set(known.map(([typo]) => typo)),
      corrections: new Set(known.map(([, [first]]) => first)),
    };
  });
}

/** Picks a shard's part of what the method learns from, whose size is bounded. */
export async function select(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, index: shard } = task;
  const { census, fitting, listTypes, typos, corrections } = await criteriaOf(task);
  const table = await getPacked<TypeTable>(store, workKey(prefix, "types", shard));
  const crowding = new Crowding(listTypes);
  const rows: number[] = [];
  const ofKnown: Pick<Selected, "kept" | "correctionCounts"> = { kept: [], correctionCounts: [] };
  const reader = new TypeReader(table);
  for (let row = 0; row < reader.size; row++) {
    const type = reader.typeAt(row);
    if (fitting.selects(type)) rows.push(row);
    if (type.count > 0) crowding.add(type.word);
    if (typos.size === 0) continue;
    if (corrections.has(type.word)) ofKnown.correctionCounts.push([type.word, type.count]);
    if (type.keep && typos.has(type.word)) ofKnown.kept.push(type.word);
  }
  const selected: Selected = { types: pickRows([{ table, rows }]), ...ofKnown };
  await putPacked(store, workKey(prefix, "selected", shard), selected);
  await putPacked(store, workKey(prefix, "crowding", shard), listOfWords(crowding.sample));
  if (census.bigrams.length > 0) await selectBigrams(task, census);
  return null;
}

export async function refuseIfCrowded(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job } = task;
  const crowding = new Crowding((await criteriaOf(task)).listTypes);
  const sampleOf = (shard: number): Promise<WordList> => getPacked(store, workKey(prefix, "crowding", shard));
  for await (const sample of inOrder(range(job.shards), READS_AT_ONCE, sampleOf))
    for (const word of wordsOfList(sample)) crowding.add(word);
  crowding.refuseIfCrowded(job.firstInput);
  return null;
}

export interface AllSelected {
  census: Census;
  types: TypeTable;
  known: KnownEntry[];
}

export async function allSelected(task: Task<CleanJob>): Promise<AllSelected> {
  const { store, prefix, job } = task;
  const { census, known } = await profileOf(task);
  const shards = await allInOrder(range(job.shards), READS_AT_ONCE, (shard) =>
    getPacked<Selected>(store, workKey(prefix, "selected", shard)),
  );
  const kept = new Set(shards.flatMap((shard) => shard.kept));
  const counts = new Map(shards.flatMap((shard) => shard.correctionCounts));
  return {
    census,
    types: joinTables(shards.map(({ types }) => types)),
    known: known
      .filter(([typo]) => !kept.has(typo))
      .map(([typo, corrections]): KnownEntry => [typo, corrections, counts.get(corrections[0]) ?? 0])
      .sort((a, b) => compareWords(a[0], b[0])),
  };
}

export async function allSelectedBigrams(task: Task<CleanJob>): Promise<BigramRows> {
  const { store, prefix, job } = task;
  const { census } = await criteriaOf(task);
  const shards = await allInOrder(range(census.bigrams.length > 0 ? job.shards : 0), READS_AT_ONCE, (shard) =>
    getPacked<{ bigrams: BigramRows }>(store, bigramsKey(prefix, shard)),
  );
  const rows = new Int32Array(shards.reduce((sum, { bigrams }) => sum + bigrams.length, 0));
  let size = 0;
  for (const { bigrams } of shards) {
    rows.set(bigrams, size);
    size += bigrams.length;
  }
  return rows;
}
