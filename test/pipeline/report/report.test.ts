import { existsSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { headlessBrowser, overflowsSideways } from "../../support/browser.js";
import { CLI, run } from "../../support/cli.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInto, listOf, rowsOf } from "../../support/runs.js";

const scratch = scratchFolder();
const open = headlessBrowser();
const MARKUP = "</script><img/src=x>";

test("the report works offline, searches its errors, and keeps words as text", async () => {
  const known = scratch.write("known.tsv", listOf({ [MARKUP]: "<b>bold</b>" }));
  const stdin = madeUpCorpus().list + listOf({ [MARKUP]: 2 });
  const { errors } = await cleanInto(scratch.path("run"), ["-", "--known-errors", known], { stdin });
  const page = await open(pathToFileURL(scratch.path("run/report.html")).href);

  expect(await page.locator(".headlines").textContent()).toContain(errors.size.toLocaleString("en"));
  expect(await page.locator("svg").count()).toBeGreaterThanOrEqual(2);
  const rows = page.locator("#errors tr");
  expect(await rows.count()).toBeLessThan(errors.size / 4);
  await page.locator("#search").fill("</script>");
  await expect.poll(() => rows.allTextContents()).toContainEqual(expect.stringContaining(`${MARKUP}<b>bold</b>`));
  expect(await page.locator("img, #errors b").count()).toBe(0);
  await page.setViewportSize({ width: 340, height: 700 });
  expect(await overflowsSideways(page)).toBe(false);
});

test("the report opens with the corpus, its corrections in context and its worst files", async () => {
  const { text, truth } = madeUpCorpus({ stems: 1000, tokens: 60_000, typoRate: 0.02 });
  const [written, meant] = [text, truth].map((lines) => lines.split("\n"));
  const mixed = written.slice(4000, 5000).map((line, i) => (i % 3 === 0 ? line : meant[4000 + i]));
  scratch.write("old papers/a-clean.txt", meant.slice(5000).join("\n"));
  scratch.write("old papers/b-mixed.txt", mixed.join("\n"));
  scratch.write("old papers/c/<i>dirty.txt", written.slice(0, 4000).join("\n"));
  const cwd = scratch.root;
  const { manifest, errors, stderr } = await cleanInto(scratch.path("ranked"), ["./old papers/"], { cwd });

  const [, ...ranking] = rowsOf(scratch.read("ranked/files.tsv"));
  expect(ranking.map(([name, words]) => [name, words])).toEqual([
    ["old papers/c/<i>dirty.txt", "40000"],
    ["old papers/b-mixed.txt", "10000"],
    ["old papers/a-clean.txt", "10000"],
  ]);
  expect(ranking.reduce((sum, [, , errors]) => sum + Number(errors), 0)).toBe(manifest.counts.errorTokens);

  const page = await open(pathToFileURL(scratch.path("ranked/report.html")).href);
  expect(await page.locator("h1").textContent()).toBe("old papers");
  const firstChange = await page.locator(".corrections li").first().locator("del, ins").allTextContents();
  expect(errors.get(firstChange[0])?.correction).toBe(firstChange[1]);
  expect(await page.locator(".file").allTextContents()).toEqual(ranking.map(([name]) => name));
  const confusion = page.locator("section", { hasText: "Commonest confusions" }).locator("tbody tr").first();
  const [, , typo, correction] = await confusion.locator("bdi").allTextContents();
  expect(scratch.read("ranked/errors.tsv")).toContain(`\n${typo}\t${correction}\t`);
  expect(await page.locator("body").innerText()).not.toMatch(/misspel/i);
  await page.setViewportSize({ width: 340, height: 700 });
  expect(await overflowsSideways(page)).toBe(false);

  // The summary's last line is a command that runs as it stands.
  const [, next] = /Next: ciccl (.*)\n$/.exec(stderr) ?? [];
  expect((await run("sh", ["-c", `"$0" "$1" ${next}`, process.execPath, CLI], { cwd })).code).toBe(0);
  expect(readdirSync(scratch.path("corrected"))).toContain("b-mixed.txt");

  await cleanInto(scratch.path("ranked"), ["old papers/b-mixed.txt", "--method", "paper"], { cwd });
  expect(existsSync(scratch.path("ranked/files.tsv"))).toBe(false);
});
