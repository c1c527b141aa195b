import { expect, test } from "vitest";
import { Usage } from "../../../core/context/usage.js";
import { hasOldLetter, mayBeMeant } from "../../../core/correct/may-be-meant.js";

const usage = new Usage(Buffer.from("the\t9000\nto\t90\nday\t9\nüber\t300\nÁrið\t200\nmême\t2\n"));

function isSpared(marked: string): boolean {
  const [before, written, replacement] = marked.split(/[[>\]]/);
  return mayBeMeant({ before, written, replacement }, usage);
}

test.each([
  "at 6 [lbs>libs]",
  "12\u00a0[mil>mail]",
  "quand [même>mime]",
  "[coöperative>cooperative]",
  "by [Sánchez>Sanchez]",
  "[To-day>Today]",
  "[dest.dir>destdir]",
  "[Do, ré>Doré]",
  "the line [A B>AB]",
])("a writer may mean %j", (marked) => expect(isSpared(marked)).toBe(true));

test.each([
  "in 1984 [peopel>people]",
  "of [teh>the]",
  "5 [fur>für]",
  "[übür>über]",
  "[mahsül>mahsul]",
  "[mêmme>même]",
  "Done. [Arið>Árið]",
  "Done. [Ánd>And]",
  "[to-gether>together]",
  "[T hey>They]",
  "[pri- soner>prisoner]",
])("%j is a slip", (marked) => expect(isSpared(marked)).toBe(false));

test("an old letter is meant unless the corpus is written so, and can then judge it", () => {
  const old = new Usage(Buffer.from("und\t900\niſt\t100\n"));
  expect(["ſeiner", "ha\u0364tte", "seiner"].map((word) => hasOldLetter(word, usage))).toEqual([true, true, false]);
  expect(hasOldLetter("ſeiner", old)).toBe(false);
});
