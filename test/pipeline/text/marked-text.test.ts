import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { MapEditor } from "../../../core/correct/map-editor.js";
import { textFormatOf } from "../../../formats/input-format.js";
import { rewrite } from "../../../formats/text/rewrite.js";
import { markedPage } from "../../../pipeline/text/marked-file.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { scratchFolder } from "../../support/files.js";
import { sourceOf } from "../../support/sources.js";

const scratch = scratchFolder();
const store = new FolderStore(scratch.root);
const entry = (correction: string) => ({ correction, kind: "ocr" as const, confidence: 0.9 });
const MAP = new Map(Object.entries({ tlie: entry("the"), cafè: entry("café"), ofthe: entry("of the") }));

/** Edits a file, and gives a page of its changes as lines such as "2: of [tlie>the] day". */
async function marked(name: string, content: string | Buffer, { after = 0, withText = true } = {}) {
  const source = await sourceOf(content, { name });
  const blocks = [];
  for await (const block of rewrite(source, textFormatOf(source, {}), new MapEditor(MAP))) blocks.push(block);
  const edited = Buffer.concat(blocks.map(({ bytes }) => bytes));
  scratch.write(name, name.endsWith(".gz") ? gzipSync(edited) : edited);
  scratch.write("log", blocks.flatMap(({ changes }) => changes.map((each) => `${JSON.stringify(each)}\n`)).join(""));
  const { passages, next } = await markedPage(store, { log: "log", text: withText ? name : undefined }, {}, after);
  const lines = passages.map(({ line, parts }) => {
    const shown = parts.map((part) => (typeof part === "string" ? part : `[${part.original}>${part.replacement}]`));
    return `${line}: ${shown.join("")}`;
  });
  return { lines, next };
}

const unicode = (text: string) => `<TextEquiv><Unicode>${text}</Unicode></TextEquiv>`;
const TEXT = "déjà vu\r\nà tlie cafè, ofthe day\nfine\nTlie end";

test.each([
  ["UTF-8", "a.txt", Buffer.from(TEXT)],
  ["gzip", "a.txt.gz", gzipSync(TEXT)],
  ["Windows-1252", "a.txt", Buffer.from(TEXT, "latin1")],
  ["UTF-16", "a.txt", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
])("shows the changed lines of a text in %s", async (_encoding, name, bytes) => {
  expect(await marked(name, bytes)).toEqual({
    lines: ["2: à [tlie>the] [cafè>café], [ofthe>of the] day", "4: [Tlie>The] end"],
    next: null,
  });
});

test.each([
  ["a.html", "<p>In t<b>li</b>e caf&egrave; &amp; bar</p>", "In [tlie>the] [cafè>café] & bar"],
  ["a.jsonl", '{"id": 1, "text": "a \\"caf\\u00e8\\" here"}\n', 'a "[cafè>café]" here'],
  [
    "a.xml",
    '<alto><TextBlock><TextLine><String CONTENT="in"/><SP/><String CONTENT="tlie"/><SP/><String CONTENT="end"/></TextLine></TextBlock></alto>',
    "in [tlie>the] end",
  ],
  [
    "page.xml",
    `<PcGts><Page><TextRegion><TextLine>${["in", "tlie"].map((word) => `<Word>${unicode(word)}</Word>`).join("")}${unicode("in tlie")}</TextLine>${unicode("in tlie")}</TextRegion></Page></PcGts>`,
    "in [tlie>the]",
  ],
  ["a.conllu", "# text = in tlie\n1\tin\t_\t_\t_\t_\t_\t_\t_\t_\n2\ttlie\t_\t_\t_\t_\t_\t_\t_\t_\n\n", "in [tlie>the]"],
])("shows the prose of %s, without its markup, and a repeated change once", async (name, content, line) => {
  expect((await marked(name, content)).lines.map((each) => each.replace(/^\d+: /, ""))).toEqual([line]);
});

test("pages through a long file, and cuts a long line around its changes", async () => {
  const text = `${"word ".repeat(4000)}tlie ${"word ".repeat(50)}\n`.repeat(130);
  expect((await marked("long.txt", text)).next).toBe("60");
  const { lines, next } = await marked("long.txt", text, { after: 120 });
  expect([lines.length, next]).toEqual([10, null]);
  expect(lines[9]).toMatch(/^130: …( word){15,20} \[tlie>the\]( word){15,20} …$/);
});

test("a check, which writes no text, shows its changes alone", async () => {
  expect((await marked("a.txt", "in tlie end", { withText: false })).lines).toEqual(["1: [tlie>the]"]);
});
