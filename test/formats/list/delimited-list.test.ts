import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../core/limits.js";
import { readRows, refusal } from "../../support/sources.js";

const ROWS: [string, number][] = [
  ["the", 1234567],
  ["café", 23456],
  ["don't", 1200],
  ["constructor", 345],
  ["__proto__", 40],
  ["null", 12],
  ["NA", 12],
  ["teh", 1],
];
const written = (row: (word: string, count: number, rank: number) => string, head = "") =>
  head + ROWS.map(([word, count], i) => `${row(word, count, i + 1)}\n`).join("");
const tabbed = written((word, count) => `${word}\t${count}`);
const grouped = (count: number, mark: string) => count.toLocaleString("en-US").replaceAll(",", mark);

test.each([
  ["tabs", tabbed],
  ["commas", written((word, count) => `${word},${count}`)],
  ["commas and spaces", written((word, count) => `${word}, ${count}`)],
  ["semicolons", written((word, count) => `${word};${count}`)],
  ["spaces", written((word, count) => `${word} ${count}`)],
  ["aligned columns", written((word, count) => `${word.padEnd(20)}${count}  `)],
  ["the count first", written((word, count) => `${count}\t${word}`)],
  ["uniq -c", written((word, count) => `${String(count).padStart(7)} ${word}`)],
  ["Leipzig's ranks", written((word, count, rank) => `${rank + 100}\t${word}\t${count}`)],
  [
    "AntConc 3",
    written(
      (word, count, rank) => `${rank}\t${count}\t${word}\t`,
      "#Word Types: 8\n#Word Tokens: 1259633\n#Search Hits: 0\n",
    ),
  ],
  [
    "AntConc 4",
    written(
      (word, count, rank) => `${word}\t${rank}\t${count}\t1\t${count / 7}`,
      "Type\tRank\tFreq\tRange\tNormFreq\n",
    ),
  ],
  ["pandas' index", written((word, count, rank) => `${rank - 1},${word},${count}`, ",word,count\n")],
  ["a pandas series", written((word, count) => `${word},${count}`, ",0\n")],
  ["R's write.csv", written((word, count, rank) => `"${rank}","${word}",${count}`, '"","Var1","Freq"\n')],
  ["R's write.table", written((word, count, rank) => `"${rank}" "${word}" ${count}`, '"word" "n"\n')],
  ["further columns", written((word, count) => `${word}\tNOUN\t${count}\t${Math.ceil(count / 9)}\t0.25`)],
  ["a Polish header", `słowo\tliczba\n${tabbed}`],
  ["a Japanese header", `単語\t頻度\n${tabbed}`],
  ["a title and empty lines", `Word list of 2019\n\nword\tcount\n\n${tabbed}\n\n`],
  ["comments", `# made by hand\n${tabbed.replace("null", "# the rare ones\nnull")}`],
  ["Excel's separator line", written((word, count) => `${word};${count};;`, "sep=;\n")],
  ["quoted fields", written((word, count) => `"${word}","${count}"`)],
  ["CRLF", tabbed.replaceAll("\n", "\r\n")],
  ["CR", tabbed.replaceAll("\n", "\r")],
  ["no last line end", tabbed.trimEnd()],
  ["counts such as 1,234", written((word, count) => `${word}\t${grouped(count, ",")}`)],
  ["counts such as 1,234 after spaces", written((word, count) => `${word} ${grouped(count, ",")}`)],
  ['counts such as "1,234"', written((word, count) => `${word},"${grouped(count, ",")}"`)],
  ["counts such as 1.234", written((word, count) => `${word};${grouped(count, ".")}`)],
  ["counts such as 1 234", written((word, count) => `${word}\t${grouped(count, "\u00a0")}`)],
  ["counts such as 12.0", written((word, count) => `${word},${count}.0`)],
  ["counts such as 12,0", written((word, count) => `${word};${count},0`)],
  ["counts such as 1.2e+3", written((word, count) => `${word}\t${count.toExponential()}`)],
])("reads a list with %s", async (_, content) => {
  expect(await readRows(content)).toMatchObject({ rows: ROWS, type: "delimited-list" });
});

