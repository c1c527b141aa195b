import { expect, test } from "vitest";
import { readRows, refusal } from "../../support/sources.js";

const ROWS: [string, number][] = [
  ["the", 2 ** 33],
  ["café", 70],
  ["constructor", 9],
  ["__proto__", 8],
  ["null", 7],
  ["word", 6],
  ["count", 5],
  ["text", 4],
];
const MAP = Object.fromEntries(ROWS);
const records = ROWS.map(([word, count]) => ({ word, count }));
const byLine = (values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
const json = JSON.stringify;

test.each([
  ["an object", json(MAP)],
  ["an indented object with a mark and CRLF", `\ufeff${json(MAP, null, 2).replaceAll("\n", "\r\n")}`],
  ["an object with escapes", json(MAP).replace("é", "\\u00e9")],
  ["an object of records", json(Object.fromEntries(ROWS.map(([word, count]) => [word, { count, docs: 1 }])))],
  ["an object under a key", json({ words: MAP })],
  ["pairs", json(ROWS)],
  ["pairs with the count first", json(ROWS.map(([word, count]) => [count, word]))],
  ["records", json(records, null, 1)],
  ["records with a rank and a tag", json(ROWS.map(([token, freq], rank) => ({ rank, pos: "N", token, freq })))],
  ["records with unknown names", json(ROWS.map(([sana, lkm]) => ({ sana, lkm })))],
  ["records under a key", json({ language: "en", data: records })],
  ["records by line", byLine(records)],
  ["records by line whose word is called text", byLine(ROWS.map(([text, count]) => ({ text, count })))],
  ["pairs by line", byLine(ROWS)],
  ["one-word objects by line", byLine(ROWS.map((row) => Object.fromEntries([row])))],
])("reads %s", async (_, content) => {
  expect(await readRows(content, { chunkSize: 5 })).toMatchObject({ rows: ROWS, type: "json-list" });
});

test("reads counts that are strings", async () => {
  expect((await readRows('{"the": "1,234", "of": "5"}')).rows).toEqual([
    ["the", 1234],
    ["of", 5],
  ]);
});

test("reads an object of more words than a record has fields", async () => {
  const rows = Array.from({ length: 300 }, (_, i) => [`w${i}`, i + 1]);
  expect((await readRows(json(Object.fromEntries(rows)))).rows).toEqual(rows);
});

test("takes the fields that the user names", async () => {
  const content = json([{ lemma: "be", shape: "is", spoken: 3, written: 5 }]);
  await expect(readRows(content)).rejects.toMatchObject(refusal(/--count-column/));
  expect((await readRows(content, { wordColumn: "shape", countColumn: "written" })).rows).toEqual([["is", 5]]);
});

test.each([
  ["a bad count", '{\n"the": 5,\n"of": "many",\n"a": 2\n}', /^input:3: .*"of".*not a count/],
  ["a null count", '{\n"the": 5,\n"of": null,\n"a": 2\n}', /^input:3: .*"of".*not a count/],
  ["a fraction", '[\n["the", 5],\n["of", 0.5]]', /^input:3: .*not a whole number/],
  ["a record without a count", '{"word":"a","count":1}\n{"word":"b"}\n', /^input:2: .*no count/],
  ["a word with a tab", '{"a":1,\n"b\\tc":2}', /^input:2: .*tab/],
  ["bad syntax", '{"a":1,\n"b":2,,\n"c":3}', /^input:2: not valid JSON/],
  ["a cut-off file", '{"a":1,\n"b":2', /^input:2: .*cut off/],
  ["words without counts", '["the", "of", "and"]', /^input:1: .*count/],
  ["deep nesting", '{"a":'.repeat(100), /^input:1: .*limit of 64 levels/],
])("refuses %s", async (_, content, message) => {
  await expect(readRows(content)).rejects.toMatchObject(refusal(message));
});
