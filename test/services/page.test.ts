import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { headlessBrowser, overflowsSideways } from "../support/browser.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { listOf } from "../support/runs.js";
import { MISREAD, SCANNED_LIST, SCANNED_OPTIONS } from "../support/scanned-list.js";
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

async function paperJob(list: string, options: object = { method: "paper" }) {
  await server.upload("list.tsv", list);
  const id = await server.submit({ inputs: ["list.tsv"], options });
  await server.ended(id);
  return id;
}

/** Fails if the keyboard cannot reach a button with that text. */
async function tabTo(page: Page, text: string) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await page.locator("button:focus", { hasText: text }).count()) return;
  }
  throw new Error(`Tab never reached ${text}`);
}

async function fitsAPhone(page: Page) {
  await page.setViewportSize({ width: 340, height: 700 });
  expect(await overflowsSideways(page)).toBe(false);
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

  const [wrong, right] = await page.locator(".corrections li").first().locator("del, ins").allTextContents();
  await page.getByLabel("Text", { exact: true }).fill(`é😀 ${MARKUP}\n${wrong}.`);
  await page.keyboard.press("Control+Enter");
  await sees(page, /^1 correction/);
  expect(await page.locator(".marked").textContent()).toMatch(`é😀 ${MARKUP}\n${wrong}${right}`);
  await tabTo(page, wrong);
  await page.keyboard.press("Enter");
  await page.locator(".why").getByText(`"${right}"`).waitFor();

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

  await fitsAPhone(page);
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

test("by keyboard, a group is decided and undone, and a common word is left to its context", async () => {
  const id = await paperJob(SCANNED_LIST, SCANNED_OPTIONS);
  const page = await signedIn(`#/jobs/${id}/review`);
  const decided = async () => (await server.get(`/jobs/${id}/decisions`)).decisions;
  await sees(page, "“bather” is common here");
  await page.keyboard.press("c");
  await sees(page, /^1 decided.*All saved/);
  await page.keyboard.press("f");
  await page.keyboard.press("Enter");
  await sees(page, "3 errors in this group");
  await fitsAPhone(page);
  await page.keyboard.press("Shift+R");
  await sees(page, "3 errors rejected");
  await page.keyboard.press("u");
  await sees(page, "3 errors in this group");
  expect(await decided()).toMatchObject([{ word: "bather", verdict: "context" }]);

  await page.getByLabel("Seen at most").fill("1");
  await page.keyboard.press("Enter");
  await sees(page, "2 errors in this group");
  await page.keyboard.press("Shift+A");
  await sees(page, "Nothing left in this group");
  await page.keyboard.press("x");
  await page.locator(".proposal").waitFor();
  expect(await page.getByLabel("Seen at most").inputValue()).toBe("");

  await page.getByText("All decisions").click();
  await page.getByLabel("Search").fill("anotlier");
  await tabTo(page, "Reject");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Reject", pressed: true }).waitFor();
  await page.getByLabel("Search").fill("");
  await page.getByLabel("Correction of bather").fill("rather");
  await page.keyboard.press("Enter");
  await press(page, "Undo the group");
  await sees(page, "2 decisions");
  await fitsAPhone(page);
  expect(await decided()).toMatchObject([{ word: "anotlier", verdict: "reject" }, { correction: "rather" }]);

  await page.getByText("Back to the results").click();
  await sees(page, "6 errors found");
  for (const [word, answer] of [
    ["anotlier", "rejected in review"],
    ["somethng", "→ something is a suggestion"],
  ]) {
    await page.getByLabel("Word", { exact: true }).fill(word);
    await page.keyboard.press("Enter");
    await sees(page, answer);
  }
});

test("corrected files show their changes one by one, and download as one archive", async () => {
  const id = await paperJob(SCANNED_LIST, SCANNED_OPTIONS);
  const page = await signedIn();
  await page.getByLabel("Correct with").selectOption(`/jobs/${id}`);
  await page.getByText("Whole files instead").click();
  const texts = {
    "a.html": "<p>Ask <b>wliether</b> &lt;i&gt; fits</p>",
    "b #1.txt": "anotlier day\n".repeat(70),
    "c.txt": "all is well",
  };
  const files = Object.entries(texts).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await page.getByRole("region", { name: "Correct a text" }).getByLabel("Files").setInputFiles(files);
  await press(page, "Correct the files");
  await sees(page, "2 of 3 files");
  expect(await page.locator(".marked").textContent()).toBe(`Ask wliether${MISREAD.wliether} <i> fits`);
  await tabTo(page, "b #1.txt");
  await page.keyboard.press("Enter");
  await press(page, "Further");
  await eventually(async () => expect(await page.locator(".passages li").count()).toBe(10));
  await page.locator(".change").last().click();
  await page.locator(".why").getByText("misread letters").waitFor();
  await fitsAPhone(page);
  expect(await saved(page, () => page.getByText("Download all").click())).toMatch(/^PK.*text\/c\.txt.*summary\.json/s);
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
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Remove news/1.tsv" }).press("Enter");
  await sees(page, "The next rebuild reads 1 file.");
  await sees(page, /Next: .*\d (UTC|GMT|[A-Z]+T)|Next: .*[AP]M [A-Z]+/);
  await fitsAPhone(page);
});

test("damaged records are named where they are missing", async () => {
  scratch.write("store/lexicons/news/versions/2.json", "");
  scratch.write("store/lexicons/broken/lexicon.json", "");
  const page = await signedIn();
  await sees(page, "broken/lexicon.json is damaged");
  await page.getByRole("region", { name: "Lexicons" }).getByRole("link", { name: "news" }).click();
  await sees(page, "versions/2.json is damaged");
  await fitsAPhone(page);
});
