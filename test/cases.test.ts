import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { collect } from "../formats/bytes.js";
import { editTexts } from "../pipeline/local/edit-texts.js";
import { ciccl, cicclOk } from "./support/cli.js";
import { madeUpCorpus } from "./support/corpus.js";
import { scratchFolder } from "./support/files.js";
import { cleanInto, listOf, readRun, rowsOf } from "./support/runs.js";

/** A folder of fixtures/cases has an input `in.*`, any outputs `want*` that are right, and this as case.json. */
interface Case {
  why: string;
  /** Stands for the language of the run to edit with; by default English. */
  list?: string;
  flags?: string[];
  /** What `count` gives, and what `clean` reads. */
  words?: Record<string, number>;
  lexicon?: Record<string, number>;
  /** `clean` may refuse with such a message; without `lexicon`, it must. */
  refusal?: string;
}

const CASES = fileURLToPath(new URL("fixtures/cases", import.meta.url));
const scratch = scratchFolder();

const common = (words: string, count = 5000) => Object.fromEntries(words.split(/\s+/).map((word) => [word, count]));

/** Each has the words that a wrong reading of its cases would be drawn to. */
const LISTS: Record<string, Record<string, number>> = {
  en: {
    ...common(`a the and is it my on in was that not what at are you i but with more read page film book man saw left end
    one this good such weird receive sooner looking having going prisoner evidence saturday gave months days hours
    million cost took phone has son stanford empty calls keeps easy to understand self control pre post war didn't isn't
    it's that's we're work role cliché résumé fiancée different says dogs sleep fun meant who try bug two lines call`),
    ...common("wierd recieve nd soner lookin goin", 3),
  },
  fr: common("c' l' d' qu' n' est histoire une femme il avait pas vue"),
  de: {
    ...common("am rand des flughafen lagen zwei mantel ich hatte hätte gern tee tag garten vater haus wagen", 3000),
    ...common("flughafens mäntel tags gartens vaters wagens gärten väter häuser", 300),
    ...common("haette maentel gaerten vaeter haeuser", 20),
  },
  el: common("είναι εντάξει ευχαριστώ"),
  tr: common("bu doğru değil polis geldi ilk kez aslında yalnız ışık kız"),
};

const runs = new Map<string, Promise<string>>();

function runFor(list = "en"): Promise<string> {
  const language = /(\w\w)\.txt/.exec(list)?.[1] ?? "en";
  const make = async () => {
    const filler = madeUpCorpus({ stems: 1000, tokens: 40_000 }).list;
    const known = language === "en" ? ["--known-errors", join(CASES, "known-errors.tsv")] : [];
    const stdin = listOf(LISTS[language]) + filler;
    return (await cleanInto(scratch.path(language), ["-", "--threads", "1", ...known], { stdin })).folder;
  };
  if (!runs.has(language)) runs.set(language, make());
  return runs.get(language) as Promise<string>;
}

const optionsOf = (flags: string[]) => ({
  textField: flags.includes("--text-field") ? flags[flags.indexOf("--text-field") + 1] : undefined,
  encoding: flags.includes("--encoding") ? flags[flags.indexOf("--encoding") + 1] : undefined,
});

describe.each(readdirSync(CASES).filter((name) => existsSync(join(CASES, name, "case.json"))))("%s", (name) => {
  const folder = join(CASES, name);
  const {
    list,
    flags = [],
    words,
    lexicon,
    refusal,
  }: Case = JSON.parse(readFileSync(join(folder, "case.json"), "utf8"));
  const files = readdirSync(folder);
  const input = join(folder, files.find((file) => /^in(\.|$)/.test(file)) as string);
  const wanted = files
    .filter((file) => file.startsWith("want"))
    .map((file) => readFileSync(join(folder, file), "latin1"));

  if (wanted.length > 0) {
    test.each([{ type: "apply" }, { type: "correct", realWords: false, check: false }] as const)(
      "$type",
      async (editing) => {
        let output = "";
        await editTexts({
          texts: [input],
          run: await runFor(list),
          editing,
          reading: optionsOf(flags),
          toStdout: async (bytes) => {
            output = (await collect(bytes)).toString("latin1");
          },
          warn: () => {},
        });
        expect(output).toBeOneOf(wanted);
      },
    );
  }

  if (words) {
    test("count", async () => {
      const { stdout } = await cicclOk(["count", input, ...flags]);
      expect(Object.fromEntries(rowsOf(stdout).map(([word, count]) => [word, Number(count)]))).toEqual(words);
    });
  }

  if (lexicon || refusal) {
    test("clean", async () => {
      const out = scratch.path(`run-${name}`);
      const { code, stderr } = await ciccl(["clean", input, "--threads", "1", "--out", out, ...flags]);
      if (lexicon && (code === 0 || !refusal)) expect(Object.fromEntries(readRun(out).lexicon)).toEqual(lexicon);
      else
        expect({ code, stderr }).toEqual({
          code: 2,
          stderr: expect.stringMatching(new RegExp(refusal as string, "i")),
        });
    });
  }
});
