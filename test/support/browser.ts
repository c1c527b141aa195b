import { chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findTool } from "../../scripts/system-tools.mjs";

const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** Call it at the top of the file. A test fails if its page throws, breaks its policy or reaches outside `home`. */
export function headlessBrowser() {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findTool("chromium"), args: OFFLINE });
  });
  afterAll(() => browser.close());

  return async function open(home: string, hash = ""): Promise<Page> {
    const context = await browser.newContext();
    context.setDefaultTimeout(90_000);
    const faults: string[] = [];
    await context.route(
      (url) => !url.href.startsWith(home),
      (route) => {
        faults.push(`request to ${route.request().url()}`);
        return route.abort();
      },
    );
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(home + hash);
    return page;
  };
}

export const overflowsSideways = (page: Page) => page.evaluate("document.documentElement.scrollWidth > innerWidth");
