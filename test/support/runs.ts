import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { cicclOk, type RunOptions } from "./cli.js";

export const linesOf = (text: string) => text.split("\n").filter(Boolean);
export const rowsOf = (text: string) => linesOf(text).map((line) => line.split("\t"));
export const recordsOf = (text: string) => linesOf(text).map((line) => JSON.parse(line));

/** A frequency list, or with words for values, a list of known errors. */
export const listOf = (entries: Record<string, number | string>) =>
  Object.entries(entries)
    .map((entry) => `${entry.join("\t")}\n`)
    .join("");

export function readRun(folder: string) {
  const read = (file: string) => readFileSync(join(folder, file), "utf8");
  const [header, ...rows] = rowsOf(read("errors.tsv"));
  return {
    folder,
    errors: new Map(rows.map((row) => [row[0], Object.fromEntries(header.map((title, i) => [title, row[i]]))])),
    corrections: JSON.parse(read("corrections.json")) as Record<string, string>,
    lexicon: new Map(rowsOf(read("lexicon.tsv")).map(([word, count]) => [word, Number(count)])),
    manifest: JSON.parse(read("manifest.json")),
  };
}

/** Runs `ciccl clean`, which has to succeed, and reads what it wrote. */
export async function cleanInto(folder: string, args: string[], options?: RunOptions) {
  const { stderr } = await cicclOk(["clean", ...args, "--out", folder], options);
  return { ...readRun(folder), stderr };
}

/** Every file below a folder, with its bytes. */
export function filesIn(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((file) => join(file.parentPath, file.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, "latin1")]));
}

/** A run's files but for its manifest, which holds timings. */
export function resultIn(folder: string) {
  const { "manifest.json": _manifest, ...files } = filesIn(folder);
  return files;
}
