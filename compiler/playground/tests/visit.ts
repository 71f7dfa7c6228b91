// A test as a visit to target/playground.html, in the headless browser that `TEST_BROWSER` names.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { type Browser, launch, type Viewport } from "puppeteer-core";
import { ADDRESS, PATIENCE, Tab } from "./tab";

const BROWSER = process.env.TEST_BROWSER ?? "chromium";
assert.match(BROWSER, /^(chromium|firefox)$/);

/** A visitor with Firefox asks for dark pages, and one with Chromium for light ones. */
export const IS_DARK = BROWSER === "firefox";
export const LAPTOP: Viewport = { width: 1280, height: 800 };
export const PHONE: Viewport = { width: 360, height: 780, hasTouch: true };

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

function start(): Promise<Browser> {
  const which = (name: string) => execFileSync("which", [name], { encoding: "utf8" }).trim();
  if (BROWSER === "firefox") {
    return launch({
      browser: "firefox",
      executablePath: process.env.FIREFOX ?? which("firefox-esr"),
      extraPrefsFirefox: { "layout.css.prefers-color-scheme.content-override": 0 },
    });
  }
  return launch({
    executablePath: process.env.CHROMIUM ?? which("chromium"),
    args: ["--no-sandbox", "--disable-component-update", "--disable-quic"],
  });
}

/**
 * A test with storage of its own, which `newTab` shares. It also fails if a page throws, or asks
 * for anything.
 */
export function visit(
  name: string,
  steps: (tab: Tab, newTab: () => Promise<Tab>) => Promise<void>,
  viewport = LAPTOP,
): void {
  test(`${BROWSER}: ${name}`, async () => {
    browser ??= start();
    const downloadPath = mkdtempSync(join(tmpdir(), "consfree-"));
    const downloadBehavior = { policy: "allow", downloadPath } as const;
    const context = await (await browser).createBrowserContext({ downloadBehavior });
    const faults: string[] = [];
    const newTab = async () => {
      const page = await context.newPage();
      page.setDefaultTimeout(PATIENCE);
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("console", (it) => it.type() === "error" && faults.push(it.text()));
      page.on("request", (it) => {
        if (![ADDRESS, "blob:", "data:"].some((own) => it.url().startsWith(own))) {
          faults.push(it.url());
        }
      });
      await page.setViewport(viewport);
      return new Tab(page, downloadPath);
    };
    try {
      await steps(await newTab(), newTab);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      rmSync(downloadPath, { recursive: true });
    }
  });
}
