import { describe, expect, test } from "vitest";
import { readKnownErrors, readWords } from "../../formats/word-files.js";
import { refusal, sourceOf } from "../support/sources.js";

describe("words to keep", () => {
  test.each([
    ["words.txt", "\ufeff# my words\r\nCafe\u0301\r\n\r\n  New York \r\nnull"],
    ["words.tsv", "café\t12\nnew york\t3\nnull\t1\n"],
    ["words.csv", '"café",12\nnew york,3\nnull,\n'],
    ["uniq.txt", "     12 café\n      3 new york\n      1 null\n"],
    ["words.json", '["café", "New York", "null"]'],
    ["counts.json", '{"café": 12, "new york": 3, "null": 1}'],
    ["en.dic", "café/SM\nNew York/M\nnull\n"],
  ])("come from %s", async (name, content) => {
    const words: string[] = [];
    await readWords(await sourceOf(content, { name }), (word) => words.push(word));
    expect(words).toEqual(["café", "new york", "null"]);
  });
});

describe("known errors", () => {
  const read = async (content: string, name?: string) =>
    (await readKnownErrors(await sourceOf(content, { name }))).map(({ typo, corrections }) => [typo, ...corrections]);
  const ERRORS = [
    ["teh", "the"],
    ["alot", "a lot"],
  ];

  test.each([
    ["tabs", "# mine\nTeh\tThe\n\nalot\ta lot\n"],
    ["a spreadsheet", '\ufeffwrong;right\r\nteh;the\r\nalot;"a lot"\r\n'],
    ["spaces", "teh the\nalot  a lot\n"],
    ["codespell's format", "teh->the\nalot->a lot, a reason\n"],
    ["Solr's format", "teh => the\nalot => a lot\n"],
    [
      "the settings of typos",
      '[files]\nextend-exclude = ["x"]\n[default.extend-words]\nteh = "the" # often\nok = "ok"\n"alot" = "a lot"\n[other]\na = "b"\n',
    ],
    ["JSON", '{"teh": "the", "alot": "a lot"}'],
    ["a table with a header and scores", "typo\tcorrection\tscore\nteh\tthe\t0.9\nalot\ta lot\t0.8\n"],
  ])("come from %s", async (_, content) => {
    expect(await read(content)).toEqual(ERRORS);
  });

  test("may have several corrections, or several typos", async () => {
    expect(await read("wich->which, witch,\n")).toEqual([["wich", "which", "witch"]]);
    expect(await read("teh, hte => the\n")).toEqual([
      ["teh", "the"],
      ["hte", "the"],
    ]);
  });

  test("are never read the wrong way round", async () => {
    const content = "the\tteh\t0.900\na lot\talot\t0.800\n";
    await expect(read(content)).rejects.toMatchObject(refusal(/either column/));
    expect(await read(content, "analiticcl.tsv")).toEqual(ERRORS);
  });

  test.each([
    ["teh\tthe\nlonely\n"],
    ["teh->the\nadn->\n"],
    ['{"teh": "the",\n"adn": 5}'],
    ["[default.extend-words]\nteh = the\n"],
  ])("are refused with the line in %j", async (content) => {
    await expect(read(content)).rejects.toMatchObject(refusal(/^input:2: /));
  });
});
