import { parse as parseCsv } from "csv-parse/sync";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import type { Finding } from "../../../core/judge/judge.js";
import { collect } from "../../../formats/bytes.js";
import { LeftOut } from "../../../formats/exports/export-format.js";
import { readKnownErrors } from "../../../formats/word-files.js";
import { EXPORT_FORMATS } from "../../../pipeline/library/export.js";
import { run } from "../../support/cli.js";
import { scratchFolder } from "../../support/files.js";
import { linesOf } from "../../support/runs.js";
import { sourceOf } from "../../support/sources.js";

const scratch = scratchFolder();

type Format = keyof typeof EXPORT_FORMATS;

const finding = (typo: string, correction: string, rest: Partial<Finding> = {}): Finding => ({
  typo,
  correction,
  confidence: 0.9,
  safe: true,
  typoCount: 2,
  correctionCount: 70,
  distance: 1,
  kind: "misspelling",
  alternatives: [],
  reason: "",
  ...rest,
});
const PLAIN = [finding("teh", "the"), finding("hte", "the", { safe: false, alternatives: ["hate"], confidence: 0.6 })];
const WORDS = [
  "=1+1",
  "+x",
  "-ing",
  "@at",
  "＝x",
  "'tis",
  "'-x",
  'sa"id',
  '"so"',
  "a,b",
  "a;b",
  "a->b",
  "a=>b",
  "#tag",
  "a#b",
  "a\\b",
  "a/b",
  "a b",
  "a|b",
  "__proto__",
  "12",
  "é𐐨",
  "a\x7fb",
];
const AWKWARD = [...PLAIN, ...WORDS.flatMap((word, i) => [finding(word, `right${i}`), finding(`wrong${i}`, word)])];

async function exported(format: Format, findings: Finding[], words: string[] = []) {
  const leftOut = new LeftOut();
  async function* lexicon() {
    yield words.map((word) => ({ word, count: 5 }));
  }
  const confusions = [
    { from: "f", to: "ph", types: 3, examples: [] },
    { from: "a", to: "_", types: 1, examples: [] },
  ];
  const text = (await collect(EXPORT_FORMATS[format].write({ findings, lexicon, confusions, leftOut }))).toString();
  return { text, warning: leftOut.warning(format) };
}

test.each<[Format, string]>([
  ["codespell", "teh->the\nhte->the, hate,\n"],
  ["solr", "teh => the\nhte => the\n"],
  ["analiticcl", "the\tteh\t0.900\thte\t0.600\n"],
  ["ticcl", "teh#2#the#70#0#1#0.900\nhte#2#the#70#0#1#0.600\n"],
])("writes the %s format", async (format, text) => {
  expect(await exported(format, PLAIN)).toEqual({ text, warning: undefined });
});

test.each<[Format, string[]]>([
  ["json", []],
  ["jsonl", []],
  ["tsv", []],
  ["csv", []],
  ["solr", []],
  ["analiticcl", []],
  ["codespell", ["a,b", "a->b", "#tag"]],
  ["ticcl", ["#tag", "a#b"]],
])("--known-errors reads back the %s format, which leaves out %j", async (format, unwritable) => {
  const { text, warning } = await exported(format, AWKWARD);
  const known = await readKnownErrors(await sourceOf(text));
  const written = AWKWARD.filter(
    ({ typo, correction }) => !unwritable.includes(typo) && !unwritable.includes(correction),
  );
  expect(known.map(({ typo, corrections }) => [typo, corrections[0]])).toEqual(
    written.map(({ typo, correction }) => [typo, correction]),
  );
  expect(Number(warning?.match(/left out (\d+)/)?.[1] ?? 0)).toBe(2 * unwritable.length);
  expect(await readKnownErrors(await sourceOf((await exported(format, [])).text))).toEqual([]);
});

test("csv opens as UTF-8 in Excel, and no cell is a formula", async () => {
  const { text } = await exported("csv", [...AWKWARD, finding("x", "y", { alternatives: ["=cmd", "z"] })]);
  expect(text).toMatch(/^\ufefftypo,correction,.*\r\n/);
  const rows: string[][] = parseCsv(text, { bom: true });
  expect(rows).toHaveLength(AWKWARD.length + 2);
  expect(rows.flat().filter((cell) => /^[=+\-@＝]/.test(cell))).toEqual([]);
});

test("typos is TOML that holds every correction, and warns of the keys that the tool never meets", async () => {
  const matched = [...PLAIN, finding("é𐐨", "x"), ...WORDS.map((word, i) => finding("z".repeat(i + 1), word))];
  const unmatched = ["d0nt", "dosn't", "wel-known", "a b", "snake_cse", "שלוםם", "cafe\u0301"];
  const { text, warning } = await exported("typos", [...matched, ...unmatched.map((typo) => finding(typo, "x"))]);
  const { default: settings } = parseToml(text) as Record<string, Record<string, object>>;
  const pairs = matched.map(({ typo, correction }) => [typo, correction]);
  expect(Object.entries(settings["extend-words"])).toEqual(pairs);
  expect(warning).toMatch(/left out 7 entries.*"d0nt"/);
  const known = await readKnownErrors(await sourceOf(text));
  expect(known.map(({ typo, corrections }) => [typo, corrections[0]])).toEqual(pairs);
});

test("hunspell, given the .aff, takes a word with digits or a middle dot as one word", async () => {
  const words = ["mp3", "col·lecció", "area"];
  scratch.write("words.dic", (await exported("hunspell", [], words)).text);
  scratch.write("words.aff", (await exported("hunspell-aff", [], words)).text);
  const { stdout } = await run("hunspell", ["-d", scratch.path("words"), "-i", "utf-8", "-l"], {
    stdin: "mp3 col·lecció area are4 1984\n",
    env: { LC_ALL: "C.UTF-8" },
  });
  expect(stdout).toBe("are4\n");
});

test("solr escapes its own signs", async () => {
  expect((await exported("solr", [finding("#a,b", "c=>d\\")])).text).toBe("\\#a\\,b => c\\=>d\\\\\n");
});

test("the dictionaries escape a word or leave it out with a warning", async () => {
  const words = ["and/or", "new york", "#tag", "café"];
  expect(await exported("symspell", [], words)).toEqual({
    text: "and/or 5\n#tag 5\ncafé 5\n",
    warning: expect.stringMatching(/1 entry.*"new york"/),
  });
  expect(await exported("hunspell", [], words)).toEqual({
    text: "2\nand\\/or\ncafé\n",
    warning: expect.stringContaining("2 entries"),
  });
  expect(linesOf((await exported("hunspell-aff", [], words)).text).slice(-2)).toEqual(["REP 1", "REP ph f"]);
});
