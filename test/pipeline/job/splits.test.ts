import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { formatOf, type ListFormat, type TextFormat } from "../../../formats/input-format.js";
import { findInputs } from "../../../pipeline/job/inputs.js";
import { openPiece, rowsOf, textOf } from "../../../pipeline/job/read-piece.js";
import { surveyInputs } from "../../../pipeline/job/splits.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { scratchFolder } from "../../support/files.js";
import { sinkInto } from "../../support/sources.js";

const scratch = scratchFolder();
const LINES = Array.from({ length: 3000 }, (_, i) => `Line ${i} of the café is ${"long ".repeat(150)}and ends here.`);
const TEXT = `${LINES.join("\n")}\n`;
const JSONL = LINES.map((text) => `${JSON.stringify({ text })}\n`).join("");

async function survey(name: string, splitBytes: number) {
  const inputs = await findInputs(new FolderStore(scratch.root), name, name, "input");
  const { splits } = await surveyInputs(inputs, scratch.root, undefined, (source) => formatOf(source, {}), splitBytes);
  return { inputs, splits };
}

/** The text that each task reads. */
async function textsOf(name: string, content: string | Buffer, splitBytes: number) {
  scratch.write(name, content);
  const { inputs, splits } = await survey(name, splitBytes);
  const texts: string[] = [];
  for (const [piece] of splits) {
    const open = await openPiece(inputs[0], scratch.root, piece, undefined, () => {});
    for await (const block of textOf(open, (piece.part?.format as TextFormat) ?? { type: "text" }))
      texts.push(block.toString());
  }
  return { tasks: splits.length, texts };
}

test.each([
  ["UTF-8", TEXT, 300_000],
  ["UTF-8 with a mark", `\ufeff${TEXT}`, 300_000],
  ["Latin-1", Buffer.from(TEXT, "latin1"), 300_000],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le"), 2_000_000],
  ["gzip", gzipSync(TEXT), 12_000],
  ["JSON Lines", JSONL, 300_000],
  ["gzipped JSON Lines", gzipSync(JSONL), 12_000],
])("the tasks that share a text in %s read each line once", async (name, content, splitBytes) => {
  const { tasks, texts } = await textsOf(name, content, splitBytes);
  expect(tasks).toBeGreaterThan(2);
  expect(
    texts
      .flatMap((text) => text.split("\n"))
      .filter(Boolean)
      .sort(),
  ).toEqual(LINES.toSorted());
});

test("a text without line ends is cut between words", async () => {
  const { tasks, texts } = await textsOf("one-line", LINES.join(" "), 300_000);
  expect(tasks).toBeGreaterThan(2);
  expect(texts.join("") === LINES.join(" ")).toBe(true);
  expect(texts.slice(0, -1).filter((text) => !text.endsWith(" "))).toEqual([]);
});

test("a broken record in a later part is named by its line in the file", async () => {
  await expect(textsOf("broken", `${JSONL}{"text": "cut\n`, 300_000)).rejects.toThrow(/^broken:3001: /);
});

test("small files share a task", async () => {
  for (const name of ["a", "b", "c"]) scratch.write(`small/${name}.txt`, "Some words.");
  expect((await survey("small", 1000)).splits).toMatchObject([[{ input: 0 }, { input: 1 }, { input: 2 }]]);
});

const ROWS = Array.from({ length: 20_000 }, (_, i) => [`wörd${i.toString(36)}x`, 20_000 - i] as const);
const LIST = `word;count\n${ROWS.map((row) => `${row.join(";")}\n`).join("")}`;

async function rowsIn(name: string, content: string | Buffer, splitBytes: number) {
  scratch.write(name, content);
  const { inputs, splits } = await survey(name, splitBytes);
  const rows: [string, number][] = [];
  for (const [piece] of splits) {
    const open = await openPiece(inputs[0], scratch.root, piece, undefined, () => {});
    await rowsOf(open, piece.part?.format as ListFormat, {}, sinkInto(rows), expect.unreachable);
  }
  return { tasks: splits.length, rows: rows.sort((a, b) => b[1] - a[1]) };
}

test.each([
  ["list.csv", LIST, 200_000],
  ["latin-1.csv", Buffer.from(LIST, "latin1"), 200_000],
  ["list.csv.gz", gzipSync(LIST), 50_000],
  ["list.jsonl", ROWS.map(([word, count]) => `${JSON.stringify({ word, count })}\n`).join(""), 600_000],
])("the tasks that share %s read each row once", async (name, content, splitBytes) => {
  const { tasks, rows } = await rowsIn(name, content, splitBytes);
  expect(tasks).toBeGreaterThan(2);
  expect(rows).toEqual(ROWS);
});

test("a bad row in a later part is named by its line in the file", async () => {
  await expect(rowsIn("bad.csv", `${LIST}word;many\n`, 200_000)).rejects.toThrow(/^bad.csv:20002: /);
});
