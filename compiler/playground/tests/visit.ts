// A visit to target/playground.html in headless Chromium, and the command line to compare it with.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";

export const ROOT = join(import.meta.dirname, "../../..");
export const ADDRESS = pathToFileURL(join(ROOT, "target/playground.html")).href;
/** In milliseconds. It only ends a test that hangs. */
const PATIENCE = 120_000;

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});
after(() => browser.close());

/** A test with a page of its own. It also fails if the page throws, or asks for anything. */
export function visit(
  name: string,
  steps: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, async () => {
    const context = await browser.newContext(options);
    const faults: string[] = [];
    context.setDefaultTimeout(PATIENCE);
    context.on("weberror", (it) => faults.push(String(it.error())));
    context.on("console", (it) => it.type() === "error" && faults.push(it.text()));
    context.on("request", (it) => {
      if (it.url() !== ADDRESS && !it.url().startsWith("blob:")) faults.push(it.url());
    });
    try {
      await steps(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/** Loads the page anew, as a link from someone else would. */
export async function open(page: Page, link = ""): Promise<void> {
  await page.goto("about:blank");
  await page.goto(`${ADDRESS}#${link}`);
  await page.waitForSelector("#controls:not([inert])");
}

/** Waits for the verification, or for the error that prevents it. */
export function conclusion(page: Page): Promise<string | null> {
  return page.getAttribute("#outcome .badge", "data-conclusion");
}

export async function text(page: Page, selector: string): Promise<string> {
  return (await page.textContent(selector)) ?? "";
}

export async function edit(page: Page, machine: string): Promise<void> {
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(machine);
}

export async function enter(page: Page, word: string): Promise<void> {
  await page.waitForSelector("#results:not([inert])");
  await page.fill("#word", word);
  await page.press("#word", "Enter");
}

export async function drop(page: Page, name: string, bytes: Uint8Array): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]] as const,
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await page.waitForSelector(`#name:text-is("${name}"), #notice .error`);
}

/** What the command line prints. */
export function consfree(...words: string[]): string {
  const options = { cwd: ROOT, encoding: "utf8", maxBuffer: 1e8 } as const;
  const { stdout, stderr } = spawnSync("cargo", ["run", "--quiet", "--", ...words], options);
  assert.notEqual(stdout, "", stderr);
  return stdout;
}
