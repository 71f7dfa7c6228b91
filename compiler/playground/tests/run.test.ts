// Running a word, playing the run, and the reason for a cell.

import assert from "node:assert/strict";
import { cell, consfree } from "./fixtures";
import { visit } from "./visit";

visit("the verdicts are those of the command line, on every example", async (tab) => {
  await tab.open();
  const seen = new Set<string>();
  for (const example of await tab.texts("#example :not([hidden])")) {
    await tab.select("#example", example);
    await tab.find("#system-verdict");
    const sample = await tab.value("#word");
    for (const word of [sample, sample.slice(1)]) {
      await tab.enter(word);
      const { verdict } = JSON.parse(consfree("run", example, word, "--template=zipper", "--json"));
      const shown = await tab.attribute("#system-verdict", "class");
      assert.equal(shown, `badge ${verdict}`, `${example} on ${word}`);
      seen.add(verdict);
    }
  }
  assert.deepEqual([...seen].sort(), ["accept", "reject"]);
});

visit("a cell says why it holds its symbol, and its premises open", async (tab) => {
  await tab.open("example=parity&template=figure2&word=101");
  await tab.click(cell(2, 2));
  assert.equal(await tab.text("#why-title"), "Why cell 2 at step 2?");
  assert.equal(await tab.text("#reason .claim"), 'tape(cs, 2, 2) ≈ "0"');
  assert.match(await tab.text("#reason .scheme"), /^tape\(cs, \[n\], \[p\]\) →/);

  const premise = "#reason .premises details";
  assert.equal(await tab.text(`${premise} .claim`), 'tapex(cs, 1, 2) ≈ "0"');
  await tab.click(`${premise} summary`);
  assert.equal(await tab.text(`${premise} .premises .claim`), "transition(cs, 1, 2) ≈ NA");
});

visit("the run steps, plays and opens a cell by keyboard", async (tab) => {
  await tab.open("example=parity&word=101");
  await tab.conclusion();
  await tab.find("#system-verdict");
  await tab.focus("#forward");
  await tab.press("Enter");
  assert.equal(await tab.value("#step-number"), "1");

  await tab.focus("svg[data-side=system] [tabindex]");
  await tab.press("ArrowDown", "ArrowDown", "ArrowRight", "Enter");
  assert.match(await tab.text("#reason .claim"), /≈/);
  assert.match(await tab.text("#why-title"), /at step 2\?$/);

  await tab.focus("#play");
  await tab.press("Enter");
  await tab.shows("#play", /^Play$/);
  assert.match(await tab.text("#states .state.now"), /accept/);
});

visit("a long run shows progress and stops, and the page goes on", async (tab) => {
  await tab.open("example=palindrome&level=4");
  await tab.conclusion();
  await tab.enter("0".repeat(900));
  await tab.shows("#progress", /of work/);
  await tab.click("#stop");
  assert.equal(await tab.text("#system-verdict"), "The system has no answer");
  assert.match(await tab.text("#run-messages"), /^Stopped/);

  await tab.enter("01");
  assert.equal(await tab.text("#system-verdict"), "The system rejects");
});

visit("too large a job gets a hint, and no verdict", async (tab) => {
  await tab.open(`example=palindrome&template=figure2&level=1&word=${"0".repeat(40)}`);
  assert.equal(await tab.text("#system-verdict"), "The system has no answer");
  assert.match(await tab.text("#run-messages"), /feasible with the template zipper/);
  assert.doesNotMatch(await tab.text("#run-messages"), /--/);
});
