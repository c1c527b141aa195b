import { DamagedObjectError, type ObjectStore } from "../../storage/object-store.js";
import { findJson, hashOf } from "../../storage/objects.js";
import { allInOrder } from "../in-order.js";
import { type CleanOptions, readingOptions } from "../options.js";
import { VERSION } from "../version.js";
import type { Input } from "./inputs.js";
import { WORK_LAYOUT } from "./job.js";
import { gather, isSmall, type Piece, type Split } from "./splits.js";

/** A split of an earlier build. Its folder is named after all that its counts depend on. */
interface KeptSplit {
  folder: string;
  /** The hashes of its pieces, and the names of their files. */
  pieces: string[];
  names: string[];
}

/** Each night's few new files make a small split. Past this many, those are counted again together. */
const MOST_SMALL_SPLITS = 64;
const REMOVALS_AT_ONCE = 8;
const HASH_LENGTH = 24;

const shortHash = (value: unknown): string => hashOf(value).slice(0, HASH_LENGTH);
/** The other lists are small, or depend on each other. */
const isKept = ({ role }: Input): boolean => role === "input" || role === "background";

/** The splits whose counts and quotes lie under a prefix, for the next build of the same corpus. */
export class KeptSplits {
  private readonly indexKey: string;

  constructor(
    private readonly store: ObjectStore,
    readonly prefix: string,
  ) {
    this.indexKey = `${prefix}splits.json`;
  }

  /** The earlier splits whose files are all unchanged, and new ones for the rest. What no longer serves is removed. */
  async arrange(fresh: Split[], inputs: Input[], options: CleanOptions): Promise<{ pieces: Split; keptAt?: string }[]> {
    const { include: _, exclude: __, ...reading } = readingOptions.shape;
    const settings = [VERSION, WORK_LAYOUT, Object.keys(reading).map((name) => options[name as keyof typeof reading])];
    const hashes = new Map<Piece, string>();
    const unplaced = new Map<string, Piece>();
    for (const piece of fresh.flat()) {
      const { name, role, size, version, amongProse } = inputs[piece.input];
      let hash = shortHash([settings, name, role, size, version, amongProse, piece.part]);
      // A file that is named twice counts twice.
      while (unplaced.has(hash)) hash = shortHash(hash);
      hashes.set(piece, hash);
      unplaced.set(hash, piece);
    }
    let unchanged = (await this.index())
      .map(({ pieces }) => pieces.map((hash) => unplaced.get(hash)))
      .filter((split): split is Split => !split.includes(undefined));
    if (unchanged.filter(isSmall).length > MOST_SMALL_SPLITS) unchanged = unchanged.filter((split) => !isSmall(split));
    const placed = new Set(unchanged.flat());
    const others = [...hashes.keys()].filter((piece) => !placed.has(piece));
    const splits = [...unchanged, ...gather(others, inputs)].sort(([a], [b]) => a.input - b.input);

    const index: KeptSplit[] = [];
    const arranged = splits.map((split) => {
      if (!isKept(inputs[split[0].input])) return { pieces: split };
      const pieces = split.map((piece) => hashes.get(piece) as string);
      const folder = shortHash(pieces);
      index.push({ folder, pieces, names: split.map(({ input }) => inputs[input].name) });
      return { pieces: split, keptAt: `${this.prefix}${folder}/` };
    });
    await this.keepOnly(index);
    return arranged;
  }

  /** Removes all that was kept of these files, or of the members of these archives. */
  async forget(names: string[]): Promise<void> {
    const gone = new Set(names);
    const isGone = (name: string): boolean =>
      gone.has(name) || (name.includes("/") && isGone(name.slice(0, name.lastIndexOf("/"))));
    const index = await this.index();
    if (index.length > 0) await this.keepOnly(index.filter((split) => !split.names.some(isGone)));
  }

  forgetAll(): Promise<void> {
    return this.store.removeAll(this.prefix);
  }

  private async keepOnly(index: KeptSplit[]): Promise<void> {
    const { store, prefix } = this;
    await store.put(this.indexKey, Buffer.from(JSON.stringify(index)));
    const wanted = new Set(index.map(({ folder }) => folder));
    const others = (await store.folders(prefix)).filter((folder) => !wanted.has(folder));
    await allInOrder(others, REMOVALS_AT_ONCE, (folder) => store.removeAll(`${prefix}${folder}/`));
  }

  /** One that is damaged counts as empty, since counting again mends it. */
  private async index(): Promise<KeptSplit[]> {
    const index = await findJson<KeptSplit[]>(this.store, this.indexKey).catch((error) => {
      if (!(error instanceof DamagedObjectError)) throw error;
    });
    return index ?? [];
  }
}
