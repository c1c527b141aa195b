import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { editString } from "../../../formats/text/edit-string.js";
import { editDocument, readProse, replacing } from "../../support/documents.js";
import { SAMPLES, wrong } from "./samples.js";

const alto = (...lines: string[]) =>
  `<alto><TextBlock>${lines.map((line) => `<TextLine>${line}</TextLine>`).join("")}</TextBlock></alto>`;
const equiv = (text: string) => `<TextEquiv><Unicode>${text}</Unicode></TextEquiv>`;
const page = (line: string, words = "", custom = "") =>
  `<PcGts><TextLine${custom}>${words}${equiv(line)}</TextLine></PcGts>`;
const glyphs = (...texts: string[]) =>
  `<Word>${texts.map((text) => `<Glyph>${equiv(text)}</Glyph>`).join("")}${equiv(texts.join(""))}</Word>`;
const halves = (first: string, second: string) =>
  alto(
    `<String CONTENT="${first}" SUBS_TYPE="HypPart1" SUBS_CONTENT="${first}${second}"/><HYP/>`,
    `<String CONTENT="${second}" SUBS_TYPE="HypPart2" SUBS_CONTENT="${first}${second}"/>`,
  );
const folia = (first: string, last: string) =>
  `<FoLiA><p><t>${first} ${last}</t><str><t offset="0">${first}</t></str><str><t offset="4">${last}</t></str></p></FoLiA>`;
const latex = (text: string) => `\\documentclass{a}\n\\begin{document}\n${text}\n\\end{document}`;

test.each([
  ["over an inline tag", "<p><b>wi</b>erd</p>", { wierd: "weird" }, "<p><b>we</b>ird</p>"],
  ["beside an entity", "<p>clic&eacute;</p>", { clicé: "cliché" }, "<p>clich&eacute;</p>"],
  ["that joins words", "<p>some thing</p>", { "some thing": "something" }, "<p>something</p>"],
  ["of punctuation", '{"text":"so\\" it"}', { 'so"': "so," }, '{"text":"so, it"}'],
  [
    "within a run of escapes",
    '{"text":"\\ud83d\\ude00\\u0434\\u0430\\u043C\\u00bb"}',
    { дам: "дом" },
    '{"text":"\\ud83d\\ude00\\u0434о\\u043C\\u00bb"}',
  ],
  ["in an escape within an escape", '{"text":"<i>wi<\\/i>erd"}', { wierd: "weird" }, '{"text":"<i>we<\\/i>ird"}'],
  [
    "in both halves and SUBS_CONTENT",
    halves("rec", "ieve"),
    { "rec\u00ad\nieve": "rec\u00ad\neive" },
    halves("rec", "eive"),
  ],
  [
    "down to the glyphs",
    page("rnan", glyphs("r", "n", "a", "n")),
    { rnan: "man" },
    page("man", glyphs("m", "", "a", "n")),
  ],
  ["that splits a word in a line", page("ofthe"), { ofthe: "of the" }, page("of the")],
  ["after the last offset", folia("teh", "rnan"), { teh: "the", rnan: "man" }, folia("the", "man")],
  ["with a new accent", latex("cafe r\\'esume"), { cafe: "café", résume: "résumé" }, latex("caf\\'{e} r\\'esum\\'{e}")],
  [
    "that the declared encoding lacks",
    '<?xml version="1.0" encoding="ISO-8859-1"?><a>oeuvre</a>',
    { oeuvre: "œuvre" },
    '<?xml version="1.0" encoding="ISO-8859-1"?><a>&#339;uvre</a>',
  ],
])("splices an edit %s", async (_, input, edits, output) => {
  expect((await editDocument(input, replacing(edits))).text).toBe(output);
});

test.each([
  ["splits a token", alto('<String CONTENT="ofthe"/>'), { ofthe: "of the" }, /one token/],
  ["joins two tokens", alto('<String CONTENT="a"/><SP/><String CONTENT="go"/>'), { "a go": "ago" }, /keeps apart/],
  ["empties a token", alto('<String CONTENT="a"/><SP/><String CONTENT=","/>'), { ",": "" }, /empty/],
  ["splits a Word below its line", page("ofthe", `<Word>${equiv("ofthe")}</Word>`), { ofthe: "of the" }, /one token/],
  [
    "removes one of ALTO's glyphs",
    alto('<String CONTENT="rn"><Glyph CONTENT="r"/><Glyph CONTENT="n"/></String>'),
    { rn: "m" },
    /glyph/,
  ],
  ["shifts FoLiA's offsets", folia("tlie", "man"), { tlie: "the" }, /offsets/],
  [
    "shifts a tag of Transkribus",
    page("tlie man", "", ' custom="person {offset:5; length:3;}"'),
    { tlie: "the" },
    /offsets/,
  ],
  ["parts what tags part", "<p><span>home</span><span>page</span></p>", { homepage: "home page" }, /tag/],
  ["puts a delimiter in a bare cell", "id,text\n1,so it\n", { so: "so," }, /cannot hold/],
  ["starts a formula", "id,text\n1,so it\n", { so: "=so" }, /cannot hold/],
])("only flags an edit that %s", async (_, input, edits, reason) => {
  expect(await editDocument(input, replacing(edits))).toMatchObject({
    text: input,
    changes: [{ action: "flag", reason: expect.stringMatching(reason) }],
  });
});

