// Files, links, and the controls of the work.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ENDS_IN_B, linkTo, ROOT } from "./fixtures";
import { eventually, type Tab } from "./tab";
import { PHONE, visit } from "./visit";

function values(tab: Tab, ...selectors: string[]): Promise<string[]> {
  return Promise.all(selectors.map((it) => tab.value(it)));
}

visit("a new machine works, and can be renamed and saved as a file", async (tab) => {
  await tab.open();
  await tab.click("#new");
  assert.equal(await tab.conclusion(), "verified");
  assert.deepEqual(await tab.texts("#messages .warning"), []);
  await tab.fill("#name", "mine.yaml");
  const { name, bytes } = await tab.download("#save");
  assert.deepEqual([name, bytes.toString()], ["mine.yaml", await tab.machine()]);
  assert.equal(await tab.text("#notice"), "");
});

visit("settings that outrank the file are not passed off as the file's", async (tab) => {
  await tab.open("example=palindrome&accept=reject");
  await tab.download("#save");
  assert.match(await tab.text("#notice"), /without your settings/);
  assert.equal(await tab.text("#about"), "");

  await tab.click("#accept-boxes input:checked");
  await tab.shows("#notice", /the file says which accept/);
  await tab.shows("#about", /palindromes/);
});

visit("a dropped file opens, in another format or encoding", async (tab) => {
  await tab.open();
  await tab.drop("mirror.tm", readFileSync(join(ROOT, "machines/mirror.tm")));
  assert.equal(await tab.conclusion(), "verified");
  await tab.drop("beaver.txt", "1RB1LB_1LA1RZ");
  assert.equal(await tab.conclusion(), "verified");
  await tab.drop("wide.yaml", Buffer.from(`\ufeff${ENDS_IN_B}`, "utf16le"));
  assert.equal(await tab.conclusion(), "verified");
  assert.equal(await tab.machine(), ENDS_IN_B);

  await tab.drop("picture.png", Buffer.from([137, 80, 78, 71, 0, 0]));
  assert.match(await tab.text("#notice"), /picture.png is not text/);
  assert.equal(await tab.value("#name"), "wide.yaml");
});

visit("a link carries the whole work, and another machine resets how to read it", async (tab) => {
  await tab.open();
  await tab.edit(ENDS_IN_B);
  await tab.select("#template", "head");
  await tab.select("#level", "2");
  await tab.enter("bb");
  await tab.click("#reading summary");
  await tab.fill("#alphabet", "ba");
  await tab.fill("#output", "1");
  await tab.fill("#accept", 'accept,"a, ""b"""');
  await tab.select("#tape", "one-way");
  await tab.click("#nondeterministic");
  await tab.click("#share");
  await tab.shows("#notice", /^Copied/);
  await tab.focus(".cm-content");
  await tab.press("Control+a", "Control+v");
  assert.equal(await tab.text("#notice"), "");
  const link = new URL(await tab.machine()).hash.slice(1);
  assert.deepEqual(new URLSearchParams(link).getAll("accept"), ["accept", 'a, "b"']);

  await tab.open(link);
  assert.equal(await tab.machine(), ENDS_IN_B);
  assert.deepEqual(await values(tab, "#template", "#level", "#word"), ["head", "2", "bb"]);
  const reading = () => values(tab, "#alphabet", "#accept", "#output", "#tape");
  assert.deepEqual(await reading(), ["ba", 'accept, "a, ""b"""', "", "one-way"]);
  assert.ok(await tab.isVisible("#nondeterministic:checked"));

  await tab.select("#example", "parity");
  assert.deepEqual(await reading(), ["", "", "", ""]);
  assert.deepEqual(await tab.texts("#nondeterministic:checked"), []);
});

visit("the links of the first release open", async (tab) => {
  await tab.open(
    "template=head&level=2&word=bb&name=b.yaml&machine=eJwliTEKgDAQBPt7xXZpfMG-wcof7ElQMUgwZxX8u2CaYYY5rvoEITeVusvzCC-6TiIhWQvdgRaKTNzHtoeFvGQaRhJdxDLBfyYkos9EUYv3NfxCdCf6Qmhdcx1jKO0DD0gpcg",
  );
  assert.equal(await tab.machine(), ENDS_IN_B);
  const settings = () => values(tab, "#name", "#template", "#level", "#word");
  assert.deepEqual(await settings(), ["b.yaml", "head", "2", "bb"]);
  assert.deepEqual(await tab.verdicts(), ["The machine accepts", "The system accepts"]);

  await tab.open("template=figure2&word=&example=parity");
  assert.deepEqual(await settings(), ["parity.yaml", "figure2", "", ""]);
});

visit("a bad link is refused with its cause", async (tab) => {
  for (const [link, cause] of [
    [linkTo("a.yaml", ENDS_IN_B).slice(0, -9), /damaged/],
    [linkTo("a.yaml", "#".repeat(5e6)), /too large a machine/],
    ["example=nothing", /unknown example/],
    ["example=parity&level=99", /level/],
    ["example=parity&tape=round", /tape/],
  ] as const) {
    await tab.open(link);
    assert.match(await tab.text("#notice"), cause);
    assert.equal(await tab.value("#example"), "palindrome");
  }
});

visit("undo takes back an edit, but never the opening of a machine", async (tab) => {
  await tab.open(linkTo("a.yaml", ENDS_IN_B));
  await tab.focus(".cm-content");
  await tab.press("x");
  await eventually(async () => assert.equal(await tab.machine(), `x${ENDS_IN_B}`));
  await tab.press("Control+z", "Control+z");
  assert.equal(await tab.machine(), ENDS_IN_B);

  await tab.select("#example", "parity");
  await tab.press("Control+z");
  assert.match(await tab.machine(), /even number of 1s/);
});

visit(
  "no menu cuts its value on a phone",
  async (tab) => {
    await tab.open(linkTo("a.yaml", ENDS_IN_B));
    await tab.fill("#name", "b.yaml");
    await tab.click("#new");
    await tab.click("#reading summary");
    await tab.find("#saved:not([hidden])");
    for (const menu of ["#example", "#template", "#level", "#tape", "#saved"]) {
      const [width, needed] = await tab.page.$eval(`select${menu}` as "select", (select) => {
        const copy = select.cloneNode(true) as HTMLSelectElement;
        // The saved machines are never its value.
        if (copy.id === "saved") copy.replaceChildren(new Option(copy.options[0]?.text));
        copy.style.cssText = "position: absolute; width: max-content; max-width: none";
        select.after(copy);
        const widths = [select.offsetWidth, copy.offsetWidth] as const;
        copy.remove();
        return widths;
      });
      assert.ok(width >= needed, `${menu} has ${width} px of ${needed}`);
    }
    assert.equal(await tab.page.$eval("html", (it) => it.scrollWidth - it.clientWidth), 0);
  },
  PHONE,
);
