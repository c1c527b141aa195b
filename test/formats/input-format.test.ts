import { expect, test } from "vitest";
import { formatOf } from "../../formats/input-format.js";
import { refusal, type SourceOptions, sourceOf } from "../support/sources.js";

const typeOf = async (content: string, options: SourceOptions = {}) =>
  formatOf(await sourceOf(content, options), options).type;

test.each([
  ["prose", "It was late.\nNobody came, and we left.\n"],
  [
    "prose with numbers",
    "In 1984 we moved to a small house.\nIt had 3 rooms and no stove at all.\nWe left it again in 1990\n",
  ],
  [
    "numbered verses",
    "1\tIn the morning the river was high and brown.\n2\tNobody could cross it until the rain had stopped.\n",
  ],
  ["a chapter heading", "Chapter 1\n\nIt was late, and nobody came.\n"],
  ["one word a line", "one\ntwo\nthree\n"],
  ["a bracket at the start", "[Music] and then she spoke.\n"],
  ["a brace at the start", "{laughs} and then she spoke.\n"],
])("takes %s for text", async (_, content) => {
  expect(await typeOf(content)).toBe("text");
});

test.each([
  ['{"text":"Hello"}\n', {}],
  ['{"id":7,"count":2,"text":"It was late and nobody came to see us."}\n', {}],
  ['{"body":"It was late and nobody came to see us."}\n', {}],
  ['{"body":"Hello","n":1}\n', { textField: "body" }],
])("takes %s for JSON Lines of text", async (content, options) => {
  expect(await typeOf(content, options)).toBe("jsonl");
});

test("obeys --input-format", async () => {
  expect(await typeOf("the 5\nof 3\n")).toBe("delimited-list");
  expect(await typeOf("the 5\nof 3\n", { inputFormat: "text" })).toBe("text");
  await expect(typeOf("It was late.\n", { inputFormat: "list" })).rejects.toMatchObject(refusal(/--input-format text/));
});

test("does not count a .tsv without counts as if it were text", async () => {
  await expect(typeOf("the\nof\n", { name: "words.tsv" })).rejects.toMatchObject(refusal(/^words\.tsv:1: /));
});
