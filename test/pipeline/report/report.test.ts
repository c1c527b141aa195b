import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { headlessBrowser, overflowsSideways } from "../../support/browser.js";
import { madeUpCorpus } from "../../support/corpus.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInto, listOf } from "../../support/runs.js";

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