test("leaves the rest of a word that the passage before broke off", async () => {
  const input = "<TEI><p>the pri-</p><p>soner</p><p>soner</p></TEI>";
  expect((await editDocument(input, replacing({ soner: "sooner" }))).text).toBe(
    input.replace("soner</p></TEI>", "sooner</p></TEI>"),
  );
});

test("corrects a repeat only where it has the same word in the same place", async () => {
  const region = (line: string, own: string) =>
    `<PcGts><TextRegion><TextLine>${equiv(line)}</TextLine>${equiv(own)}</TextRegion></PcGts>`;
  const { text } = await editDocument(
    region("teh cat saw teh dog", "the cat saw teh dog in tehran"),
    replacing({ teh: "the" }),
  );
  expect(text).toBe(region("the cat saw the dog", "the cat saw the dog in tehran"));
});

test("logs each place of a correction, and marks the later ones", async () => {
  const { changes } = await editDocument(page("teh", `<Word>${equiv("teh")}</Word>`), replacing({ teh: "the" }));
  expect(changes.map(({ original, repeat }) => [original, repeat])).toEqual([
    ["teh", undefined],
    ["teh", true],
  ]);
});

test("names the line and the record in JSON Lines that end in CR", async () => {
  const { changes, warnings } = await editDocument(
    '{"text":"a"}\r{"id":1}\r\r{"text":"teh"}\r',
    replacing({ teh: "the" }),
  );
  expect(changes).toMatchObject([{ line: 4, column: 10, record: 3 }]);
  expect(warnings).toEqual([expect.stringContaining("1 of 3 records")]);
});

test.each([
  ["windows-1252", [0x81, 0x8d]],
  ["cp1251", [0x98]],
  ["shift_jis", [0x87, 0x90, 0x20, 0x81]],
  ["utf-8", [0xe9]],
])("keeps bytes that %s does not define or would write another way, and warns", async (encoding, stray) => {
  const fileOf = (word: string) =>
    Buffer.from([...Buffer.from(`${word}\n`), ...stray, ...Buffer.from(` ${word} `), ...stray]);
  const { bytes, warnings } = await editDocument(fileOf("tlie"), replacing({ tlie: "the" }), {
    encoding,
    chunkSize: 3,
  });
  expect(bytes).toEqual(fileOf("the"));
  expect(warnings).toEqual([expect.stringMatching(/^input:2: some bytes are not/)]);
});

test.each([
  ['<?xml version="1.0" encoding="windows-1251"?><a>привет</a>', "windows-1251", "привет"],
  ['<html><meta charset="koi8-r"><p>привет', "koi8-r", "привет"],
  ['<html><meta charset="iso-8859-1"><p>l’été', "windows-1252", "l’été"],
  ['<html><meta charset="iso-8859-1"><p>l’été', "utf-8", "l’été"],
  [latex("łódź").replace("\n", "\n\\usepackage[latin2]{inputenc}\n"), "iso-8859-2", "łódź"],
])("reads %s in %s", async (content, encoding, flat) => {
  expect(await readProse(iconv.encode(content, encoding))).toMatchObject({ flat, warnings: [] });
});

test.each(["alto", "page", "hocr"] as const)("gives the editor the confidences of %s", async (type) => {
  const given: [string, number][] = [];
  await editDocument(wrong(SAMPLES[type]), {
    changesIn(block, confidences = []) {
      for (const { start, end, value } of confidences) given.push([block.toString("utf8", start, end), value]);
      return [];
    },
  });
  expect(given).toContainEqual([expect.stringMatching(/^"?wierd$/), 0.5]);
});

test("edits a string in the format that it has, or that is named", async () => {
  const editor = replacing({ teh: "the" });
  expect((await editString('{"id":"teh","text":"teh"}', editor)).text).toBe('{"id":"teh","text":"the"}');
  expect((await editString('{"note":"teh"}', editor)).text).toBe('{"note":"the"}');
  expect((await editString("teh\n\n    teh", editor, { inputFormat: "markdown" })).text).toBe("the\n\n    teh");
});
