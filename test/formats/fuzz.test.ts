import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MapEditor } from "../../core/correct/map-editor.js";
import { isInputError } from "../../core/input-error.js";
import { textFormatOf } from "../../formats/input-format.js";
import { readLabels } from "../../formats/labels.js";
import { rewrite } from "../../formats/text/rewrite.js";
import { readKnownErrors, readWords } from "../../formats/word-files.js";
import { readRows, sourceOf } from "../support/sources.js";

const SAMPLES = [
  "word\tcount\nthe\t1,234\ncafé\t12\nteh\t1\n",
  '"","word","n"\r\n"1","the",120\r\n"2","a,""b",3\r\n',
  "    120 the\n      3 of\n      1 teh\n",
  '{"the": 120, "café": 3, "of": {"count": 2}}',
  '[{"word": "the", "count": 12}, ["of", 3]]',
  '{"text": "teh caf\\u00e9\\n\\ud83d\\ude00 teh", "id": [1]}\n{"text": null}\n',
  "teh->the, ten,\nadn => and\n",
  "Teh <b>café</b> is well-\r\nknown.\n",
];
const insertion = fc.oneof(
  fc.constantFrom(...'\t\n\r ,;"\\{}[]:#.-e09\0é\ufeff').map((sign) => [...Buffer.from(sign)]),
  fc.array(fc.nat(255), { maxLength: 2 }),
);
const damaged = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.array(fc.tuple(fc.nat(70), fc.nat(4), insertion), { maxLength: 5 }))
  .map(([sample, edits]) => {
    const bytes = [...Buffer.from(sample)];
    for (const [at, removed, added] of edits) bytes.splice(at, removed, ...added);
    return Buffer.from(bytes);
  });

/** A reader may refuse, but only as bad input and with the file's name. */
async function outcomeOf<Result>(read: () => Promise<Result>) {
  try {
    return await read();
  } catch (error) {
    if (!isInputError(error)) throw error;
    expect(error.message).toMatch(/^input:/);
  }
}

test("a damaged list gives sound rows or a refusal, however its bytes arrive", async () => {
  const property = fc.asyncProperty(damaged, fc.integer({ min: 1, max: 9 }), async (bytes, chunkSize) => {
    const read = await outcomeOf(() => readRows(bytes));
    for (const [word, count] of read?.rows ?? []) {
      expect(word).toMatch(/^[^\t\r\n\0]+$/);
      expect(Number.isSafeInteger(count) && count >= 0).toBe(true);
    }
    expect((await outcomeOf(() => readRows(bytes, { chunkSize })))?.rows).toEqual(read?.rows);
  });
  await fc.assert(property, { numRuns: 1500 });
});

test("any JSON gives rows or a refusal", async () => {
  const property = fc.asyncProperty(fc.json({ maxDepth: 3 }), async (json) => {
    for (const [, count] of (await outcomeOf(() => readRows(json)))?.rows ?? [])
      expect(count).toBeGreaterThanOrEqual(0);
  });
  await fc.assert(property, { numRuns: 500 });
});

test("any words survive a trip through JSON and gzip", async () => {
  const row = fc.tuple(fc.string({ unit: "grapheme", minLength: 1 }), fc.maxSafeNat());
  const property = fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
    expect((await readRows(gzipSync(JSON.stringify(rows)))).rows).toEqual(rows);
  });
  await fc.assert(property);
});

test("damaged word files and labels are read or refused", async () => {
  const property = fc.asyncProperty(damaged, async (bytes) => {
    await outcomeOf(async () => readWords(await sourceOf(bytes), (word) => expect(word).not.toMatch(/[\t\n]/)));
    await outcomeOf(async () => readKnownErrors(await sourceOf(bytes)));
    await outcomeOf(async () => readLabels(await sourceOf(bytes)));
  });
  await fc.assert(property, { numRuns: 500 });
});

test("damaged text is refused, or changed only where the log says", async () => {
  const editor = new MapEditor(new Map([["teh", { correction: "thee", kind: "known", confidence: 1 }]]));
  const property = fc.asyncProperty(damaged, async (input) => {
    await outcomeOf(async () => {
      const source = await sourceOf(input);
      const blocks = [];
      for await (const block of rewrite(source, textFormatOf(source, {}), editor)) blocks.push(block);
      const output = [...Buffer.concat(blocks.map((block) => block.bytes))];
      for (const { outputOffset, original, replacement } of blocks.flatMap((block) => block.changes).reverse())
        output.splice(outputOffset, replacement.length, ...Buffer.from(original));
      expect(Buffer.from(output)).toEqual(input);
    });
  });
  await fc.assert(property, { numRuns: 1500 });
});
