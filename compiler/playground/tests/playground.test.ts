// The page as a visitor uses it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { conclusion, consfree, drop, edit, enter, open, ROOT, text, visit } from "./visit";

const ENDS_IN_B = `input: ab
alphabet: ab
blank: ' '
start state: right
table:
  right: {a: R, b: R, ' ': {L: last}}
  last: {b: {R: accept}}
  accept:
`;

function cell(step: number, position: number): string {
  return `svg[data-side=system] [data-step="${step}"][data-cell="${position}"]`;
}

function linkTo(name: string, machine: string): string {
  return `${new URLSearchParams({ name, machine: deflateSync(machine).toString("base64url") })}`;
}

async function verdicts(page: Page): Promise<string[]> {
  return [await text(page, "#machine-verdict"), await text(page, "#system-verdict")];
}

visit("it opens on an example, verified and run", async (page) => {
  await open(page);
  assert.equal(await conclusion(page), "verified");
  assert.equal(await page.inputValue("#example"), "palindrome");
  assert.deepEqual(await verdicts(page), ["The machine accepts", "The system accepts"]);
  for (const figure of ["#states svg", "#plot svg", "#diagrams svg"]) {
    assert.ok(await page.locator(figure).first().isVisible(), figure);
  }
  assert.match(await text(page, "#rules"), /→/);
  assert.ok(await page.isHidden("#stop"));
});

visit("an edit is compiled, and an error is marked where it is", async (page) => {
  await open(page);
  await edit(page, ENDS_IN_B.replace("L: last", "L: lost"));
  assert.equal(await conclusion(page), "error");
  assert.equal(await text(page, ".cm-lintRange-error"), "lost");
  assert.match(await text(page, "#messages"), /^Line 6 .*lost/);
  assert.ok(await page.isHidden("#results"));

  await edit(page, ENDS_IN_B);
  assert.equal(await conclusion(page), "verified");
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
  await enter(page, "ba");
  assert.deepEqual(await verdicts(page), ["The machine rejects", "The system rejects"]);
  await enter(page, "abc");
  assert.equal(await text(page, "#system-verdict"), "The system has no answer");
  assert.match(await text(page, "#run-messages"), /\bc\b/);
});

