import { type ColumnMetaData, type FileMetaData, parquetMetadata, parquetSchema, type SchemaTree } from "hyparquet";
import { isListLike } from "hyparquet/src/schema.js";
import { InputError, isInputError, messageOf, quoted } from "../../../core/input-error.js";
import { LIMITS } from "../../../core/limits.js";
import { abandon, type Bytes, collect, peek, type RandomAccess, streamOf } from "../../bytes.js";
import type { DecodedSource } from "../../decode.js";
import type { FieldTally } from "../records/field-tally.js";
import { ThriftStruct } from "./thrift-struct.js";

export const MAGIC = "PAR1";

export interface TextColumn {
  field: string;
  /** Its place among the columns of each row group. */
  index: number;
  /** From the root of the schema down to the column. */
  schemaPath: SchemaTree[];
}

/** Parquet is read from its end, so a packed or piped file must be held whole. */
async function accessTo({ name, bytes, access, packaging }: DecodedSource): Promise<RandomAccess> {
  const start = access && !packaging.compression ? undefined : await peek(bytes, LIMITS.parquetBytes);
  await abandon(start?.bytes ?? bytes);
  if (!start) return access as RandomAccess;
  if (!start.whole)
    throw new InputError(
      `${name}: packed or piped Parquet may have at most ${LIMITS.parquetBytes >> 20} MB. Save it as a plain file.`,
    );
  return { size: start.head.length, read: (from, to) => streamOf(start.head.subarray(from, to)) };
}

/** The schema's columns, each named as in JSON: without the levels that only wrap a list. */
function columnsOf(path: SchemaTree[], names: string[]): Omit<TextColumn, "index">[] {
  const [node, parent, grandparent] = [1, 2, 3].map((back) => path[path.length - back]);
  const isWrapper = !parent || isListLike(parent) || (grandparent && isListLike(grandparent));
  const own = isWrapper ? names : [...names, node.element.name];
  if (node.children.length === 0) return [{ field: own.join("."), schemaPath: path }];
  return node.children.flatMap((child) => columnsOf([...path, child], own));
}

export class ParquetFile {
  private constructor(
    readonly name: string,
    private readonly access: RandomAccess,
    readonly footer: Buffer,
    readonly metadata: FileMetaData,
  ) {}

  static async open(source: DecodedSource): Promise<ParquetFile> {
    const access = await accessTo(source);
    const { size } = access;
    const end = await collect(access.read(Math.max(0, size - 8), size));
    const length = size >= 12 && end.toString("latin1", 4) === MAGIC ? end.readUInt32LE(0) : size;
    if (length > Math.min(size - 12, LIMITS.parquetBytes))
      throw new InputError(
        `${source.name}: the Parquet file is cut off or encrypted, or is none. Copy or download it again.`,
      );
    const tail = await collect(access.read(size - 8 - length, size));
    try {
      const metadata = parquetMetadata(new Uint8Array(tail).buffer);
      // What is damaged should show here, and not halfway through an edit.
      parquetSchema(metadata);
      new ThriftStruct(tail.subarray(0, length));
      return new ParquetFile(source.name, access, tail.subarray(0, length), metadata);
    } catch (error) {
      throw damaged(source.name, "its footer", error);
    }
  }

  get size(): number {
    return this.access.size;
  }

  read(start: number, end: number): Bytes {
    return start < end ? this.access.read(start, end) : streamOf();
  }

  /** Notes in the tally which fields there are, and refuses the file if no text is among them. */
  textColumns(tally: FieldTally): TextColumn[] {
    const columns = columnsOf([parquetSchema(this.metadata)], [])
      .map((column, index) => ({ ...column, index }))
      .filter(({ schemaPath }) => schemaPath[schemaPath.length - 1].element.type === "BYTE_ARRAY");
    for (const { field } of columns) tally.wanted.includes(field) ? tally.found.add(field) : tally.noteOther(field);
    if (tally.found.size === 0) throw tally.refusal(this.name);
    return columns.filter(({ field }) => tally.found.has(field));
  }

  /** Where a column's pages lie in a row group. */
  chunkOf(group: number, column: number): { start: number; end: number; about: ColumnMetaData } {
    const chunk = this.metadata.row_groups[group].columns[column];
    const about = chunk?.meta_data;
    if (!about || chunk.file_path || chunk.crypto_metadata)
      throw new InputError(
        `${this.name}: a column is encrypted or lies in another file. Write the table to one plain file.`,
      );
    const [dictionary, data] = [Number(about.dictionary_page_offset ?? 0), Number(about.data_page_offset)];
    const start = dictionary > 0 && (dictionary < data || data === 0) ? dictionary : data;
    const end = start + Number(about.total_compressed_size);
    if (!(start >= 0 && end >= start && end <= this.size))
      throw damaged(
        this.name,
        `column ${quoted(about.path_in_schema?.join(".") ?? "")}`,
        new Error("it lies outside the file"),
      );
    return { start, end, about };
  }
}

export function damaged(name: string, place: string, error: unknown): InputError {
  if (isInputError(error)) return error;
  const cause = messageOf(error).replace(/^parquet /, "");
  return new InputError(`${name}: the Parquet file cannot be read at ${place} (${cause}). Copy or write it again.`);
}
