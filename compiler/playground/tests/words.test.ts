// The page takes the words that the command line takes, and advises only its own controls.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { cell, consfree, ENDS_IN_B, linkTo, ROOT } from "./fixtures";
import { visit } from "./visit";

const folder = mkdtempSync(join(tmpdir(), "consfree-"));
after(() => rmSync(folder, { recursive: true }));

const SKIP_TO_B = `<structure><type>turing</type><automaton>
  <state id="0" name="skip"><initial/></state><state id="1" name="last"/>
  <state id="2" name="yes"><final/></state>
  <transition><from>0</from><to>0</to><read>!</read><write>~</write><move>R</move></transition>
  <transition><from>0</from><to>1</to><read/><write/><move>L</move></transition>
  <transition><from>1</from><to>2</to><read>b</read><write>b</write><move>S</move></transition>
</automaton></structure>`;

visit("a word may add letters to an inferred alphabet, as on the command line", async (tab) => {
  for (const [name, machine, word] of [
    ["beaver.txt", "1RB1LB_1LA1RZ", "101"],
    ["mirror.tm", readFileSync(join(ROOT, "machines/mirror.tm"), "utf8"), "10_11"],
    ["skip.jff", SKIP_TO_B, "ab"],
  ] as const) {
    writeFileSync(join(folder, name), machine);
    const printed = consfree("run", join(folder, name), word, "--template=zipper", "--json");
    await tab.open(linkTo(name, machine));
    await tab.find("#system-verdict");
    const before = await tab.text("#letters");
    await tab.enter(word);
    const shown = await tab.attribute("#system-verdict", "class");
    assert.equal(shown, `badge ${JSON.parse(printed).verdict}`, name);
    assert.notEqual(await tab.text("#letters"), before);
    assert.doesNotMatch(await tab.text("main"), /--[a-z]/);

    await tab.enter("");
    await tab.find("#system-verdict");
    assert.equal(await tab.text("#letters"), before);
  }
});

visit("advice names a control, and following it works", async (tab) => {
  await tab.open(`${linkTo("a.yaml", ENDS_IN_B)}&word=cb`);
  await tab.shows("#run-messages", /“Input alphabet” changes it/);
  await tab.click("#reading summary");
  await tab.fill("#alphabet", "abc");
  await tab.shows("#system-verdict", /rejects/);

  await tab.open(linkTo("a.yaml", ENDS_IN_B.replaceAll("accept", "there")));
  await tab.shows("#messages", /“Accepting states”/);
  await tab.click("#reading summary");
  await tab.fill("#accept", "last");
  await tab.enter("ba");
  assert.deepEqual(await tab.verdicts(), ["The machine accepts", "The system accepts"]);
});

visit("a nondeterministic machine is run", async (tab) => {
  await tab.open("example=not-ww");
  for (const word of ["aa", "ab"]) {
    await tab.enter(word);
    const { verdict } = JSON.parse(consfree("run", "not-ww", word, "--template=zipper", "--json"));
    assert.deepEqual(await tab.verdicts(), [`The machine ${verdict}s`, `The system ${verdict}s`]);
    await tab.shows("#diagrams > p", /^No difference.*walks its choices/);
  }
});

visit("a cell has its reason where numbers are functions of functions", async (tab) => {
  for (const template of ["head", "zipper"]) {
    await tab.open(`example=palindrome&template=${template}&level=3&word=01`);
    await tab.click(cell(4, 2));
    await tab.shows("#reason .claim", /≈/);
    await tab.shows("#reason pre", /^exp\(exp\(/);
  }
});

visit("what was stopped is no longer said to be, once it has been done", async (tab) => {
  await tab.open(`example=palindrome&level=4&word=${"0".repeat(900)}`);
  await tab.shows("#progress", /Rewriting: .* of work/);
  await tab.click("#stop");
  await tab.shows("#run-messages", /^Stopped/);
  await tab.edit(ENDS_IN_B);
  await tab.enter("ab");
  assert.equal(await tab.conclusion(), "verified");
  await tab.shows("#diagrams > p", /^No difference/);
  assert.doesNotMatch(`${await tab.text("#status")} ${await tab.text("main")}`, /Stopped before/);
});
