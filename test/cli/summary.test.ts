import { expect, test } from "vitest";
import { describeErrors, nextCommand } from "../../cli/summary.js";
import type { Manifest } from "../../pipeline/run/run-format.js";

const manifestOf = (texts: number, options: object) => ({ texts, options, inputs: [{ role: "input" }] }) as Manifest;

test("the next command reads the inputs as this one did, and is quoted for a shell", () => {
  const options = { method: "learned", minConfidence: 0.7, textField: ["title", "the body"] };
  expect(nextCommand(manifestOf(1, options), ["it's.jsonl"], "run")).toBe(
    "ciccl correct 'it'\\''s.jsonl' --text-field title --text-field 'the body' --run run --out corrected/",
  );
  expect(nextCommand(manifestOf(1, { method: "paper" }), ["a.txt"], "run")).toMatch(/^ciccl apply a.txt /);
});

test("a list, or a pipe that cannot be read again, leads on to an export", () => {
  expect(nextCommand(manifestOf(0, {}), ["words.tsv"], "run")).toMatch(/^ciccl export --run run /);
  expect(nextCommand(manifestOf(1, {}), ["-"], "run")).toMatch(/^ciccl export /);
});

test("counts agree with their nouns and verbs", () => {
  expect(describeErrors(1, 1)).toMatch(/^1 error, of which 1 is safe/);
  expect(describeErrors(1200, 0)).toMatch(/^1,200 errors, of which 0 are safe/);
});
