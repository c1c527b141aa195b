import { beforeAll, expect, test } from "vitest";
import { ciccl, cicclOk } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto } from "../support/runs.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const cwd = scratch.root;
const scores = async (...flags: string[]) =>
  JSON.parse((await cicclOk(["evaluate", "--json", ...flags], { cwd })).stdout);

// The run flags goverment, becuase and cfaé.
beforeAll(() => cleanInto(scratch.path("run"), ["-", "--method", "paper"], { stdin: SMALL_LIST }));

test("a plain list of typos implies that all other words are right", async () => {
  scratch.write("typos.tsv", "goverment\tgovernment\nbecuase\tbecalm\nsomething\tsome thing\n");
  expect(await scores("--run", "run", "--labels", "typos.tsv")).toMatchObject({
    errors: { detection: { precision: 0.6667, recall: 0.6667 }, correction: { precision: 0.3333, recall: 0.3333 } },
    rank1: 0.5,
  });
  expect((await cicclOk(["evaluate", "--run", "run", "--labels", "typos.tsv"], { cwd })).stdout).toMatch(
    /LD 1.*\n(.*\n)*deletion +1/,
  );
});

test("weighted labels count for their weight, and words without one for nothing", async () => {
  const rows = [
    "word\tlabel\tcorrections\tweight",
    "goverment\ttyp0\tgovernment\t3",
    "becuase\tok\t\t1",
    "café\ttypo\tcafe\t9",
  ];
  scratch.write("broken.tsv", rows.join("\n"));
  expect((await ciccl(["evaluate", "--run", "run", "--labels", "broken.tsv"], { cwd })).stderr).toMatch(/broken.tsv:2/);
  scratch.write("labels.tsv", rows.join("\n").replace("typ0", "typo"));
  expect((await scores("--run", "run", "--labels", "labels.tsv")).errors.detection).toEqual({
    precision: 0.75,
    recall: 0.25,
    f: 0.375,
  });
});

test("a text is scored against its truth", async () => {
  scratch.write("truth.txt", "one two three four five\nsix seven eight nine ten\n");
  scratch.write("original.txt", "onr twp thrre foir five\nsix seven eight nine ten\n");
  scratch.write("cleaned.txt", "one two there foir five\nsix seven eight nine tan\n");
  expect(await scores("--truth", "truth.txt", "--original", "original.txt", "--cleaned", "cleaned.txt")).toMatchObject({
    words: { before: 0.4, after: 0.3, removed: 0.25 },
    ter: 0.3,
    cer: 0.3,
    fer: 0.1,
  });
});
