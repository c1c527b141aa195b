import { parquetHeader } from "hyparquet/src/column.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";
import type { ColumnDecoder, PageHeader } from "hyparquet/src/types.js";
import { quoted } from "../../../core/input-error.js";
import { LIMITS } from "../../../core/limits.js";
import { collect } from "../../bytes.js";
import { CODECS, type Codec } from "./codecs.js";
import { damaged, type ParquetFile, type TextColumn } from "./parquet-file.js";

const READ_AHEAD = 1 << 20;
const MOST_VALUES = 1 << 24;

export interface Page {
  header: PageHeader;
  /** As in the file, with the header. */
  stored: Buffer;
  /** Without the header. */
  unpacked: Buffer;
  codec: Codec;
  /** The values that are not null, and the number of each one's record from 1. A dictionary page has none. */
  texts: Uint8Array[];
  records: number[];
}

const readerOf = (bytes: Buffer): { view: DataView; offset: number } => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

const countOf = (header: PageHeader): number =>
  (header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header)?.num_values ?? 0;

/** The levels of a version 2 page say which values are null or share a list, and are never packed. */
export const levelBytesOf = ({ data_page_header_v2: v2 }: PageHeader): number =>
  v2 ? v2.definition_levels_byte_length + v2.repetition_levels_byte_length : 0;

async function unpack(header: PageHeader, body: Buffer, codec: Codec): Promise<Buffer> {
  const [levels, size] = [levelBytesOf(header), header.uncompressed_page_size];
  if (header.data_page_header_v2?.is_compressed === false || size === levels) return body;
  const values = await codec.unpack(body.subarray(levels), size - levels);
  if (values.length !== size - levels) throw new Error("a page has not the size that it states");
  return levels > 0 ? Buffer.concat([body.subarray(0, levels), values]) : values;
}

/** One column of one row group, a page at a time, since a row group may be the whole file. */
export async function* pagesOf(file: ParquetFile, group: number, column: TextColumn): AsyncGenerator<Page> {
  const { start, end, about } = file.chunkOf(group, column.index);
  const { schemaPath } = column;
  const { element } = schemaPath[schemaPath.length - 1];
  const decoder: ColumnDecoder = {
    pathInSchema: about.path_in_schema,
    type: "BYTE_ARRAY",
    element,
    schemaPath,
    codec: "UNCOMPRESSED",
    parsers: DEFAULT_PARSERS,
  };
  const defined = getMaxDefinitionLevel(schemaPath);
  let record = file.metadata.row_groups.slice(0, group).reduce((sum, { num_rows }) => sum + Number(num_rows), 0);
  let dictionary: Uint8Array[] = [];
  let held: Buffer = Buffer.alloc(0);
  let readTo = start;

  async function hold(length: number): Promise<void> {
    if (held.length >= length || readTo === end) return;
    const from = readTo;
    readTo = Math.min(end, from + length - held.length + READ_AHEAD);
    held = Buffer.concat([held, await collect(file.read(from, readTo))]);
  }

  function nextHeader(): { header: PageHeader; headerLength: number } {
    const reader = readerOf(held);
    const header = parquetHeader(reader);
    const isSane = [header.compressed_page_size, header.uncompressed_page_size].every(
      (size) => size >= 0 && size <= LIMITS.parquetBytes,
    );
    if (!isSane || countOf(header) > MOST_VALUES)
      throw new Error(`a page is larger than the limit of ${LIMITS.parquetBytes >> 20} MB`);
    return { header, headerLength: reader.offset };
  }

  async function decodePage(header: PageHeader, headerLength: number): Promise<Page> {
    const codec = CODECS[about.codec];
    if (!codec) throw new Error(`it is packed with ${about.codec}; use Snappy, zstd, gzip, Brotli or raw LZ4`);
    const [data, count] = [header.data_page_header ?? header.data_page_header_v2, countOf(header)];
    const length = headerLength + header.compressed_page_size;
    if (held.length < length) throw new Error("a page is cut off");
    const stored = held.subarray(0, length);
    held = held.subarray(length);
    const unpacked = await unpack(header, stored.subarray(headerLength), codec);
    const page: Page = { header, stored, unpacked, codec, texts: [], records: [] };
    if (header.dictionary_page_header)
      dictionary = readPlain(readerOf(unpacked), "BYTE_ARRAY", count, undefined) as Uint8Array[];
    if (!data) return page;

    const { definitionLevels, repetitionLevels, dataPage } = header.data_page_header
      ? readDataPage(unpacked, header.data_page_header, decoder)
      : readDataPageV2(unpacked, header, decoder);
    for (let i = 0; i < count; i++) {
      if (!repetitionLevels[i]) record++;
      if ((definitionLevels?.[i] ?? defined) < defined) continue;
      const value = dataPage[page.texts.length];
      const text = data.encoding.endsWith("DICTIONARY") ? dictionary[value] : value;
      if (!(text instanceof Uint8Array)) throw new Error("a value is missing");
      page.texts.push(text);
      page.records.push(record);
    }
    return page;
  }

  /** Reading stays outside this, since a failure of the store is not the file's fault. */
  async function blamingFile<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await step();
    } catch (error) {
      throw damaged(file.name, `record ${record + 1} of column ${quoted(column.field)}`, error);
    }
  }

  while (held.length > 0 || readTo < end) {
    await hold(READ_AHEAD / 4);
    const { header, headerLength } = await blamingFile(nextHeader);
    await hold(headerLength + header.compressed_page_size);
    yield await blamingFile(() => decodePage(header, headerLength));
  }
}
