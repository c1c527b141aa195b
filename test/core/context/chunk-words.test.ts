import fc from "fast-check";
import { expect, test } from "vitest";
import { isDoubleEncoded } from "../../../core/context/not-prose.js";
import { TextCounter } from "../../../core/context/text-counter.js";
import { Tokenizer } from "../../../core/context/tokenizer.js";

function tokensOf(text: string): { form: string; written: string }[] {
  const [tokenizer, bytes] = [new Tokenizer(), Buffer.from(text)];
  tokenizer.tokenize(bytes);
  const { forms, form, start, end, count } = tokenizer;
  return Array.from({ length: count }, (_, i) => ({
    form: forms[form[i]],
    written: bytes.toString("utf8", start[i], end[i]),
  }));
}

test.each([
  ["other apostrophes", "didn´t isn`t o‘zbek", "didn't isn't o'zbek"],
  ["signs inside words", 'col·lecció noveŀla a · b צה"ל ինչո՞ւ', 'col·lecció novel·la a b צה"ל ինչո՞ւ'],
  ["private-use letters", "Verſpro\uf502ene \uf0b7 it", "Verſpro\uf502ene it"],
  ["joiners", "می\u200cخواهم क्\u200dष അവന്\u200d", "می\u200cخواهم क्\u200dष അവന്\u200d"],
  ["unseen signs", "wo\u2060rd\u200e كتـــاب هـ", "word كتاب هـ"],
  ["line-end marks", "a-\nb c¬\r\nd e⸗ \n  f g\u00ad\nh i=\nj k‐\rl", "ab cd ef gh ij kl"],
  ["a word over three lines", "(in-\ncompre-\nhensible)", "incomprehensible"],
  ["own hyphens at a line end", "Anglo-\nSaxon SATUR-\nDAY easy-to-\nread", "Anglo-Saxon SATURDAY easy-to-read"],
  [
    "line ends that break no word",
    "one-\n\ntwo three--\nfour five -\nsix seven-\n- eight",
    "one two three four five six seven eight",
  ],
  ["double-encoded words", "a didnâ€™t clichÃ© voilÃ Ð´Ð° Å¾ena don‚Äôt itвЂ™s b", "a b"],
  [
    "words that only look double-encoded",
    "„Fuß“ HYVÄ” «IRMÃ» CAFÉ’S SÃO Úžas âme",
    "Fuß HYVÄ IRMÃ CAFÉ'S SÃO Úžas âme",
  ],
])("handles %s", (_, text, words) => {
  expect(tokensOf(text).map(({ form }) => form)).toEqual(words.split(" "));
});

test("notes that it passed over double-encoded text", () => {
  const tokenizer = new Tokenizer();
  tokenizer.tokenize(Buffer.from("cliché"));
  expect(tokenizer.sawDoubleEncoding).toBe(false);
  tokenizer.tokenize(Buffer.from("clichÃ©"));
  expect(tokenizer.sawDoubleEncoding).toBe(true);
});

test("counts a broken word whole, and not its halves", () => {
  const counter = new TextCounter(false);
  counter.add(Buffer.from("pri-\nsoner prisoner"));
  const { words, counts } = counter.take();
  expect([words, [...counts]]).toEqual([["prisoner"], [2]]);
});

test("finds the words that Intl.Segmenter finds, where no hyphen, stop or colon joins letters", () => {
  const letters = ["ab", "É", "e\u0301", "жы", "λς", "İı", "שם", "می", "क्षि", "ա", "𐐨"];
  const inside = ["'", "’", "‘", "·", "x\u200c", "x\u200d", "x\u00adx", "x\u2060x"];
  const unit = fc.constantFrom(...letters, ...inside, ..." \u00a0\n,;!?()«»—…");
  const segmenter = new Intl.Segmenter("und", { granularity: "word" });
  const property = fc.property(fc.string({ unit, maxLength: 20, size: "max" }), (text) => {
    // Unicode lets a Hebrew word end in an apostrophe.
    fc.pre(!/ם'/.test(text) && !isDoubleEncoded(text));
    const expected = [...segmenter.segment(text)].filter(({ isWordLike }) => isWordLike).map(({ segment }) => segment);
    expect(tokensOf(text).map(({ written }) => written)).toEqual(expected);
  });
  fc.assert(property, { numRuns: 2000 });
});
