import { describe, expect, test } from "vitest";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto, linesOf } from "../support/runs.js";

const scratch = scratchFolder();
const corpus = madeUpCorpus({ stems: 1500, tokens: 60_000, typoRate: 0.01 });
const sum = (counts: Iterable<number>) => [...counts].reduce((a, b) => a + b, 0);

describe.each(["list", "text"] as const)("from a %s", (kind) => {
  const lines = linesOf(corpus[kind]).map((line, i) => (i % 7 === 0 ? line[0].toUpperCase() + line.slice(1) : line));
  const whole = scratch.write(`${kind}.txt`, lines.join("\n"));
  const halves = [0, 1].map((half) =>
    scratch.write(
      `${kind}-${half}.txt`,
      lines
        .filter((_, i) => i % 2 === half)
        .reverse()
        .join("\n"),
    ),
  );

  test.each(["learned", "paper", "thesis"])(
    "--method %s gives the same bytes for any shards, threads and row order",
    async (method) => {
      const one = await cleanInto(scratch.path(kind, method, "one"), [
        whole,
        "--method",
        method,
        "--shards",
        "1",
        "--threads",
        "1",
      ]);
      const many = await cleanInto(scratch.path(kind, method, "many"), [
        ...halves,
        "--method",
        method,
        "--shards",
        "7",
        "--threads",
        "2",
      ]);
      expect(one.errors.size).toBeGreaterThan(20);
      // The report names the files, and ranks them.
      const ofTheWords = ({ "report.html": _, "files.tsv": __, ...outputs }: Record<string, unknown>) => outputs;
      expect(ofTheWords(many.manifest.outputs)).toEqual(ofTheWords(one.manifest.outputs));
      const belowTheFiles = (run: string) =>
        scratch.read(`${kind}/${method}/${run}/report.html`).split("Commonest confusions")[1];
      expect(belowTheFiles("many")).toBe(belowTheFiles("one"));
      expect(many.manifest.counts).toEqual(one.manifest.counts);

      expect(sum(one.lexicon.values())).toBe(60_000);
      expect([...one.lexicon.keys()].filter((word) => Object.hasOwn(one.corrections, word.toLowerCase()))).toEqual([]);
      expect([...one.errors.values()].filter(({ correction }) => one.errors.has(correction))).toEqual([]);
    },
  );
});
