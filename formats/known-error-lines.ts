import { InputError } from "../core/input-error.js";
import type { DecodedSource } from "./decode.js";
import { headLines } from "./lines.js";
import { splitFields } from "./list/fields.js";

export type Entry = [typo: string, ...corrections: string[]];
type LineReader = (text: string) => Entry[];

const OUR_CSV_HEADER = /^typo([,;])correction\1confidence/;
const TYPOS_SECTION = "[default.extend-words]";
const TOML_STRING = String.raw`"(?:[^"\\\x00-\x1f]|\\["\\bfnrt]|\\u[0-9a-fA-F]{4})*"`;
const TOML_ENTRY = new RegExp(String.raw`^(${TOML_STRING}|[\w-]+)\s*=\s*(${TOML_STRING})\s*(?:#.*)?$`);
const TICCL_ENTRY = /^([^#]+)#\d+#([^#]+)#\d+#\d+#\d+#[\d.]+$/;

/** A line of codespell's dictionary, a table with tabs, commas or semicolons, or two words. */
export function parseKnownError(text: string): Entry {
  const arrow = text.indexOf(text.includes("->") ? "->" : "=>");
  if (arrow >= 0 && !text.includes("\t")) {
    // After codespell's last comma comes nothing, or a reason why the fix is not automatic.
    const corrections = text.slice(arrow + 2).split(",");
    return [text.slice(0, arrow), ...(corrections.length > 1 ? corrections.slice(0, -1) : corrections)];
  }
  const delimiter = (["\t", ";", ","] as const).find((each) => text.includes(each));
  if (!delimiter) return [text.trim().split(" ", 1)[0], text.trim().replace(/^\S+/, "")];
  const [typo, correction = ""] = splitFields(text, { delimiter, quoted: delimiter !== "\t" });
  return [typo, correction];
}

/** The csv export puts an apostrophe before a cell that a spreadsheet would take for a formula. */
function csvEntries(text: string, delimiter: "," | ";"): Entry[] {
  const cells = splitFields(text, { delimiter, quoted: true });
  const [typo, correction = ""] = cells.map((cell) => cell.replace(/^'(?='*[=+\-@＝＋－＠])/, ""));
  return [[typo, correction]];
}

function solrEntries(text: string): Entry[] {
  const [typos, corrections] = text
    .split(" => ")
    .map((side) => (side.match(/(?:\\.|[^,\\])+/g) ?? [""]).map((term) => term.replace(/\\(.)/g, "$1")));
  return typos.map((typo) => [typo, ...corrections]);
}

/** Reads one section of the typos checker's settings, and passes over the others. */
function typosReader(): LineReader {
  let inSection = false;
  return (line) => {
    const text = line.trim();
    if (text.startsWith("[")) inSection = text.startsWith(TYPOS_SECTION);
    if (!inSection || /^[[#]/.test(text)) return [];
    const [, key = text, value = '""'] = TOML_ENTRY.exec(text) ?? [];
    return [[value !== '""' && key.startsWith('"') ? JSON.parse(key) : key, JSON.parse(value)]];
  };
}

function analiticclEntries(text: string): Entry[] {
  const [correction, ...rest] = text.split("\t");
  return rest.flatMap((typo, i): Entry[] => (i % 2 === 0 ? [[typo, correction]] : []));
}

/** Analiticcl puts the right word first, so a guess could turn every entry round. */
function isAnaliticcl(name: string, lines: string[]): boolean {
  const rows = lines.map((line) => line.split("\t"));
  const isScored = (row: string[]): boolean =>
    row.length > 1 &&
    row.length % 2 === 1 &&
    row.every((cell, i) => i === 0 || i % 2 === 1 || /^[01]\.\d+$/.test(cell));
  if (rows.length === 0 || !rows.every(isScored)) return false;
  if (/analiticcl[^/]*$/i.test(name) || rows.some((row) => row.length > 3)) return true;
  throw new InputError(
    `${name}:1: either column could hold the typos. If the first does, add the header typo<TAB>correction; if the second does, put "analiticcl" in the file's name.`,
  );
}

/** The reader for the lines of this file of known errors. */
export function lineReaderFor(source: DecodedSource): LineReader {
  const { name, head } = source;
  const lines = headLines(source).filter((line) => line.trim() !== "");
  const csv = OUR_CSV_HEADER.exec(head);
  if (csv) return (text) => csvEntries(text, csv[1] as "," | ";");
  if (lines.some((line) => line.startsWith(TYPOS_SECTION))) return typosReader();
  if (isAnaliticcl(name, lines)) return analiticclEntries;
  return (text) => {
    const ranked = TICCL_ENTRY.exec(text);
    if (ranked) return [[ranked[1], ranked[2]]];
    return text.includes(" => ") && !text.includes("\t") ? solrEntries(text) : [parseKnownError(text)];
  };
}
