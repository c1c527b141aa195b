import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { parquetMetadata, parquetReadObjects, type SchemaElement } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { isInputError } from "../../../core/input-error.js";
import { CODECS } from "../../../formats/documents/parquet/codecs.js";
import { editDocument, readProse, replacing } from "../../support/documents.js";
import { refusal } from "../../support/sources.js";

const string = (name: string): SchemaElement => ({
  name,
  type: "BYTE_ARRAY",
  converted_type: "UTF8",
  repetition_type: "OPTIONAL",
});
const SCHEMA: SchemaElement[] = [
  { name: "root", num_children: 4 },
  { name: "id", type: "INT64", repetition_type: "REQUIRED" },
  string("text"),
  string("user"),
  { name: "messages", converted_type: "LIST", repetition_type: "OPTIONAL", num_children: 1 },
  { name: "list", repetition_type: "REPEATED", num_children: 1 },
  { name: "element", repetition_type: "OPTIONAL", num_children: 2 },
  string("role"),
  string("content"),
];

const rowsWith = (word: string) =>
  Array.from({ length: 60 }, (_, i) => ({
    id: 2n ** 60n + BigInt(i),
    text: i % 5 === 0 ? null : i % 20 === 13 ? `é\nso ${word}` : "fine",
    user: "tlie",
    messages: Array.from({ length: i % 3 }, (_, turn) => ({ role: "tlie", content: `${word} ${i} ${turn}` })),
  }));

function fileOf(word: string): Buffer {
  const rows = rowsWith(word);
  const columnData = (["id", "text", "user", "messages"] as const).map((name) => ({
    name,
    data: rows.map((row) => row[name]),
  }));
  const kvMetadata = [{ key: "origin", value: "tlie" }];
  return Buffer.from(parquetWriteBuffer({ columnData, schema: SCHEMA, rowGroupSize: 25, pageSize: 40, kvMetadata }));
}

const options = { name: "a.parquet", textField: ["text", "messages.content"] };
const editor = replacing({ tlie: "the" });
const bufferOf = (bytes: Buffer) => new Uint8Array(bytes).buffer;

test("reads the text columns, also from a packed file", async () => {
  const { type, flat } = await readProse(gzipSync(fileOf("tlie")));
  expect(type).toBe("parquet");
  expect(flat).toBe(
    rowsWith("tlie")
      .flatMap(({ text }) => text ?? [])
      .join(" ")
      .replaceAll("\n", " "),
  );
});

test("edits them, and keeps the schema and all else", async () => {
  const { bytes, changes } = await editDocument(fileOf("tlie"), editor, options);
  expect(await parquetReadObjects({ file: bufferOf(bytes) })).toEqual(rowsWith("the"));
  const { schema, key_value_metadata } = parquetMetadata(bufferOf(fileOf("tlie")));
  expect(parquetMetadata(bufferOf(bytes))).toMatchObject({ schema, key_value_metadata });
  expect(changes.filter(({ field }) => field === "text")).toMatchObject(
    [14, 34, 54].map((record) => ({ record, line: 2, column: 4, offset: 6, original: "tlie", replacement: "the" })),
  );
});

test("gives the same bytes without an edit", async () => {
  expect((await editDocument(fileOf("the"), editor, options)).bytes).toEqual(fileOf("the"));
});

test("lists the columns when the text is not among them", async () => {
  await expect(readProse(fileOf("the"), { textField: "body" })).rejects.toMatchObject(
    refusal(/"text", "user", "messages.role"/),
  );
});

test.each(Object.entries(CODECS))("unpacks what it packs with %s", async (_, codec) => {
  const page = Buffer.from("the same words ".repeat(40));
  expect(await codec?.unpack(Buffer.from(await codec.pack(page)), page.length)).toEqual(page);
});

test("unpacks the copies of LZ4", async () => {
  expect(String(await CODECS.LZ4_RAW?.unpack(Buffer.from("\x22ab\x02\x00\x10c"), 9))).toBe("ababababc");
});

test("a damaged file is read or refused by name", async () => {
  const file = fileOf("tlie");
  const property = fc.asyncProperty(fc.integer({ min: 5, max: file.length - 1 }), fc.nat(255), async (at, byte) => {
    await editDocument(Buffer.from(file).fill(byte, at, at + 1), editor, options).catch((error) => {
      if (!isInputError(error)) throw error;
      expect(error.message).toMatch(/^a.parquet: /);
    });
  });
  await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
  await expect(readProse(file.subarray(0, -20), options)).rejects.toMatchObject(refusal(/^a.parquet: .*cut off/));
});
