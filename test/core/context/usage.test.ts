import { expect, test } from "vitest";
import { FormNotes } from "../../../core/context/form-notes.js";
import { Usage } from "../../../core/context/usage.js";
import { foldedInFormat1 } from "../../../core/words.js";

const rows = (words: string) => words.split(" ").map((word) => ({ word, count: 10 }));

function wordsOf(text: string, usage: Usage): string {
  const notes = new FormNotes((word) => word, usage);
  notes.tokenize(Buffer.from(text));
  return Array.from({ length: notes.tokenizer.count }, (_, token) => notes.of(token)).join(" ");
}

test("reads I as ı only in a corpus that writes ı, and not in a name that it has with i", () => {
  expect(wordsOf("YIL İlk KIRMIZI Intel", new Usage(rows("yıl ilk intel")))).toBe("yıl ilk kırmızı intel");
  expect(wordsOf("YIL IT", new Usage(rows("it is")))).toBe("yil it");
});

test("finds the accent that Greek capitals hide", () => {
  const usage = new Usage(rows("είναι λόγος ειναι"), new Set(["ειναι"]));
  expect(wordsOf("ΕΙΝΑΙ ΛΟΓΟΣ Ειναι", usage)).toBe("είναι λόγος ειναι");
});

test("takes an elided word off only where the corpus lists it apart", () => {
  const text = "L’homme d'aujourd'hui qu'il";
  expect(wordsOf(text, new Usage(rows("l' d' aujourd' aujourd'hui homme")))).toBe("homme aujourd'hui qu'il");
  expect(wordsOf(text, new Usage(rows("l'homme homme")))).toBe("l'homme d'aujourd'hui qu'il");
});

test("finds words under the keys of format 1", () => {
  expect(new Usage(rows("İzmir"), new Set(), foldedInFormat1).wordOf("İzmir")).toBe("i\u0307zmir");
  expect(new Usage([], new Set(["i\u0307zmri"]), foldedInFormat1).wordOf("İzmri")).toBe("i\u0307zmri");
});
