import { describe, expect, test } from "vitest";
import { readRows, refusal, type SourceOptions } from "../../support/sources.js";

async function sums(content: string, options?: SourceOptions) {
  const { rows, warnings, type } = await readRows(content, options);
  const totals = new Map<string, number>();
  for (const [word, count] of rows) totals.set(word, (totals.get(word) ?? 0) + count);
  return { totals: Object.fromEntries(totals), warnings, type };
}

describe("rows by year", () => {
  const ROWS = "house\t1990\t200\t90\nhouse\t1991\t210\t95\ngarden\t1990\t2500\t40\n";

  test.each([
    ["Google Books 2012", ROWS],
    ["Google Books 2009", ROWS.replace(/\t(\d+)$/gm, "\t$1\t$1")],
    ["Google Books 2020", "house\t1990,200,90\t1991,210,95\ngarden\t1990,2500,40\n"],
    ["a header", `ngram,year,match_count,volume_count\n${ROWS.replaceAll("\t", ",")}`],
    ["a header in another language", `sana\tvuosi\tmäärä\tkirjat\n${ROWS}`],
    ["a padded title", `Report\t\t\t\n${ROWS}`],
    ["years written as 1990.0", ROWS.replace(/199\d/g, "$&.0")],
    ["the year first", "1990 house 200\n1991 house 210\n1990 garden 2500\n"],
  ])("sums the counts of %s", async (_, content) => {
    expect(await sums(content)).toMatchObject({ totals: { house: 410, garden: 2500 }, type: "delimited-list" });
  });

  test("takes counts that rise with the years", async () => {
    expect((await sums("a\t1990\t1\t1\na\t1991\t2\t1\na\t1992\t3\t1\n")).totals).toEqual({ a: 6 });
  });

  test("asks where one row to a word leaves it open", async () => {
    const content = "house\t1990\t200\t90\ngarden\t1950\t90\t40\n";
    await expect(sums(content)).rejects.toMatchObject(refusal(/years or counts.*--count-column/));
    expect((await sums(content, { countColumn: "3" })).totals).toEqual({ house: 200, garden: 90 });
  });

  test("counts may look like years", async () => {
    expect((await sums("the\t2010\nof\t1500\n")).totals).toEqual({ the: 2010, of: 1500 });
  });

  test("refuses years alone, and a damaged year", async () => {
    await expect(sums("word,year\nhouse,1990\n")).rejects.toMatchObject(refusal(/years but no counts/));
    await expect(sums("a\t1990,2,1\nb\t1990,2,1\t1991,2\nc\t1990,2,1\n")).rejects.toMatchObject(refusal(/^input:2: /));
  });
});

describe("word pairs", () => {
  const PAIRS = "old house 1000\ngreen garden 900\ngreen house 400\n";

  test.each([
    ["spaces", PAIRS],
    ["tabs", PAIRS.replaceAll(" ", "\t")],
    ["capitals", PAIRS.toUpperCase()],
    ["the count first", "1000 old house\n900 green garden\n"],
    ["three words", "the old house 10\na green garden 9\n"],
    ["a header", "word,word2,count\nof,the,9\nin,the,8\nto,the,7\n"],
    ["JSON arrays", '[["old", "house", 1000], ["green", "garden", 900]]'],
    ["JSON records", '[{"w1": "old", "w2": "house", "count": 1000}]'],
  ])("are refused with %s", async (_, content) => {
    await expect(sums(content)).rejects.toMatchObject(refusal(/two words.*--word-column/));
  });

  test("--word-column takes one side", async () => {
    expect((await sums(PAIRS, { wordColumn: "2" })).totals).toEqual({ house: 1400, garden: 900 });
  });

  test("get a warning where one side could be a tag", async () => {
    expect((await sums("a bit 9\na lot 8\na man 7\n")).warnings).toEqual([expect.stringMatching(/word pairs/)]);
  });

  test.each([
    ["tags", "houses\tNN2\t9\nran\tVVD\t8\n"],
    ["tags in words", "houses noun 9\nran verb 8\n"],
    ["lemmas", "houses\thouse\t9\nran\tran\t8\n"],
    ["a header that names the words", "word\tgloss\tcount\nhouses\tHäuser\t9\nran\tlief\t8\n"],
  ])("are not seen in a list with %s", async (_, content) => {
    expect(await sums(content)).toMatchObject({ totals: { houses: 9, ran: 8 }, warnings: [] });
  });
});
