import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { headlessBrowser, overflowsSideways } from "../support/browser.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { listOf } from "../support/runs.js";
import { eventually, startServer, type TestServer } from "../support/services.js";
import { SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const open = headlessBrowser();
const TOKEN = "open sesame";
const MARKUP = "<img src=x onerror=alert(1)>";
let server: TestServer;

beforeAll(async () => {
  server = await startServer({ CICCL_STORE: scratch.path("store"), CICCL_TOKEN: TOKEN });
});

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const sees = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const onScreen = (page: Page) => page.locator(".proposal bdi").allTextContents();

async function signedIn(hash = "") {
  const page = await open(`${server.url}/`, hash);
  await page.getByLabel("Token").fill(TOKEN);
  await press(page, "Sign in");
  return page;
}

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent(".drop", "drop", { dataTransfer });
}

async function saved(page: Page, click: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path(), "utf8");
}

async function paperJob(list: string) {
  await server.upload("list.tsv", list);
  const id = await server.submit({ inputs: ["list.tsv"], options: { method: "paper" } });
  await server.ended(id);
  return id;
}

test("asks for the token, and shows what is empty or wrong", async () => {
  const page = await open(`${server.url}/`);
  await page.getByLabel("Token").fill("wrong");
  await press(page, "Sign in");
  await sees(page, "not the server's token");
  await page.getByLabel("Token").fill(TOKEN);
  await press(page, "Sign in");
  await sees(page, "No jobs yet");
  await sees(page, "No lexicons yet");
  await press(page, "Find the errors");
  await sees(page, "Choose a file first");
  await drop(page, "broken.tsv", `${SMALL_LIST}oops\tmany\n`);
  await press(page, "Find the errors");
  await sees(page, /broken.tsv:\d+: "many"/);
  await press(page, "Sign out");
  await page.getByLabel("Token").waitFor();
  expect((await page.request.get(`${server.url}/v1/jobs`)).status()).toBe(401);
});

test("from a dropped text, through review by keyboard, to the downloads", async () => {
  const page = await signedIn();
  await drop(page, `${MARKUP}.txt`, madeUpCorpus({ tokens: 200_000 }).text);
  await page.getByText("Options").first().click();
  await page.getByLabel("Min confidence").first().fill("0.6");
  await press(page, "Find the errors");
  await page.getByRole("progressbar", { name: "judge" }).waitFor();
  await sees(page, "errors found");
  expect(await page.locator("h1 bdi").textContent()).toBe(`${MARKUP}.txt`);
  expect((await server.get(page.url().split("#")[1])).request.options.minConfidence).toBe(0.6);

  await page.getByText("Review the errors").click();
  await sees(page, "An error (");
  const [accepted, correction] = await onScreen(page);
  expect(await page.locator(".examples mark").first().textContent()).toBe(accepted);
  await page.keyboard.press("a");
  const [rejected] = await onScreen(page);
  await page.keyboard.press("r");
  const [retyped] = await onScreen(page);
  await page.keyboard.press("e");
  await page.keyboard.type("rare\n");
  const [undone] = await onScreen(page);
  await page.keyboard.press("r");
  await page.keyboard.press("u");
  expect((await onScreen(page))[0]).toBe(undone);
  await sees(page, /^3 decided.*All saved/);
  expect(await saved(page, () => page.getByText("keep.txt").click())).toBe(`${rejected}\n`);

  await page.setViewportSize({ width: 340, height: 700 });
  expect(await overflowsSideways(page)).toBe(false);
  await page.getByText("Back to the results").click();
  const map = JSON.parse(await saved(page, () => page.getByText("corrections.json").click()));
  expect(map).toMatchObject({ [accepted]: correction, [retyped]: "rare" });
  expect(map).not.toHaveProperty(rejected);
  expect(await saved(page, () => press(page, "Export"))).toContain(`${retyped},rare,`);
  expect(await overflowsSideways(page)).toBe(false);

  const [report] = await Promise.all([page.waitForEvent("popup"), page.getByText("Open the report").click()]);
  await report.locator("#search").fill(retyped);
  await eventually(async () => expect(await report.locator("#errors").textContent()).toContain("rare"));
});

test("two reviewers lose nothing, and hear of each other", async () => {
  const id = await paperJob(SMALL_LIST);
  const [one, other] = [await signedIn(`#/jobs/${id}/review`), await signedIn(`#/jobs/${id}/review`)];
  await Promise.all([sees(one, "3 to go"), sees(other, "3 to go")]);
  await one.keyboard.press("r");
  await sees(one, /^1 decided.*All saved/);
  await other.keyboard.press("a");
  await sees(other, "Someone else chose to keep it");
  for (const key of "ussa") await other.keyboard.press(key);
  await one.keyboard.press("a");
  await eventually(async () => {
    const { decisions } = await server.get(`/jobs/${id}/decisions`);
    expect(decisions.map(({ verdict }: { verdict: string }) => verdict).sort()).toEqual(["accept", "accept", "reject"]);
  });
});

test("a decision that was not saved comes back", async () => {
  const page = await signedIn(`#/jobs/${await paperJob(SMALL_LIST)}/review`);
  await sees(page, "3 to go");
  const first = await onScreen(page);
  await page.context().setOffline(true);
  await page.keyboard.press("a");
  await sees(page, "The server does not answer");
  expect(await onScreen(page)).toEqual(first);
});

test("a lexicon is made, fed, rebuilt and rolled back", async () => {
  const page = await signedIn();
  await page.getByText("New lexicon").click();
  await page.getByLabel("Name", { exact: true }).fill("news");
  await page.getByText("Options").last().click();
  await page.getByLabel("Method").last().selectOption("paper");
  await press(page, "Create");
  await sees(page, "daily at 03:00");
  for (const [i, list] of [SMALL_LIST, listOf({ somehting: 1 })].entries()) {
    await drop(page, `${i}.tsv`, list);
    await press(page, "Upload");
    await sees(page, `Added news/${i}.tsv`);
    await press(page, "Rebuild now");
    await sees(page, `What version ${i + 1} changed`);
  }
  expect(await page.getByRole("row", { name: "somehting" }).textContent()).toContain("added");
  await press(page, "Make latest");
  await sees(page, "What version 1 changed");
  await page.setViewportSize({ width: 340, height: 700 });
  expect(await overflowsSideways(page)).toBe(false);
});
