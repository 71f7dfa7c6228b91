// Playing runs of any length, and seeing them.

import assert from "node:assert/strict";
import { cell, linkTo } from "./fixtures";
import { eventually, type Tab } from "./tab";
import { PHONE, visit } from "./visit";

const CHAMPION = linkTo("champion.txt", "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA");

function head(side: "machine" | "system", step: number): string {
  return `svg[data-side=${side}] g.now rect.head[data-step="${step}"]`;
}

async function goTo(tab: Tab, step: number): Promise<void> {
  await tab.fill("#step-number", String(step));
  await tab.press("Enter");
  await tab.find(head("machine", step));
}

/** Waits until one that matches is wholly on the screen, and hidden by no box around it. */
function sees(tab: Tab, selector: string): Promise<void> {
  const isSeen = (all: Element[]) =>
    new Promise((resolve) => {
      const observer = new IntersectionObserver((entries) => {
        observer.disconnect();
        resolve(entries.some((it) => it.isIntersecting && it.intersectionRatio > 0.95));
      });
      for (const it of all) observer.observe(it);
      if (all.length === 0) resolve(false);
    });
  return eventually(async () => assert.ok(await tab.page.$$eval(selector, isSeen), selector));
}

visit("the lit state, the player and both pictures are seen together", async (tab) => {
  await tab.open("example=palindrome&word=0110110110");
  await tab.conclusion();
  for (const step of [0, 30, 63, 66, 62]) {
    await goTo(tab, step);
    const parts = ["#states .state.now", "#play", head("machine", step), head("system", step)];
    for (const part of parts) await sees(tab, part);
  }
  await tab.focus("#step");
  await tab.press("End");
  await tab.shows("#state-name", /accept$/);
  assert.equal(await tab.value("#step-number"), "66");
});

visit("playing and the arrow keys go on into the next window", async (tab) => {
  await tab.open("example=palindrome&word=0110110110");
  await goTo(tab, 61);
  await tab.click("#play");
  await tab.find(head("system", 66));
  await tab.shows("#play", /^Play$/);

  await goTo(tab, 0);
  await tab.click(cell(62, 5));
  await tab.press("ArrowDown");
  await tab.find(`${cell(66, 5)}`);
  await tab.find(`${cell(63, 5)}:focus`);
  await tab.press("ArrowDown", "Enter");
  await tab.shows("#why-title", /cell 5 at step 64/);
});

visit("the pictures follow the head along a long word", async (tab) => {
  await tab.open(`example=palindrome&word=${"0".repeat(100)}`);
  for (const step of [29, 100, 5000]) {
    await goTo(tab, step);
    await sees(tab, head("machine", step));
    await sees(tab, head("system", step));
    await tab.shows("#diagrams > p", /^No difference/);
  }
});

visit("a run that outlasts the limit is played, and is not said to loop", async (tab) => {
  await tab.open(CHAMPION);
  assert.equal(await tab.text("#machine-verdict"), "The machine was still running at the limit");
  await tab.find(head("system", 0));
  await goTo(tab, 9_999_999);
  await sees(tab, head("machine", 9_999_999));

  await tab.open(linkTo("drift.txt", "1RA1RA"));
  assert.equal(await tab.text("#machine-verdict"), "The machine never stops");
  await goTo(tab, 200);
});

visit("a run that is too costly to rewrite is played by the machine alone", async (tab) => {
  await tab.open("example=palindrome&template=figure2&level=4&word=0110");
  assert.deepEqual(await tab.verdicts(), ["The machine accepts", "The system has no answer"]);
  await tab.shows(".strip .message", /too costly to rewrite/);
  await goTo(tab, 10);
  await sees(tab, "#states .state.now");
});

visit("a lowered machine lights the state that it stands for, or says why not", async (tab) => {
  await tab.open("example=mirror&template=figure2");
  await tab.find(head("machine", 0));
  await tab.conclusion();
  const last = Number(await tab.attribute("#step", "max"));
  const lit = new Set<string>();
  for (let step = 0; step <= last; step++) {
    await goTo(tab, step);
    const [state] = await tab.texts("#states .state.now");
    const isAdded = (await tab.text("#state-name")).includes("added by lowering");
    assert.equal(state === undefined, isAdded, `step ${step}`);
    if (state) lit.add(state);
  }
  assert.ok(lit.size > 2);
});

visit(
  "on a phone a long run plays, labels are legible, and a reason comes into view",
  async (tab) => {
    await tab.open(`example=palindrome&word=${"0".repeat(30)}`);
    await goTo(tab, 90);
    await tab.click(head("system", 90));
    await sees(tab, "#why-title");
    await sees(tab, "#reason > .statement > summary .claim");

    const sizes = await tab.page.$$eval("svg text", (all) =>
      all.flatMap((it) => {
        const scale = it.getClientRects().length ? (it as SVGTextElement).getScreenCTM()?.a : 0;
        return scale ? [scale * Number.parseFloat(getComputedStyle(it).fontSize)] : [];
      }),
    );
    assert.ok(sizes.length > 100 && Math.min(...sizes) >= 11, `${Math.min(...sizes)} px`);
    assert.equal(await tab.page.$eval("html", (it) => it.scrollWidth - it.clientWidth), 0);
  },
  PHONE,
);
