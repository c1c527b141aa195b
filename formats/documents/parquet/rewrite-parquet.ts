import type { Editor } from "../../../core/correct/change.js";
import { InputError } from "../../../core/input-error.js";
import { LIMITS } from "../../../core/limits.js";
import type { DecodedSource } from "../../decode.js";
import type { Rewritten } from "../../text/logged-change.js";
import type { TextFormat } from "../document-format.js";
import { tallyFor } from "../records/field-tally.js";
import { editTexts, encodePage, PLAIN_ENCODING } from "./edit-page.js";
import { pagesOf } from "./pages.js";
import { damaged, MAGIC, ParquetFile, type TextColumn } from "./parquet-file.js";
import { PageCutter } from "./read-parquet.js";
import { ThriftStruct } from "./thrift-struct.js";

/** The numbers of the fields in Parquet's footer. Indexes and filters point into the old file, and are dropped. */
const FILE = { groups: 4 };
const GROUP = { chunks: 1, unpackedSize: 2, sorting: 4, offset: 5, packedSize: 6 };
const CHUNK = { offset: 2, about: 3, indexes: [4, 5, 6, 7] };
const ABOUT = {
  encodings: 2,
  unpackedSize: 6,
  packedSize: 7,
  data: 9,
  dictionary: 11,
  indexes: [10, 14, 15],
  statistics: [12, 13, 16],
};

const EMPTY = Buffer.alloc(0);

/** Writes a Parquet file again. Only pages with a correction are encoded anew; all others keep their bytes. */
class ParquetRewriter {
  private offset = MAGIC.length;

  constructor(
    private readonly file: ParquetFile,
    private readonly columns: TextColumn[],
    private readonly editor: Editor,
  ) {}

  async hasCorrection(): Promise<boolean> {
    for await (const { changes } of this.log()) if (changes.some(({ action }) => action === "correct")) return true;
    return false;
  }

  async *log(): AsyncGenerator<Rewritten> {
    const { file, editor } = this;
    const cutter = new PageCutter(file);
    for (const group of file.metadata.row_groups.keys()) {
      for (const column of this.columns) {
        for await (const page of pagesOf(file, group, column))
          yield { bytes: EMPTY, changes: editTexts(page, cutter, editor, file.name, column.field) };
      }
    }
  }

  async *write(): AsyncGenerator<Rewritten> {
    const { file } = this;
    const cutter = new PageCutter(file);
    const footer = new ThriftStruct(file.footer);
    const groups = footer.structs(FILE.groups);
    yield { bytes: Buffer.from(MAGIC), changes: [] };
    for (const [index, group] of groups.entries()) {
      const chunks = group.structs(GROUP.chunks);
      const start = this.offset;
      let unpackedSize = 0;
      for (const [column, chunk] of chunks.entries())
        unpackedSize += yield* this.writeChunk(index, column, chunk, cutter);
      group.setStructs(GROUP.chunks, chunks).remove(GROUP.sorting).update(GROUP.offset, start);
      group.update(GROUP.unpackedSize, unpackedSize).update(GROUP.packedSize, this.offset - start);
    }
    const bytes = footer.setStructs(FILE.groups, groups).toBytes();
    const length = Buffer.alloc(4);
    length.writeUInt32LE(bytes.length);
    yield { bytes: Buffer.concat([bytes, length, Buffer.from(MAGIC)]), changes: [] };
  }

  /** Returns the chunk's unpacked size. */
  private async *writeChunk(
    group: number,
    index: number,
    chunk: ThriftStruct,
    cutter: PageCutter,
  ): AsyncGenerator<Rewritten, number> {
    const { file, offset } = this;
    const old = file.chunkOf(group, index);
    const about = chunk.struct(CHUNK.about).remove(...ABOUT.indexes);
    const column = this.columns.find((each) => each.index === index);
    let unpackedSize = Number(old.about.total_uncompressed_size);
    let isEdited = false;
    if (!column) for await (const bytes of file.read(old.start, old.end)) yield this.written({ bytes, changes: [] });
    else {
      for await (const page of pagesOf(file, group, column)) {
        const changes = editTexts(page, cutter, this.editor, file.name, column.field);
        const isCorrected = changes.some(({ action }) => action === "correct");
        const encoding = (page.header.data_page_header ?? page.header.data_page_header_v2)?.encoding;
        // Readers expect no dictionary codes after a plain page.
        if (!isCorrected && !(isEdited && encoding?.endsWith("DICTIONARY"))) {
          yield this.written({ bytes: page.stored, changes });
          continue;
        }
        if (page.texts.reduce((sum, text) => sum + text.length, 0) > LIMITS.parquetBytes)
          throw new InputError(
            `${file.name}: a page of this Parquet file is too large to edit. Write it with smaller pages.`,
          );
        const encoded = await encodePage(page, column).catch((error) => {
          throw damaged(file.name, `record ${page.records[0]}`, error);
        });
        const { compressed_page_size: packed, uncompressed_page_size: unpacked } = page.header;
        unpackedSize += encoded.unpackedSize - (page.stored.length - packed + unpacked);
        isEdited = true;
        yield this.written({ bytes: encoded.stored, changes });
      }
    }
    if (isEdited) about.include(ABOUT.encodings, PLAIN_ENCODING).remove(...ABOUT.statistics);
    const moved = (place: bigint | undefined): number => (place ? Number(place) - old.start + offset : 0);
    about
      .update(ABOUT.data, moved(old.about.data_page_offset))
      .update(ABOUT.dictionary, moved(old.about.dictionary_page_offset));
    about.update(ABOUT.unpackedSize, unpackedSize).update(ABOUT.packedSize, this.offset - offset);
    chunk
      .setStruct(CHUNK.about, about)
      .update(CHUNK.offset, offset)
      .remove(...CHUNK.indexes);
    return unpackedSize;
  }

  private written(piece: Rewritten): Rewritten {
    this.offset += piece.bytes.length;
    return piece;
  }
}

export async function* rewriteParquet(
  source: DecodedSource,
  format: TextFormat,
  editor: Editor,
): AsyncGenerator<Rewritten> {
  const file = await ParquetFile.open(source);
  const tally = tallyFor(format);
  const rewriter = new ParquetRewriter(file, file.textColumns(tally), editor);
  tally.report(source);
  if (await rewriter.hasCorrection()) return yield* rewriter.write();
  yield* rewriter.log();
  for await (const bytes of file.read(0, file.size)) yield { bytes, changes: [] };
}
