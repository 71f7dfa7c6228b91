// What the page says is tested, proved or only claimed, and what it shows of the order.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { consfree, linkTo, ROOT } from "./fixtures";
import { visit } from "./visit";

test("the page is one file of at most 3 MB", () => {
  assert.ok(statSync(join(ROOT, "target/playground.html")).size <= 3e6);
});

visit("the proved bound and level are those of `plan`, and are drawn", async (tab) => {
  await tab.open("example=palindrome");
  const { proved } = JSON.parse(consfree("plan", "palindrome", "--template=zipper", "--json"));
  assert.equal(await tab.text("#bound code"), proved.time);
  assert.match(await tab.text("#bound"), new RegExp(`level ${proved.level} suffices`));
  assert.match(await tab.text("#bound"), /Lean was not run/);
  await tab.find("#plot .proved polyline");

  await tab.open(linkTo("champion.txt", "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"));
  await tab.shows("#bound", /^No time bound is proved/);
});

visit("a test on the empty word alone is told from a thorough one", async (tab) => {
  const fill = () =>
    tab.page.$eval("#outcome .badge", (it) => getComputedStyle(it).backgroundColor);
  await tab.open("example=parity");
  assert.equal(await tab.conclusion(), "verified");
  const thorough = await fill();
  await tab.open("example=palindrome&template=figure2&level=3");
  assert.equal(await tab.conclusion(), "thin");
  assert.equal(await tab.text("#outcome .badge"), "lightly tested");
  assert.notEqual(await fill(), thorough);
});

visit("a verification that cannot begin says why, and what would work", async (tab) => {
  await tab.open("example=palindrome&template=figure2&level=4");
  assert.equal(await tab.conclusion(), "incomplete");
  assert.match(await tab.text("#summary"), /too large to finish.*the template zipper/is);
  assert.doesNotMatch(await tab.text("#summary"), /--[a-z]/);
});

visit("the Lean project is the command line's, and its theorem is only claimed", async (tab) => {
  await tab.open("example=parity");
  await tab.shows("#claim", /For every word w.*true exactly if the machine accepts/s);
  assert.match(await tab.text("#project-line"), /only a claim/);
  const { name, bytes } = await tab.download("#project");
  assert.equal(name, "parity-proof.zip");

  // The project is written before Lean is looked for.
  const folder = mkdtempSync(join(tmpdir(), "consfree-"));
  consfree("prove", "parity", "--template=zipper", "-o", folder);
  const listed = readFileSync(join(folder, ".consfree.sha256"), "utf8").trim().split("\n");
  const files = Object.entries(unzipSync(bytes));
  assert.equal(files.length, listed.length);
  for (const [path, content] of files) {
    const own = readFileSync(join(folder, path.replace(/^proof/, "")), "utf8");
    assert.equal(strFromU8(content), own, path);
  }
  rmSync(folder, { recursive: true });
});

visit("a theorem with a condition names the control that removes it", async (tab) => {
  await tab.open("example=countdown&time=estimate");
  await tab.shows("#claim", /within the counter's range.*“Time bound” set to proved/s);
  await tab.select("#time", "proved");
  await tab.shows("#claim", /true exactly if the machine accepts/);
});

visit("the levels stand side by side, at the length of the word", async (tab) => {
  await tab.open("example=parity&word=011");
  await tab.shows("#counter", /at n\s=\s3\b/);
  const levels = await tab.texts("#levels .level");
  assert.equal(levels.length, 3);
  assert.deepEqual(
    levels.map((it) => it.includes("⇒")),
    [false, true, true],
  );
  await tab.enter("0");
  await tab.shows("#counter", /at n\s=\s1\b/);
  for (const [index, level] of (await tab.texts("#levels .level")).entries()) {
    assert.notEqual(level, levels[index]);
  }
});

visit("a format that cannot express the system is not offered, and says why", async (tab) => {
  await tab.open("example=parity&level=1");
  await tab.shows("#refusals", /Not offered as maude: .+/);
  assert.ok(!(await tab.texts("#format option")).includes("maude"));
  await tab.select("#level", "");
  await tab.find("#download-line:not([inert])");
  assert.ok((await tab.texts("#format option")).includes("maude"));
});
