// Compiling, verifying and downloading.

import assert from "node:assert/strict";
import { cell, consfree, ENDS_IN_B, linkTo } from "./fixtures";
import { IS_DARK, PHONE, visit } from "./visit";

visit("it opens on an example, verified and run", async (tab) => {
  await tab.open();
  assert.equal(await tab.conclusion(), "verified");
  assert.equal(await tab.value("#example"), "palindrome");
  assert.deepEqual(await tab.verdicts(), ["The machine accepts", "The system accepts"]);
  for (const figure of ["#states svg", "#plot svg", "#diagrams svg"]) {
    assert.ok(await tab.isVisible(figure), figure);
  }
  assert.match(await tab.text("#rules"), /→/);
  assert.ok(!(await tab.isVisible("#stop")));
});

visit("an edit is compiled, and an error is marked where it is", async (tab) => {
  await tab.open();
  await tab.edit(ENDS_IN_B.replace("L: last", "L: lost"));
  assert.equal(await tab.conclusion(), "error");
  assert.equal(await tab.text(".cm-lintRange-error"), "lost");
  assert.match(await tab.text("#messages"), /^Line 6 .*lost/);
  assert.ok(!(await tab.isVisible("#results")));

  await tab.edit(ENDS_IN_B);
  assert.equal(await tab.conclusion(), "verified");
  assert.deepEqual(await tab.texts(".cm-lintRange-error"), []);
  await tab.enter("ba");
  assert.deepEqual(await tab.verdicts(), ["The machine rejects", "The system rejects"]);
  await tab.enter("abc");
  assert.equal(await tab.text("#system-verdict"), "The system has no answer");
  assert.match(await tab.text("#run-messages"), /\bc\b/);
});

visit("the summary is that of the command line", async (tab) => {
  for (const [example, template, level] of [
    ["palindrome", "zipper", "3"],
    ["parity", "figure2", "1"],
    ["brackets", "head", "1"],
  ] as const) {
    await tab.open(`example=${example}`);
    await tab.select("#template", template);
    await tab.select("#level", level);
    await tab.conclusion();
    await tab.click("#verify");
    assert.equal(await tab.conclusion(), "verified");

    const plain = (it: string) => it.toLowerCase().replace(/[\s`.]/g, "");
    const printed = plain(consfree("verify", example, "--template", template, "--level", level));
    const shown = await tab.texts("#summary .outcome span, #summary .details dd");
    assert.ok(shown.length > 1);
    for (const clause of shown) assert.ok(printed.includes(plain(clause)), clause);
  }
});

visit("markup in a link stays text", async (tab) => {
  const markup = "</text></svg><img src=x class=planted>";
  const machine = ENDS_IN_B.replaceAll("last", `'${markup}'`)
    .replace("{a: R,", `{a: {write: '${markup}', R: right},`)
    .replace("{b: {R: accept}}", `{b: {R: accept}, '${markup}': {L: right}}`);
  await tab.open(linkTo(`${markup}.yaml`, machine));
  await tab.conclusion();
  await tab.click(cell(1, 0));
  await tab.find("#reason .claim");
  for (const place of ["title", "#states", "#diagrams", "#reason", "#rules"]) {
    assert.ok((await tab.text(place)).includes("<img src=x"), place);
  }
  assert.deepEqual(await tab.texts("img, .planted"), []);

  await tab.open(linkTo("a.yaml", ENDS_IN_B.replace("L: last", `L: '${markup}'`)));
  assert.ok((await tab.text("#messages .error")).includes(markup));
  assert.deepEqual(await tab.texts("img, .planted"), []);
});

visit("a download is what the command line writes, in every format", async (tab) => {
  await tab.open("example=parity");
  await tab.conclusion();
  const formats = await tab.texts("#format option");
  assert.ok(formats.length > 4);
  for (const format of formats) {
    await tab.select("#format", format);
    const { bytes } = await tab.download("#download");
    const written = consfree("compile", "parity", "--template=zipper", "--to", format);
    assert.equal(bytes.toString(), written, format);
  }
});

visit(
  "it fits a phone, and is dark where the visitor asks for that",
  async (tab) => {
    await tab.open();
    await tab.conclusion();
    await tab.click(cell(3, 2));
    await tab.find("#reason .claim");
    const overflow = await tab.page.$eval("html", (it) => it.scrollWidth - it.clientWidth);
    assert.equal(overflow, 0);
    const colour = await tab.page.$eval("body", (it) => getComputedStyle(it).backgroundColor);
    assert.equal(/^rgb\([1-4]?\d, [1-4]?\d, [1-4]?\d\)$/.test(colour), IS_DARK, colour);
  },
  PHONE,
);
