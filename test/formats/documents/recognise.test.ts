import { expect, test } from "vitest";
import { formatOf } from "../../../formats/input-format.js";
import { readProse } from "../../support/documents.js";
import { type SourceOptions, sourceOf } from "../../support/sources.js";
import { SAMPLES, wrong } from "./samples.js";

const typeOf = async (content: string, options: SourceOptions) =>
  formatOf(await sourceOf(content, options), options).type;

test.each(Object.entries(SAMPLES).filter(([type]) => !/^(text|csv|tsv)$/.test(type)))(
  "tells %s by its content alone",
  async (type, sample) => {
    expect(await typeOf(wrong(sample), { ...sample, name: "stdin" })).toBe(type);
  },
);

test.each([
  ["a.txt", '<doc id="1">\nAT&T is < big\n</doc>\n<doc id="2">\nSo it is.\n</doc>\n', "text"],
  ["stdin", "<i>Well</i> then, he said.\n", "text"],
  ["a.txt", "# One\n\nSee [this](there).\n", "text"],
  ["a.md.gz", "Plain words.\n", "markdown"],
  ["a.md", '<div align="center">\n\nOne\n\n</div>\n', "markdown"],
  ["a.xml", "<OAI-PMH><record><alto><Layout/></alto></record></OAI-PMH>", "alto"],
  ["stdin", "The\tDT\tthe\ndogs\tNNS\tdog\nsleep\tVBP\tsleep\n", "vertical"],
  ["stdin", "the\tDT\t900\ndogs\tNNS\t20\nsleep\tVBP\t10\n", "delimited-list"],
  ["stdin", "id,text\n1,It was late.\n2,Nobody came.\n", "csv"],
  ["a.csv", "text,count\nthe,900\nof,800\n", "delimited-list"],
  ["a.tsv", "word\tcount\nthe\t900\ntext\t800\n", "delimited-list"],
  ["a.tsv", "the\t900\ntext\t800\nof\t700\n", "delimited-list"],
  ["a.json", '[{"text": "the", "count": 9}, {"text": "of", "count": 8}]', "json-list"],
  ["a.json", '{"the": 9, "text": 8}', "json-list"],
])("takes %s with %j for %s", async (name, content, type) => {
  expect(await typeOf(content, { name })).toBe(type);
});

test("reads a list beside data sets, and names the columns of a table of texts", async () => {
  expect(await typeOf("word,count\nthe,9\n", { name: "a.csv", textField: "body" })).toBe("delimited-list");
  await expect(typeOf("id,review\nx,It was far too long for me\n", { name: "a.csv" })).rejects.toThrow(
    /"id", "review"/,
  );
});

test("reads only the elements that --text-field names in other XML", async () => {
  const content = "<pages><page><comment>one</comment><text>two <b>three</b></text></page></pages>";
  expect((await readProse(content, { name: "a.xml", textField: "text" })).flat).toBe("two three");
});

test("reads a path through an object that wraps the records", async () => {
  const content = JSON.stringify({ version: "one", data: [{ text: "two" }, { text: "three" }] }, null, 1);
  expect(await readProse(content, { textField: "data.text", sectionBytes: 16 })).toMatchObject({
    flat: "two three",
    warnings: [],
  });
});
