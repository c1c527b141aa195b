import { expect, test } from "vitest";
import { readProse } from "../../support/documents.js";
import { refusal } from "../../support/sources.js";

const laughs = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");

test.each([
  ["a.xml", "<a>\n<b>one</a>", /^a.xml:2: <\/a> comes while <b> is open/],
  ["a.xml", "<a>\n<b>one</b>\n", /^a.xml:2: the file ends inside <a>/],
  ["a.xml", '<a/>\n<b c="d', /^a.xml:2: the file ends inside a tag/],
  ["a.xml", "<a>\r\rAT&T</a>", /^a.xml:3: .*&amp;/],
  ["a.xml", "<a>\n1 < 2</a>", /^a.xml:2: .*&lt;/],
  ["a.xml", "<a>\n&nosuch;</a>", /^a.xml:2: .*not declared/],
  ["a.xml", '<alto>\n<String CONTENT="a/><String CONTENT="b"/></alto>', /^a.xml:2: .*<String>/],
  ["a.xml", `<!DOCTYPE a [<!ENTITY e0 "">${laughs}]><a>&e12;</a>`, /^a.xml:1: the entity .* expands/],
  ["a.xml", '<!DOCTYPE a [<!ENTITY b "&c;"><!ENTITY c "&b;">]><a>&b;</a>', /^a.xml:1: the entity .* expands/],
  ["a.xml", `<!DOCTYPE a [<!ENTITY b "${"x".repeat(50_000)}">]><a>${"&b;".repeat(50_000)}</a>`, /entities expand/],
  ["a.xml", "<a>".repeat(100_000), /^a.xml:1: .*nested deeper/],
  ["a.html", "<div>".repeat(100_000), /^a.html:1: .*nested deeper/],
  ["a.md", `one\n\n${">".repeat(100_000)} two`, /^a.md:3: .*nested deeper/],
  ["a.json", `{"text":${"[".repeat(100_000)}`, /^a.json:1: .*nested deeper/],
  ["a.json", '[{"text": "a"},\n{"text": "b"}', /^a.json:2: the JSON is cut off/],
  ["a.json", '[{"text": "a"},\n{"text": "b",}]', /^a.json:2: the JSON has "}"/],
  ["a.jsonl", '{"text":"a"}\n{"text":\n{"text":"c"}\n', /^a.jsonl:2: .*cut off/],
  ["a.jsonl", '{"text":"a"}\n{"text":"\\x and so on, and on"}\n', /^a.jsonl:2: .*backslash/],
  ["a.jsonl", '{"id":1,"post":{"body":"a"}}\n', /^a.jsonl: no record .*--text-field.*"id", "post.body"/],
  ["a.csv", "id,body\n1,a b\n", /^a.csv:1: no record .*--text-field.*"id", "body"/],
  ["a.csv", 'id,text\n1,a\n2,"b\n3,c\n', /^a.csv:3: .*never closed/],
  ["a.csv", "id,text\n1,a\n2,b, c\n", /^a.csv:3: the row has 3 cells/],
  ["a.conllu", "# text = a\n1\ta\ta\n", /^a.conllu:2: the line has 3 columns/],
  ["a.srt", "1\n00:00:01,000 --> 00:00:02,000\na\n\n2\n00:00:03,000 --> soon\nb\n", /^a.srt:6: the cue's times/],
  ["a.tex", "one\n\\begin{verbatim}\ntwo", /^a.tex:2: this \\begin\{verbatim\} is never closed/],
  ["a.tex", "one\ntwo $x", /^a.tex:2: this \$ is never closed/],
])("refuses a broken %s (%#)", async (name, content, message) => {
  for (const sectionBytes of [undefined, 8])
    await expect(readProse(content, { name, sectionBytes })).rejects.toMatchObject(refusal(message));
});

test("fetches no external entity", async () => {
  const content = `<!DOCTYPE a [<!ENTITY own SYSTEM "${import.meta.url}">]><a>one &own; two</a>`;
  expect((await readProse(content, { name: "a.xml" })).flat).toBe("one \ufffd two");
});

test.each([
  ["a.md", "[a*b_".repeat(20_000)],
  ["a.html", "<p><font>a".repeat(20_000)],
  ["a.tex", "{a".repeat(100_000)],
  ["a.txt", "<script>a <!-- `a ](".repeat(10_000)],
])("reads a %s of marks that are never closed", async (name, content) => {
  expect((await readProse(content, { name })).flat).toContain("a");
});