test.each<[string, string, [string, number][]]>([
  [
    "1e+05 and counts above 2^32",
    "the\t9007199254740\nof\t1e+05\n",
    [
      ["the", 9007199254740],
      ["of", 100000],
    ],
  ],
  [
    "bare quotes",
    'the\t9\n"tis\t3\n6"\t2\nsa"id\t1\n',
    [
      ["the", 9],
      ['"tis', 3],
      ['6"', 2],
      ['sa"id', 1],
    ],
  ],
  [
    "bare quotes between commas",
    'the,9\n"tis,3\nsa"id,1\n',
    [
      ["the", 9],
      ['"tis', 3],
      ['sa"id', 1],
    ],
  ],
  [
    "escaped quotes and commas",
    '"a,b",9\n"sa""id",1\n',
    [
      ["a,b", 9],
      ['sa"id', 1],
    ],
  ],
  [
    "words that look like comments or numbers",
    "the\t9\n#tag\t4\n#\t3\n1984\t2\nof\t1\n",
    [
      ["the", 9],
      ["#tag", 4],
      ["#", 3],
      ["1984", 2],
      ["of", 1],
    ],
  ],
  [
    "a word with a space",
    "the 9\nnew york 4\nof 2\n",
    [
      ["the", 9],
      ["new york", 4],
      ["of", 2],
    ],
  ],
  [
    "a first word that could be a title",
    "word\t9\ncount\t4\n",
    [
      ["word", 9],
      ["count", 4],
    ],
  ],
  [
    "the header and mark of a second file",
    "word,n\nthe,9\nof,5\n\ufeffword,n\nand,4\n",
    [
      ["the", 9],
      ["of", 5],
      ["and", 4],
    ],
  ],
])("reads %s", async (_, content, rows) => {
  expect((await readRows(content)).rows).toEqual(rows);
});

describe("an ambiguous list names the flag that settles it", () => {
  test("thousands or fractions", async () => {
    const content = "the\t12.345\nof\t1.234\n";
    await expect(readRows(content)).rejects.toMatchObject(refusal(/^input:1: .*--decimal-mark/));
    expect((await readRows(content, { decimalMark: "," })).rows).toEqual([
      ["the", 12345],
      ["of", 1234],
    ]);
  });

  test("two columns of counts", async () => {
    const content = "wort\talt\tneu\nthe\t9\t20\nof\t7\t3\nand\t7\t8\n";
    await expect(readRows(content)).rejects.toMatchObject(refusal(/columns 2 and 3 .*--count-column/));
    for (const countColumn of ["3", "neu"])
      expect((await readRows(content, { countColumn })).rows[0]).toEqual(["the", 20]);
    await expect(readRows(content, { countColumn: "4" })).rejects.toMatchObject(refusal(/no column "4"/));
  });

  test("ranks without counts", async () => {
    await expect(readRows("rank,word\n1,the\n2,of\n")).rejects.toMatchObject(refusal(/no counts.*--count-column/));
  });
});

describe("no row is dropped in silence", () => {
  test.each([
    ["lonely", /expected 2 fields/],
    ["word\t", /not a count/],
    ["word\tmany", /"many" is not a count/],
    ["word\t-3", /not a count/],
    ["word\t0.5", /not a whole number/],
    ["word\t9007199254740993", /largest count/],
    ["wo\0rd\t3", /NUL/],
  ])("%j is refused with its line", async (row, cause) => {
    const reading = readRows(`${tabbed}${tabbed}\n${row}\n${tabbed}`, { name: "words.tsv", chunkSize: 7 });
    await expect(reading).rejects.toMatchObject(refusal(/^words\.tsv:18: /));
    await expect(reading).rejects.toThrow(cause);
  });

  test("a damaged first row is not taken for a header", async () => {
    await expect(readRows(`first\t12x\n${tabbed}`)).rejects.toMatchObject(refusal(/^input:1: /));
  });

  test.each([
    ["word\tcount", "the\tn/a"],
    ["word\tcount", "the\tmany"],
    ["word\tcount", "the"],
    ["word\tcount", "word\t"],
    ["sana\tmäärä", "the\tNaN"],
    ["sana\tmäärä", "the\t12x\nof\t?"],
  ])("under the header %j, the first row %j is refused", async (header, row) => {
    await expect(readRows(`${header}\n${row}\n${tabbed}`)).rejects.toMatchObject(refusal(/^input:2: /));
  });

  test("a rule or a comment under the header is no row", async () => {
    expect((await readRows(`word\tcount\n====\t=====\n# by hand\n${tabbed}`)).rows).toEqual(ROWS);
  });

  test("a skipped title and a row without a word get a warning", async () => {
    const { rows, warnings } = await readRows(`My list\n${tabbed}\t5\n`);
    expect(rows).toEqual(ROWS);
    expect(warnings).toEqual([
      expect.stringMatching(/^input:1: skipped "My list"/),
      expect.stringMatching(/^input:10: .*no word/),
    ]);
  });

  test("an unquoted 1,234 between commas is not read as 234", async () => {
    await expect(readRows("a,5\nb,4\nthe,1,234\nc,3\n")).rejects.toMatchObject(refusal(/^input:3: /));
  });
});

test("holds words and lines to their limits", async () => {
  const longest = "x".repeat(LIMITS.wordLength);
  expect((await readRows(`${tabbed}${longest}\t1\n`)).rows.at(-1)).toEqual([longest, 1]);
  await expect(readRows(`${tabbed}${longest}x\t1\n`)).rejects.toMatchObject(refusal(/^input:9: .*limit of 4096/));
  await expect(readRows(tabbed + "x".repeat(LIMITS.listLineLength + 1))).rejects.toMatchObject(
    refusal(/^input:9: .*limit of 1 MB/),
  );
});
