import { groupOf, wordId } from "../../core/anagram/anagram-key.js";
import type { DecoderModel } from "../../core/decode/model.js";
import { InputError } from "../../core/input-error.js";
import type { WordType } from "../../core/lexicon/type-table.js";
import { type Bytes, collect } from "../../formats/bytes.js";
import { type LineBatch, lineBatches } from "../../formats/lines.js";
import { unpack } from "../../formats/packed.js";
import type { ByteRange, ObjectStore } from "../../storage/object-store.js";
import { findJson } from "../../storage/objects.js";
import { openStore } from "../../storage/open-store.js";
import { once } from "../once.js";
import { FindingLines } from "./finding-lines.js";
import type { StoredModel } from "./model.js";
import { FILES, FORMAT_VERSION, type Manifest, type RunPatterns, type StoredFinding } from "./run-format.js";
import { findInBlock, typeOfLine } from "./type-file.js";

export function refuseNewerFormat(what: string, formatVersion: number): void {
  if (formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${what} has format version ${formatVersion}, and this release of ciccl reads up to version ${FORMAT_VERSION}. Upgrade ciccl.`,
    );
  }
}

/** The manifest under the prefix, if there is one and it is ours. */
export async function findManifest(store: ObjectStore, prefix: string): Promise<Manifest | undefined> {
  const manifest = await findJson<Manifest | null>(store, prefix + FILES.manifest).catch((error) => {
    if (!(error instanceof SyntaxError)) throw error;
  });
  if (manifest?.tool !== "ciccl") return undefined;
  refuseNewerFormat(`the run in ${store.location}/${prefix}`, manifest.formatVersion);
  return manifest;
}

/** A finished run, opened for reading. */
export class StoredRun {
  /** Read once, for all who judge with it. */
  readonly model = once(() => this.readModel());
  readonly findingLines = once(async () => new FindingLines(await this.whole(FILES.findings)));
  private typeOffsets: number[] | undefined;

  private constructor(
    readonly store: ObjectStore,
    readonly prefix: string,
    readonly manifest: Manifest,
  ) {}

  static async open(location: string, prefix = ""): Promise<StoredRun> {
    const store = await openStore(location);
    const manifest = await findManifest(store, prefix);
    if (!manifest)
      throw new InputError(
        `${location}: there is no finished run here. Make one with: ciccl clean INPUT --out ${location}`,
      );
    return new StoredRun(store, prefix, manifest);
  }

  async *read(file: string, range?: ByteRange): Bytes {
    await this.checkedSize(file);
    yield* this.store.read(this.prefix + file, range);
  }

  async findings(): Promise<StoredFinding[]> {
    const findings: StoredFinding[] = [];
    for await (const { lines } of this.lines(FILES.findings)) {
      for (const line of lines) findings.push(JSON.parse(line));
    }
    return findings;
  }

  /** Starts to read the model, so that other work can go on meanwhile. `model` reports any failure. */
  readAhead(): void {
    this.model().catch(() => {});
  }

  /** A run of a list, of clean text or of format 1 has none. */
  async decoder(): Promise<DecoderModel | undefined> {
    return FILES.decoder in this.manifest.outputs ? unpack(await this.whole(FILES.decoder)) : undefined;
  }

  patterns(): Promise<RunPatterns> {
    return this.json(FILES.patterns);
  }

  /** What the inputs said of a case-folded word. */
  async type(word: string): Promise<WordType> {
    this.typeOffsets ??= await this.json<number[]>(FILES.typeOffsets);
    const [start, end] = this.typeOffsets.slice(groupOf(wordId(word)));
    return findInBlock((await collect(this.store.read(this.prefix + FILES.types, { start, end }))).toString(), word);
  }

  async words(test: (type: WordType) => boolean): Promise<string[]> {
    return (await this.types(test)).map(({ word }) => word);
  }

  private async readModel(): Promise<StoredModel> {
    const { formatVersion, options } = this.manifest;
    const model = unpack<StoredModel>(await this.whole(FILES.model));
    if (formatVersion > 1) return model;
    const { modelOfFormat1 } = await import("./format-1.js");
    return modelOfFormat1(model, options, () => this.types(() => true));
  }

  private changed(file: string): InputError {
    return new InputError(
      `${this.store.location}/${this.prefix}${file} is missing or was changed. Restore it, or make the run again with ciccl clean.`,
    );
  }

  private async checkedSize(file: string): Promise<number> {
    const size = (await this.store.stat(this.prefix + file))?.size;
    if (size !== this.manifest.outputs[file]?.bytes) throw this.changed(file);
    return size ?? 0;
  }

  /** The file in one buffer, without holding its chunks besides. */
  private async whole(file: string): Promise<Buffer> {
    const { store, prefix } = this;
    const bytes = Buffer.allocUnsafeSlow(await this.checkedSize(file));
    let size = 0;
    if (store.readInto) size = await store.readInto(prefix + file, bytes);
    else for await (const chunk of store.read(prefix + file)) size += chunk.copy(bytes, size);
    if (size < bytes.length) throw this.changed(file);
    return bytes;
  }

  private async types(test: (type: WordType) => boolean): Promise<WordType[]> {
    const types: WordType[] = [];
    for await (const { lines } of this.lines(FILES.types))
      for (const type of lines.map(typeOfLine)) if (test(type)) types.push(type);
    return types;
  }

  private lines(file: string): AsyncIterable<LineBatch> {
    return lineBatches({ name: file, bytes: this.read(file) }, Number.POSITIVE_INFINITY);
  }

  private async json<Value>(file: string): Promise<Value> {
    return JSON.parse((await collect(this.read(file))).toString());
  }
}
