import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { isInputError } from "../../../core/input-error.js";
import type { FormatName } from "../../../formats/documents/document-format.js";
import { editDocument, editingWords, readProse, replacing, undone } from "../../support/documents.js";
import { right, SAMPLES, wrong } from "./samples.js";

const mender = replacing({ wierd: "weird" });
const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "gb18030"];
const SIGNS = [..."ab é𐐨<>&\"'\\{}[]$%#_*`,;|"];

const arrival = fc.record({
  encoding: fc.constantFrom(...ENCODINGS),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  chunkSize: fc.integer({ min: 20, max: 400 }),
  sectionBytes: fc.integer({ min: 8, max: 600 }),
});

const damage = fc.array(
  fc.tuple(
    fc.nat(2000),
    fc.oneof(fc.nat(3), fc.nat(400)),
    fc.oneof(
      fc
        .constantFrom(...SIGNS, "\n", "\t", "\n\n", "-\n", "</", "<!--", "wierd", "")
        .map((sign) => [...Buffer.from(sign)]),
      fc.array(fc.nat(255), { maxLength: 2 }),
    ),
  ),
  { minLength: 1, maxLength: 4 },
);

describe.each(Object.entries(SAMPLES))("%s", (type, sample) => {
  const named = { ...sample, inputFormat: type as FormatName };

  test("is recognised, and read as a reader sees it", async () => {
    expect(await readProse(wrong(sample), sample)).toMatchObject({ type, flat: sample.prose });
  });

  test("changes in its prose and nowhere else, however it is encoded and cut", async () => {
    const property = fc.asyncProperty(arrival, async ({ encoding, lineEnd, ...cuts }) => {
      const encode = (text: string) => iconv.encode(text, encoding);
      const fileOf = (text: string) =>
        encode(`\ufeff${text}`.slice(encoding.startsWith("utf") ? 0 : 1).replaceAll("\n", lineEnd));
      const [input, options] = [fileOf(wrong(sample)), { ...sample, ...cuts, encoding }];
      expect((await editDocument(input, { changesIn: () => [] }, options)).bytes).toEqual(input);
      const { bytes, changes } = await editDocument(input, mender, options);
      expect(iconv.decode(bytes, encoding)).toBe(iconv.decode(fileOf(right(sample)), encoding));
      expect(undone(bytes, changes, encode)).toEqual(input);
    });
    await fc.assert(property, { numRuns: 20 });
  });

  test("holds any replacement as text or flags it, and its log rebuilds the original", async () => {
    const replacement = fc.array(fc.constantFrom(...SIGNS), { maxLength: 4 }).map((signs) => `q${signs.join("")}q`);
    const property = fc.asyncProperty(replacement, async (text) => {
      const input = Buffer.from(wrong(sample));
      const editor = replacing({ wierd: text });
      const { bytes, changes } = await editDocument(input, editor, sample);
      expect(undone(bytes, changes)).toEqual(input);
      expect(changes.filter(({ action, reason }) => action === "flag" && !reason)).toEqual([]);
      // Running text has no way to escape the markup that it may hold.
      if (/[<`\]]/.test(text)) return;
      const { flat } = await readProse(bytes, named);
      expect(flat.replaceAll(text.replace(/ +/g, " "), "wierd")).toBe(sample.prose);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test("when damaged, is refused with its line, or changed only where the log says", async () => {
    const editor = editingWords((word) => (word.length % 2 ? `${word.slice(1)}x` : undefined));
    const property = fc.asyncProperty(damage, fc.integer({ min: 8, max: 2000 }), async (edits, sectionBytes) => {
      const bytes = [...Buffer.from(wrong(sample))];
      for (const [at, removed, added] of edits) bytes.splice(at % (bytes.length + 1), removed, ...added);
      const input = Buffer.from(bytes);
      try {
        const edited = await editDocument(input, editor, { ...named, encoding: "utf-8", sectionBytes });
        expect(undone(edited.bytes, edited.changes)).toEqual(input);
      } catch (error) {
        if (!isInputError(error)) throw error;
        expect(error.message).toMatch(/^a\.\w+:(\d+: | (no record|this is a binary))/);
      }
    });
    await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
  });
});
