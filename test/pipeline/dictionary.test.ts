import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import { inUtf8, loadHunspell } from "../../formats/hunspell.js";
import { ciccl, cicclOk } from "../support/cli.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto, linesOf, listOf, type readRun } from "../support/runs.js";

const scratch = scratchFolder();
const { list, typos } = madeUpCorpus({ stems: 2500, tokens: 150_000, typoRate: 0.01 });
const IZE = "realized organizing apologize criticizes recognizable memorizing civilization summarize authorized".split(
  " ",
);
const variants = Object.fromEntries(
  IZE.flatMap((word) => [
    [word, 400],
    [word.replace("z", "s"), 80],
  ]),
);
const listFile = scratch.write("list.tsv", list + listOf({ ...variants, xylophnoe: 1 }));
let plain: ReturnType<typeof readRun>;
let informed: ReturnType<typeof readRun>;
let inflected: string;
let listed: string;

beforeAll(async () => {
  plain = await cleanInto(scratch.path("plain"), [listFile]);
  const safe = Object.keys(plain.corrections).filter((typo) => typos.has(typo));
  inflected = safe.findLast((typo) => typo.endsWith("ing")) as string;
  listed = safe.findLast((typo) => typo !== inflected) as string;
  scratch.write("made-up.aff", "SET UTF-8\nSFX G Y 1\nSFX G 0 ing .\n");
  const hunspell = scratch.write("made-up.dic", `2\n${inflected.slice(0, -3)}/G\nxylophone/G\n`);
  const flags = [
    "--dictionary",
    hunspell,
    "--dictionary",
    scratch.write("words.txt", `${listed}\n`),
    "--normalise-variants",
  ];
  informed = await cleanInto(scratch.path("informed"), [listFile, ...flags]);
});

test("a word of a word list, or a form that Hunspell derives, is no longer corrected", () => {
  expect([inflected, listed].filter((word) => word in informed.corrections)).toEqual([]);
  expect(Object.keys(informed.corrections).length).toBeGreaterThan(0.9 * Object.keys(plain.corrections).length);
});

test("a dictionary's word can be a correction, though the corpus lacks it", async () => {
  const explain = async ({ folder }: typeof plain) => (await cicclOk(["explain", "xylophnoe", "--run", folder])).stdout;
  expect(await explain(plain)).not.toContain('"xylophone"');
  expect(await explain(informed)).toContain('a typo of "xylophone"');
});

test("the run keeps the dictionary, for words that it never saw", async () => {
  const { stdout } = await cicclOk(["explain", "xylophoneing", "--run", informed.folder]);
  expect(stdout).toContain("A dictionary has it");
});

test("variants are listed apart, and corrected only when that is asked", () => {
  expect(linesOf(scratch.read("plain/variants.tsv"))).toContain("realised\trealized\t80\t400");
  expect(plain.errors.has("realised")).toBe(false);
  expect([informed.corrections.realised, informed.errors.get("realised")?.kind]).toEqual(["realized", "variant"]);
});

test("an .aff alone is refused by name", async () => {
  const result = await ciccl([
    "clean",
    listFile,
    "--out",
    scratch.path("aff"),
    "--dictionary",
    scratch.path("made-up.aff"),
  ]);
  expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(/made-up\.aff: .*\.dic/) });
});

test("a dictionary in another encoding is read in it, flags included, and leaves the process's handlers alone", async () => {
  const [aff, dic] = ["SET KOI8-R\nSFX я Y 1\nSFX я 0 ы .\n", "2\nкот/я\nМосква\n"].map((text) =>
    iconv.encode(text, "koi8-r"),
  );
  const handlers = process.listeners("uncaughtException");
  const has = await loadHunspell([inUtf8("ru.dic", { aff, dic })]);
  expect(["кот", "коты", "москва", "москваы"].map(has)).toEqual([true, true, true, false]);
  expect(process.listeners("uncaughtException")).toEqual(handlers);
});
