// No edit is lost: to Back and Forward, a reload, a closed tab, another tab, or a lack of storage.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { ENDS_IN_B, linkTo } from "./fixtures";
import { ADDRESS, eventually, type Tab } from "./tab";
import { visit } from "./visit";

const version = (label: string) => `# ${label}\n${ENDS_IN_B}`;

function holds(tab: Tab, machine: string): Promise<void> {
  return eventually(async () => assert.equal(await tab.machine(), machine));
}

function isNamed(tab: Tab, name: string): Promise<void> {
  return eventually(async () => assert.equal(await tab.value("#name"), name));
}

function go(tab: Tab, steps: number): Promise<void> {
  return tab.page.evaluate((steps) => history.go(steps), steps);
}

async function close(tab: Tab): Promise<void> {
  await tab.find("#saving[data-state=saved]");
  await tab.page.close();
}

async function reopen(tab: Tab, name: string): Promise<void> {
  const key = await eventually(async () => {
    const options = await tab.page.$$eval("#saved option", (all) =>
      all.map(({ text, value }) => ({ text, value })),
    );
    return options.find(({ text }) => text.startsWith(name))?.value ?? assert.fail(`no ${name}`);
  });
  await tab.select("#saved", key);
  await isNamed(tab, name);
}

visit("Back and Forward restore the whole work, however it was replaced", async (tab) => {
  await tab.open();
  await tab.select("#level", "2");
  await tab.enter("bb");
  await tab.click("#reading summary");
  await tab.select("#tape", "one-way");
  const paste = () => tab.page.goto(`${ADDRESS}#${linkTo("linked.yaml", ENDS_IN_B)}`);
  for (const [name, replace] of [
    ["parity.yaml", () => tab.select("#example", "parity")],
    ["dropped.yaml", () => tab.drop("dropped.yaml", ENDS_IN_B)],
    ["machine.yaml", () => tab.click("#new")],
    ["linked.yaml", paste],
  ] as const) {
    await tab.edit(version(`before ${name}`));
    await replace();
    await isNamed(tab, name);
    await tab.edit(version(name));
    await go(tab, -1);
    await holds(tab, version(`before ${name}`));
    await go(tab, 1);
    await holds(tab, version(name));
    await go(tab, -1);
    await isNamed(tab, "palindrome.yaml");
    const settings = await Promise.all(["#level", "#word", "#tape"].map((it) => tab.value(it)));
    assert.deepEqual(settings, ["2", "bb", "one-way"]);
  }
});

visit("a reload keeps the last keystroke, and the history", async (tab) => {
  await tab.open(linkTo("a.yaml", ENDS_IN_B));
  await tab.edit(version("first"));
  await tab.drop("b.yaml", ENDS_IN_B);
  await tab.focus(".cm-content");
  await tab.press("#", "Enter");
  await tab.reload();
  assert.equal(await tab.machine(), `#\n${ENDS_IN_B}`);
  await go(tab, -1);
  await holds(tab, version("first"));
});

visit("a machine too large for a link is kept too", async (tab, newTab) => {
  const noise = (_: unknown, line: number) => createHash("sha512").update(`${line}`).digest("hex");
  const large = `${ENDS_IN_B}# ${Array.from({ length: 29_000 }, noise).join("\n# ")}\n`;
  assert.ok(large.length > 3.5e6);
  const isKept = async (tab: Tab) =>
    assert.ok((await tab.download("#save")).bytes.toString() === `#\n${large}`);
  await tab.open();
  await tab.drop("large.yaml", large);
  await tab.focus(".cm-content");
  await tab.press("#", "Enter");
  await tab.click("#share");
  await tab.shows("#notice", /too large for a link/);
  await tab.find("#saving[data-state=saved]");
  await tab.reload();
  await isKept(tab);

  const later = await newTab();
  await close(tab);
  await later.open();
  await isKept(later);
});

visit("the work outlives its tab, and someone's link", async (tab, newTab) => {
  await tab.open();
  await tab.fill("#name", "mine.yaml");
  await tab.edit(version("mine"));
  await tab.find("#saving[data-state=saved]");
  const later = await newTab();
  await close(tab);
  await later.open(linkTo("mine.yaml", version("theirs")));
  assert.equal(await later.machine(), version("theirs"));
  await later.open();
  assert.equal(await later.machine(), version("mine"));

  await later.open(linkTo("theirs.yaml", version("theirs")));
  await later.edit(version("theirs, edited"));
  await reopen(later, "mine.yaml");
  assert.equal(await later.machine(), version("mine"));
});

visit("two tabs on one work do not overwrite each other", async (first, newTab) => {
  await first.open();
  await first.edit(version("both"));
  await first.find("#saving[data-state=saved]");
  const second = await newTab();
  await second.open();
  assert.equal(await second.machine(), version("both"));
  const tabs = [[first, "first"] as const, [second, "second"] as const];
  for (const [tab, label] of tabs) {
    await tab.page.bringToFront();
    await tab.fill("#name", `${label}.yaml`);
    await tab.edit(version(label));
  }
  for (const [tab, label] of tabs) {
    await tab.page.bringToFront();
    await tab.reload();
    assert.equal(await tab.machine(), version(label));
  }
  await close(first);
  await reopen(second, "first.yaml");
  assert.equal(await second.machine(), version("first"));
});

visit("a forgotten machine leaves the storage, but not the history", async (tab) => {
  await tab.open();
  await tab.drop("old.yaml", ENDS_IN_B);
  await tab.click("#forget");
  await tab.shows("#notice", /old.yaml is no longer saved/);
  await go(tab, -1);
  await holds(tab, ENDS_IN_B);
  await tab.open();
  assert.equal(await tab.value("#example"), "palindrome");
  assert.equal(tab.warnings, 0);
});

for (const [fault, method, cause] of [
  ["SecurityError", "IDBFactory.prototype.open", /refuses/],
  ["QuotaExceededError", "IDBObjectStore.prototype.put", /no room/],
] as const) {
  visit(`after a ${fault} the page says so, and warns before it is left`, async (tab) => {
    await tab.page.evaluateOnNewDocument(
      `${method} = () => { throw new DOMException("", "${fault}"); }`,
    );
    await tab.open();
    // A page may warn only a visitor who has touched it.
    await tab.click("#editor");
    await tab.edit(version("unsaved"));
    await tab.shows("#saving", cause);
    await tab.select("#example", "parity");
    await go(tab, -1);
    await holds(tab, version("unsaved"));
    assert.match(await tab.text("#saving"), /not saved/);
    await tab.reload();
    assert.equal(tab.warnings, 1);
  });
}
