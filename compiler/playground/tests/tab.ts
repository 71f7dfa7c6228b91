// What a visitor does and sees in a tab. Each method waits for the element that it needs.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { ElementHandle, KeyInput, Page } from "puppeteer-core";
import { ROOT } from "./fixtures";

export const ADDRESS = pathToFileURL(join(ROOT, "target/playground.html")).href;
/** In milliseconds. It only ends a test that hangs. */
export const PATIENCE = Number(process.env.PATIENCE ?? 120_000);

/** Repeats a check until it passes. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(20);
    }
  }
}

export class Tab {
  /** How often the page has asked before it was left. The visitor always leaves. */
  warnings = 0;

  constructor(
    readonly page: Page,
    private readonly downloads: string,
  ) {
    page.on("dialog", (dialog) => {
      this.warnings++;
      dialog.accept();
    });
  }

  /** Loads the page anew, as a link from someone else would. */
  async open(link = ""): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(link ? `${ADDRESS}#${link}` : ADDRESS);
    await this.#usable("#example");
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.#usable("#example");
  }

  async text(selector: string): Promise<string> {
    return (await this.find(selector)).evaluate((it) => it.textContent ?? "");
  }

  async value(selector: string): Promise<string> {
    return (await this.find(selector)).evaluate((it) => (it as HTMLInputElement).value);
  }

  async attribute(selector: string, name: string): Promise<string | null> {
    return (await this.find(selector)).evaluate((it, name) => it.getAttribute(name), name);
  }

  async isVisible(selector: string): Promise<boolean> {
    return (await this.find(selector)).isVisible();
  }

  /** Of all that match now, which may be none. */
  texts(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (all) => all.map((it) => it.textContent ?? ""));
  }

  /** Waits until the text matches. */
  shows(selector: string, pattern: RegExp): Promise<void> {
    return eventually(async () => assert.match(await this.text(selector), pattern));
  }

  /** With a finger, if the screen is for touching. */
  async click(selector: string): Promise<void> {
    const target = await this.#usable(selector);
    await target.evaluate((it) => it.scrollIntoView({ block: "nearest", inline: "nearest" }));
    await (this.page.viewport()?.hasTouch ? target.tap() : target.click());
  }

  async select(selector: string, value: string): Promise<void> {
    assert.deepEqual(await (await this.#usable(selector)).select(value), [value]);
  }

  async focus(selector: string): Promise<void> {
    await (await this.#usable(selector)).evaluate((it) => (it as HTMLElement | SVGElement).focus());
  }

  /** Each is a key, or a chord such as `Control+z`. */
  async press(...chords: string[]): Promise<void> {
    for (const chord of chords) {
      const keys = chord.split("+") as KeyInput[];
      for (const key of keys) await this.page.keyboard.down(key);
      for (const key of keys.reverse()) await this.page.keyboard.up(key);
    }
  }

  /** Replaces the text of a field. */
  async fill(selector: string, text: string): Promise<void> {
    await this.focus(selector);
    await this.press("Control+a");
    if (!text) return this.press("Backspace");
    await this.page.evaluate((text) => document.execCommand("insertText", false, text), text);
  }

  /** What the click saves. It waits for the verification, which moves the buttons. */
  async download(selector: string): Promise<{ name: string; bytes: Buffer }> {
    await this.conclusion();
    await this.click(selector);
    return eventually(() => {
      const [name = "", ...others] = readdirSync(this.downloads);
      assert.deepEqual(others, [], name);
      assert.doesNotMatch(name, /^$|^\.|\.(part|crdownload)$/);
      const bytes = readFileSync(join(this.downloads, name));
      assert.notEqual(bytes.length, 0);
      rmSync(join(this.downloads, name));
      return { name, bytes };
    });
  }

  /** The editor's text, if it is short enough to be drawn whole. */
  async machine(): Promise<string> {
    return (await this.texts(".cm-line")).join("\n");
  }

  async edit(machine: string): Promise<void> {
    await this.fill(".cm-content", machine);
  }

  async drop(name: string, content: string | Uint8Array): Promise<void> {
    await (await this.#usable(".cm-content")).evaluate(
      (editor, name, base64) => {
        const bytes = Uint8Array.from(atob(base64), (it) => it.charCodeAt(0));
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([bytes], name));
        editor.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
      },
      name,
      Buffer.from(content).toString("base64"),
    );
    await eventually(async () => {
      const isRefused = (await this.texts("#notice .error")).some((it) => it.includes(name));
      assert.ok(isRefused || (await this.value("#name")) === name, `${name} is not open`);
    });
  }

  async enter(word: string): Promise<void> {
    await this.fill("#word", word);
    await this.press("Enter");
  }

  /** Waits for the verification, or for the error that prevents it. */
  conclusion(): Promise<string | null> {
    return this.attribute("#outcome .badge", "data-conclusion");
  }

  async verdicts(): Promise<string[]> {
    return [await this.text("#machine-verdict"), await this.text("#system-verdict")];
  }

  find(selector: string): Promise<ElementHandle> {
    return eventually(async () => (await this.page.$(selector)) ?? assert.fail(`no ${selector}`));
  }

  #usable(selector: string): Promise<ElementHandle> {
    return this.find(`${selector}:not([inert], [inert] *, [hidden], [hidden] *)`);
  }
}
