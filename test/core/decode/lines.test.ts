import { describe, expect, it } from "vitest";
import { linesOf } from "../../../core/decode/lines.js";

const textsOf = (text: string | Buffer) => linesOf(Buffer.from(text)).map((line) => line.text);

describe("cutting a block into lines", () => {
  it("gives each line's text and bytes, whatever ends it", () => {
    const block = Buffer.from("  één\r\n\r\n\ttwee 😀 \rdrie");
    const lines = linesOf(block);
    expect(lines.map(({ text }) => text)).toEqual(["één", "twee 😀", "drie"]);
    expect(lines.map(({ start, end }) => block.toString("utf8", start, end))).toEqual(["één", "twee 😀", "drie"]);
  });

  it("reads on where a word is broken, but not into a name or a new paragraph", () => {
    expect(textsOf("the pas-\nsage to Anglo-\nSaxon pre-\n\nwar")).toEqual([
      "the passage to Anglo-",
      "Saxon pre-",
      "war",
    ]);
  });

  it("cuts a long line at spaces, and passes over a stretch without any", () => {
    const long = "word ".repeat(1500).trim();
    expect(textsOf(long).join(" ")).toBe(long);
    expect(Math.max(...textsOf(long).map((text) => text.length))).toBeLessThanOrEqual(2000);
    expect(textsOf(`a ${"x".repeat(5000)} b`)).toEqual(["a", "b"]);
  });

  it("leaves out only the lines that are not UTF-8", () => {
    const block = Buffer.concat([Buffer.from("é one\ntw"), Buffer.from([0xff]), Buffer.from("o\nthree\nfour")]);
    expect(linesOf(block).map(({ text, start }) => [text, start])).toEqual([
      ["é one", 0],
      ["three", 12],
      ["four", 18],
    ]);
  });
});

describe("an edit of a broken word", () => {
  const block = Buffer.from("é pcs-\r\n  sagc here");
  const [line] = linesOf(block);

  it("keeps the break where it was", () => {
    expect(line.text).toBe("é pcssagc here");
    expect(line.inBlock({ start: 2, end: 9, text: "passage" })).toEqual({ start: 3, end: 15, text: "pas-\r\n  sage" });
    expect(line.inBlock({ start: 10, end: 14, text: "there" })).toEqual({ start: 16, end: 20, text: "there" });
    expect([3, 15, 16].map((offset) => line.placeOf(block, offset))).toEqual([2, 9, 10]);
  });

  it("may not split it", () => {
    expect(line.inBlock({ start: 2, end: 9, text: "pas sage" })).toBeUndefined();
  });
});