visit("the summary is that of the command line", async (page) => {
  for (const [example, template, level] of [
    ["palindrome", "zipper", "3"],
    ["parity", "figure2", "1"],
    ["brackets", "head", "1"],
  ] as const) {
    await open(page, `example=${example}`);
    await page.selectOption("#template", template);
    await page.selectOption("#level", level);
    await conclusion(page);
    await page.click("#verify");
    assert.equal(await conclusion(page), "verified");

    const plain = (it: string) => it.toLowerCase().replace(/[\s`.]/g, "");
    const printed = plain(consfree("verify", example, "--template", template, "--level", level));
    const clauses = page.locator("#summary .outcome span, #summary .details dd");
    const shown = await clauses.allTextContents();
    assert.ok(shown.length > 1);
    for (const clause of shown) assert.ok(printed.includes(plain(clause)), clause);
  }
});

visit("the verdicts are those of the command line, on every example", async (page) => {
  await open(page);
  const seen = new Set<string>();
  for (const example of await page.locator("#example :not([hidden])").allTextContents()) {
    await page.selectOption("#example", example);
    await page.waitForSelector("#system-verdict");
    const sample = await page.inputValue("#word");
    for (const word of [sample, sample.slice(1)]) {
      await enter(page, word);
      const { verdict } = JSON.parse(consfree("run", example, word, "--template=zipper", "--json"));
      const shown = await page.getAttribute("#system-verdict", "class");
      assert.equal(shown, `badge ${verdict}`, `${example} on ${word}`);
      seen.add(verdict);
    }
  }
  assert.deepEqual([...seen].sort(), ["accept", "reject"]);
});

visit("a cell says why it holds its symbol, and its premises open", async (page) => {
  await open(page, "example=parity&template=figure2&word=101");
  await page.click(cell(2, 2));
  assert.equal(await text(page, "#why-title"), "Why cell 2 at step 2?");
  assert.equal(await text(page, "#reason .claim"), 'tape(cs, 2, 2) ≈ "0"');
  assert.match(await text(page, "#reason .scheme"), /^tape\(cs, \[n\], \[p\]\) →/);

  const premise = page.locator("#reason .premises details").first();
  assert.equal(await premise.locator(".claim").textContent(), 'tapex(cs, 1, 2) ≈ "0"');
  await premise.locator("summary").click();
  assert.equal(
    await premise.locator(".premises .claim").first().textContent(),
    "transition(cs, 1, 2) ≈ NA",
  );
});

visit("the run steps, plays and opens a cell by keyboard", async (page) => {
  await open(page, "example=parity&word=101");
  await conclusion(page);
  await page.waitForSelector("#system-verdict");
  await page.focus("#forward");
  await page.keyboard.press("Enter");
  assert.equal(await text(page, "#step-name"), "step 1");

  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "Enter"])
    await page.keyboard.press(key);
  assert.match(await text(page, "#reason .claim"), /≈/);
  assert.match(await text(page, "#why-title"), /at step 2\?$/);

  await page.press("#play", "Enter");
  await page.waitForSelector("#play:text-is('Play')");
  assert.match(await text(page, "#states .state.now"), /accept/);
});

visit("a long run shows progress and stops, and the page goes on", async (page) => {
  await open(page, "example=palindrome&level=4");
  await conclusion(page);
  await enter(page, "0".repeat(900));
  await page.waitForSelector("#progress:has-text('of work')");
  await page.click("#stop");
  assert.equal(await text(page, "#system-verdict"), "The system has no answer");
  assert.match(await text(page, "#run-messages"), /^Stopped/);

  await enter(page, "01");
  assert.equal(await text(page, "#system-verdict"), "The system rejects");
});

visit("too large a job gets a hint, and no verdict", async (page) => {
  await open(page, `example=palindrome&template=figure2&level=1&word=${"0".repeat(40)}`);
  assert.equal(await text(page, "#system-verdict"), "The system has no answer");
  assert.match(await text(page, "#run-messages"), /feasible with the template zipper/);
  assert.doesNotMatch(await text(page, "#run-messages"), /--/);
});

visit(
  "a link carries the machine and the settings",
  async (page) => {
    await open(page);
    await edit(page, ENDS_IN_B);
    await page.selectOption("#template", "head");
    await page.selectOption("#level", "2");
    await enter(page, "bb");
    await page.click("#share");
    assert.match(await text(page, "#notice .note"), /^Copied/);
    const link = await page.evaluate(() => navigator.clipboard.readText());

    await open(page, new URL(link).hash.slice(1));
    assert.deepEqual(await verdicts(page), ["The machine accepts", "The system accepts"]);
    assert.equal((await page.locator(".cm-line").allTextContents()).join("\n"), ENDS_IN_B);
    const settings = ["#template", "#level", "#word"].map((it) => page.inputValue(it));
    assert.deepEqual(await Promise.all(settings), ["head", "2", "bb"]);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

visit("a bad link is refused with its cause", async (page) => {
  for (const [link, cause] of [
    [linkTo("a.yaml", ENDS_IN_B).slice(0, -9), /damaged/],
    [linkTo("a.yaml", "#".repeat(5e6)), /too large a machine/],
    ["example=nothing", /unknown example/],
    ["example=parity&level=99", /level/],
  ] as const) {
    await open(page, link);
    assert.match(await text(page, "#notice"), cause);
    assert.equal(await page.inputValue("#example"), "palindrome");
  }
});

visit("markup in a link stays text", async (page) => {
  const markup = "</text></svg><img src=x class=planted>";
  const machine = ENDS_IN_B.replaceAll("last", `'${markup}'`)
    .replace("{a: R,", `{a: {write: '${markup}', R: right},`)
    .replace("{b: {R: accept}}", `{b: {R: accept}, '${markup}': {L: right}}`);
  await open(page, linkTo(`${markup}.yaml`, machine));
  await conclusion(page);
  await page.click(cell(1, 0));
  await page.waitForSelector("#reason .claim");
  for (const place of ["#name", "#states", "#diagrams", "#reason", "#rules"]) {
    assert.ok((await text(page, place)).includes("<img src=x"), place);
  }
  assert.equal(await page.locator("img, .planted").count(), 0);

  await open(page, linkTo("a.yaml", ENDS_IN_B.replace("L: last", `L: '${markup}'`)));
  assert.ok((await text(page, "#messages .error")).includes(markup));
  assert.equal(await page.locator("img, .planted").count(), 0);
});

visit("a dropped file opens, in another format or encoding", async (page) => {
  await open(page);
  await drop(page, "mirror.tm", readFileSync(join(ROOT, "machines/mirror.tm")));
  assert.equal(await conclusion(page), "verified");
  await drop(page, "beaver.txt", Buffer.from("1RB1LB_1LA1RZ"));
  assert.equal(await conclusion(page), "verified");
  await drop(page, "wide.yaml", Buffer.from(`\ufeff${ENDS_IN_B}`, "utf16le"));
  assert.equal(await conclusion(page), "verified");
  assert.equal(await text(page, "#letters"), "ab");

  await drop(page, "picture.png", Buffer.from([137, 80, 78, 71, 0, 0]));
  assert.match(await text(page, "#notice"), /picture.png is not text/);
  assert.equal(await text(page, "#name"), "wide.yaml");
});

visit("a download is what the command line writes, in every format", async (page) => {
  await open(page, "example=parity");
  await conclusion(page);
  const formats = await page.locator("#format option").allTextContents();
  assert.ok(formats.length > 4);
  for (const format of formats) {
    await page.selectOption("#format", format);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    const written = consfree("compile", "parity", "--template=zipper", "--to", format);
    assert.equal(readFileSync(await download.path(), "utf8"), written, format);
  }
});

visit(
  "it fits a phone, and is dark where the visitor asks for that",
  async (page) => {
    await open(page);
    await conclusion(page);
    await page.tap(cell(3, 2));
    await page.waitForSelector("#reason .claim");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.match(colour, /^rgb\([1-4]?\d, [1-4]?\d, [1-4]?\d\)$/);
  },
  { viewport: { width: 390, height: 844 }, hasTouch: true, colorScheme: "dark" },
);
