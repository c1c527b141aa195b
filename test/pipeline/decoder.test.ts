import { beforeAll, expect, test } from "vitest";
import { openRun } from "../../pipeline/library/open-run.js";
import { FILES } from "../../pipeline/run/run-format.js";
import { ciccl } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { misreadCorpus, missingWords } from "../support/misread.js";
import { cleanInto, resultIn } from "../support/runs.js";

const scratch = scratchFolder();
const corpus = misreadCorpus({ tokens: 28_000, stems: 4000 });
const LEARNED = 2600;
const [ocr, truth] = [corpus.ocr, corpus.truth].map((lines) => lines.slice(0, LEARNED));
const saved = (name: string, lines: string[]) => scratch.write(name, `${lines.join("\n")}\n`);
const ocrFile = saved("ocr.txt", ocr);
let run: Awaited<ReturnType<typeof openRun>>;

beforeAll(async () => {
  await cleanInto(scratch.path("run"), [ocrFile, "--threads", "2"]);
  run = await openRun(scratch.path("run"));
});

test("learns from faulty text alone to mend that text, and new text like it", async () => {
  for (const from of [0, LEARNED]) {
    const [faulty, clean] = [corpus.ocr, corpus.truth].map((lines) => lines.slice(from, from + 200));
    const { text } = await run.correct(faulty.join("\n"));
    expect(missingWords(clean, text.split("\n"))).toBeLessThan(0.35 * missingWords(clean, faulty));
  }
});

test("only flags what is below the threshold", async () => {
  const { changes } = await run.correct(ocr.slice(0, 200).join("\n"), { threshold: 0.95 });
  const confidencesOf = (action: string) =>
    changes.filter((change) => change.action === action).map(({ confidence }) => confidence ?? 1);
  expect(Math.min(...confidencesOf("correct"))).toBeGreaterThanOrEqual(0.95);
  expect(confidencesOf("correct").length).toBeGreaterThan(20);
  expect(confidencesOf("flag").length).toBeGreaterThan(5);
});

test("explains a line as correct reads it", async () => {
  const line = ocr
    .filter((each, i) => each !== truth[i])
    .slice(0, 3)
    .join(" ");
  const { verdict, reasons } = await run.explain(line);
  expect(verdict).toBe(`Read as: ${(await run.correct(line)).text}`);
  expect(reasons.join("\n")).toMatch("The language model gains");
});

test("learns the same bytes from other files, order, shards and threads", async () => {
  const parts = [saved("b.txt", ocr.slice(700).reverse()), saved("a.txt", ocr.slice(0, 700))];
  await cleanInto(scratch.path("other"), [...parts, "--shards", "3", "--threads", "1"]);
  const [one, other] = ["run", "other"].map((name) => resultIn(scratch.path(name))[FILES.decoder]);
  expect(one.length).toBeGreaterThan(100_000);
  expect(other === one).toBe(true);
});

test("takes corrected pages as the reading of their OCR, and says if that is missing", async () => {
  const pages = saved("pages.txt", [...truth.slice(0, 50), ...corpus.truth.slice(LEARNED)]);
  const { stderr } = await cleanInto(scratch.path("helped"), [ocrFile, "--corrected", pages]);
  expect(stderr).toMatch(/found the OCR of only (4\d|50) of 250 corrected lines/);
});

test("learns no decoder from clean text, and refuses a list as corrected pages", async () => {
  const text = saved("truth.txt", truth);
  const { manifest } = await cleanInto(scratch.path("clean"), [text]);
  expect(Object.keys(manifest.outputs)).not.toContain(FILES.decoder);
  const list = scratch.write("list.tsv", "one\t12\ntwo\t7\nthree\t2\n");
  const { code, stderr } = await ciccl([
    "clean",
    saved("few.txt", ocr.slice(0, 50)),
    "--corrected",
    list,
    "--out",
    scratch.path("no"),
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("list.tsv: this is a list")]);
});
