import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { collect } from "../../formats/bytes.js";
import { readRows, refusal, type SourceOptions, sourceOf } from "../support/sources.js";

const LIST = "the\t90\ncafé\t12\nnaïve\t3\nstraße\t2\n";
const RUSSIAN = "привет\t90\nправительство\t12\nчеловек\t3\nкоторый\t2\n";
const decoded = async (content: string | Buffer, options?: SourceOptions) =>
  (await collect((await sourceOf(content, options)).bytes)).toString();

test.each([
  ["UTF-8", Buffer.from(LIST)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${LIST}`)],
  ["UTF-16LE with a mark", iconv.encode(`\ufeff${LIST}`, "utf-16le")],
  ["UTF-16BE with a mark", iconv.encode(`\ufeff${LIST}`, "utf-16be")],
  ["UTF-16LE", iconv.encode(LIST, "utf-16le")],
  ["UTF-16BE", iconv.encode(LIST, "utf-16be")],
  ["Latin-1", Buffer.from(LIST, "latin1")],
  ["gzip", gzipSync(LIST)],
  ["joined gzip files", Buffer.concat([gzipSync(LIST.slice(0, 9)), gzipSync(LIST.slice(9))])],
  ["gzipped UTF-16", gzipSync(iconv.encode(`\ufeff${LIST}`, "utf-16le"))],
])("reads %s, however its bytes arrive", async (_, bytes) => {
  for (const chunkSize of [1, 3, 1000]) expect(await decoded(bytes, { chunkSize })).toBe(LIST);
});

test("keeps an astral character whole across chunks of UTF-16", async () => {
  expect(await decoded(iconv.encode("\ufeffa𐐨😀 1\n", "utf-16le"), { chunkSize: 1 })).toBe("a𐐨😀 1\n");
});

test("warns of Windows-1252, even where it starts far into the file", async () => {
  const { rows, warnings } = await readRows(iconv.encode(`${"the\t1\n".repeat(60_000)}cœur’s\t2\n`, "windows-1252"));
  expect(rows.at(-1)).toEqual(["cœur’s", 2]);
  expect(warnings).toEqual([expect.stringMatching(/^input:60001: .*Windows-1252.*--encoding/)]);
});

test.each([
  ["windows-1251", RUSSIAN],
  ["koi8-r", RUSSIAN],
  ["windows-1250", "był\t9\nmały\t5\nksiążka\t3\nciało\t2\n"],
])("asks for --encoding rather than misread %s", async (encoding, list) => {
  const bytes = iconv.encode(list, encoding);
  await expect(decoded(bytes)).rejects.toMatchObject(refusal(/^input:1: .*--encoding/));
  expect(await decoded(bytes, { encoding })).toBe(list);
});

test("lets a mark outrank --encoding", async () => {
  expect(await decoded(`\ufeff${LIST}`, { encoding: "koi8-r" })).toBe(LIST);
});

test.each([
  ["an empty file", "", /empty/],
  ["a file of blank lines", "\ufeff\n \r\n", /empty/],
  ["a binary file", Buffer.from(Array.from({ length: 4000 }, (_, i) => (i * i * 31 + (i >> 3)) & 255)), /binary/],
  ["a spreadsheet", `PK\x03\x04${".".repeat(26)}[Content_Types].xml`, /Office file.*CSV/],
  ["a PDF", "%PDF-1.7\n", /PDF/],
  ["cut-off gzip", gzipSync(LIST).subarray(0, -9), /cut off/],
  ["cut-off UTF-16", iconv.encode(`\ufeff${LIST}`, "utf-16le").subarray(0, -1), /cut off/],
  ["damaged gzip", gzipSync(LIST).fill(0xff, 12, 20), /damaged/],
  [
    "one line in another encoding",
    Buffer.concat([Buffer.from(LIST), Buffer.from("d\xe9j\t1\n", "latin1")]),
    /^input:5: .*not valid UTF-8/,
  ],
  ["a list cut off inside a character", Buffer.from(`${LIST}é`).subarray(0, -1), /^input:5: /],
])("refuses %s", async (_, content, message) => {
  await expect(readRows(content)).rejects.toMatchObject(refusal(message));
});
