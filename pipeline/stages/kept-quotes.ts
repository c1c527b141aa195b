// A later build finds a few other errors, nearly all of them rare words. So a split keeps its quotes of every rare word
// too, behind those of the errors, and is read again only if a word that is common in it has become an error.
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { WordKeys } from "../../core/collections/word-keys.js";
import type { Quotes, WordQuotes } from "../../core/context/examples.js";
import { pack, unpack } from "../../formats/packed.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { joinParts, Parts } from "../../storage/parts.js";
import { allInOrder } from "../in-order.js";
import { range } from "../job/job.js";

/** A word is rare if a split has it no more often than this. */
export const RARE_COUNT = 16;
const PAGE_WORDS = 128;
const MOST_READS = 64;
const READS_AT_ONCE = 8;

/** The first part. Each further one is a page of the quotes of `quoted`, as deflated JSON. */
interface Contents extends Omit<Quotes, "quoted"> {
  quoted: string[];
}

const packedJson = (value: unknown): Buffer => deflateRawSync(JSON.stringify(value), { level: 1 });

export function keepQuotes(store: ObjectStore, keptAt: string, quotes: Quotes, typos: WordKeys): Promise<void> {
  const [errors, others]: WordQuotes[][] = [[], []];
  for (const each of quotes.quoted) (typos.has(each.word) ? errors : others).push(each);
  const quoted = errors.concat(others);
  const contents: Contents = { ...quotes, quoted: quoted.map(({ word }) => word) };
  const pages = range(Math.ceil(quoted.length / PAGE_WORDS)).map((page) =>
    packedJson(quoted.slice(page * PAGE_WORDS, (page + 1) * PAGE_WORDS)),
  );
  return store.put(`${keptAt}quotes`, joinParts([pack(contents), ...pages]));
}

/** Runs of pages that hold the wanted ones, with the widest gaps left out. */
function runsOf(pages: number[]): [from: number, to: number][] {
  const gapBefore = (at: number): number => pages[at] - pages[at - 1];
  const gaps = range(pages.length).filter((at) => at > 0 && gapBefore(at) > 1);
  const widest = gaps.sort((a, b) => gapBefore(b) - gapBefore(a)).slice(0, MOST_READS - 1);
  const starts = pages.length > 0 ? [0, ...widest.sort((a, b) => a - b)] : [];
  return starts.map((at, run) => [pages[at], pages[(starts[run + 1] ?? pages.length) - 1] + 1]);
}

async function readQuotes(store: ObjectStore, keptAt: string, typos: WordKeys): Promise<Quotes | undefined> {
  const kept = await Parts.open(store, `${keptAt}quotes`);
  const contents = unpack<Contents>(await kept.part(0));
  if (contents.unquoted.some((word) => typos.has(word))) return undefined;
  const pages = new Set(
    contents.quoted.flatMap((word, at) => (typos.has(word) ? 1 + Math.floor(at / PAGE_WORDS) : [])),
  );
  const runs = await allInOrder(runsOf([...pages]), READS_AT_ONCE, async ([from, to]) =>
    (await kept.read(from, to))
      .filter((_, i) => pages.has(from + i))
      .flatMap((page): WordQuotes[] => JSON.parse(inflateRawSync(page).toString()))
      .filter(({ word }) => typos.has(word)),
  );
  return { ...contents, quoted: runs.flat() };
}

/** The split's quotes of these typos. Gives nothing if some are lacking, or if what was kept is missing or damaged. */
export function findKeptQuotes(store: ObjectStore, keptAt: string, typos: WordKeys): Promise<Quotes | undefined> {
  return readQuotes(store, keptAt, typos).catch(() => undefined);
}
