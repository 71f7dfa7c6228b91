// The visitor's work and its controls. It tells the rest of the page when the work changes.

import type { Catalogue } from "./api";
import { byId } from "./dom";
import { Editor } from "./editor";
import { download, onDrop, readFile } from "./files";
import { History } from "./history";
import { message, notify, showMessages } from "./messages";
import * as reading from "./reading";
import { Store } from "./store";
import {
  exampleOf,
  isOverridden,
  LEVELS,
  LONGEST_NAME,
  NEW_MACHINE,
  TIMES,
  type Work,
  workOn,
} from "./work";

export interface Change {
  /** `all` is another work. The text and its name count as settings. */
  of: "all" | "settings" | "word";
  /** Whether more is likely to follow at once. */
  isTyping: boolean;
}

const example = byId("example", HTMLSelectElement);
const saved = byId("saved", HTMLSelectElement);
const name = byId("name", HTMLInputElement);
const template = byId("template", HTMLSelectElement);
const level = byId("level", HTMLSelectElement);
const time = byId("time", HTMLSelectElement);
const word = byId("word", HTMLInputElement);
const picker = byId("picker", HTMLInputElement);

export class Workspace {
  readonly editor = new Editor(byId("editor"), (text) => this.#amend({ text }, true));
  readonly #store = new Store(() => this.#showSaving());
  readonly #history: History;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly onChange: (change: Change) => void,
  ) {
    this.#history = new History(catalogue, this.#store, (work) => this.#show(work));
  }

  /** Opens the first work: this tab's, the address's, the last one saved, or an example. */
  async start(): Promise<void> {
    example.append(...this.catalogue.examples.map((it) => new Option(it.name)));
    template.append(...this.catalogue.templates.map((it) => new Option(it)));
    level.append(...LEVELS.map((it) => new Option(String(it))));
    time.append(...TIMES.map((it) => new Option(it)));
    this.#listenToSettings();
    await this.#history.arrive();
    this.#listenToCommands();
    for (const part of document.querySelectorAll<HTMLElement>(".workspace")) part.inert = false;
  }

  get work(): Work {
    return this.#history.present.work;
  }

  /** Until the visitor gives a word, it follows the machine's sample. */
  showSample(sample: string | null): void {
    if (this.work.word === null) word.value = sample ?? "";
  }

  /** Shows in the controls what was read. It stays until the next call, or the next machine. */
  showMachine(machine: reading.Outline): void {
    reading.showMachine(machine);
  }

  #listenToSettings(): void {
    name.maxLength = LONGEST_NAME;
    name.oninput = () => this.#amend({ name: name.value.trim() || "machine" }, true);
    template.onchange = () => this.#amend({ template: template.value }, false);
    level.onchange = () => this.#amend({ level: Number(level.value) || null }, false);
    time.onchange = () => this.#amend({ time: TIMES[time.selectedIndex - 1] ?? null }, false);
    reading.listen((change, isTyping) => this.#amend(change, isTyping));
    word.oninput = () => this.#amend({ word: word.value }, true);
    byId("word-form").onsubmit = (event) => {
      event.preventDefault();
      this.onChange({ of: "word", isTyping: false });
    };
  }

  #listenToCommands(): void {
    example.onchange = () => {
      const chosen = this.catalogue.examples.find((it) => it.name === example.value);
      if (chosen) this.#open(chosen.file, chosen.text);
    };
    saved.onchange = () => this.#reopen(saved.value);
    byId("new").onclick = () => this.#new();
    byId("open").onclick = () => picker.click();
    picker.onchange = () => {
      if (picker.files?.[0]) this.#openFile(picker.files[0]);
      picker.value = "";
    };
    onDrop((file) => this.#openFile(file));
    byId("save").onclick = () => this.#save();
    byId("forget").onclick = () => this.#forget();
    byId("share").onclick = () => this.#share();
    window.addEventListener("focus", () => this.#listSaved());
    window.addEventListener("beforeunload", (event) => {
      const isAtRisk = this.#store.unsaved.some((work) => !exampleOf(work, this.catalogue));
      if (isAtRisk) event.preventDefault();
    });
  }

  #amend(change: Partial<Work>, isTyping: boolean): void {
    this.#history.amend(change);
    this.#announce({ of: "word" in change ? "word" : "settings", isTyping });
  }

  #show(work: Work): void {
    this.editor.open(work.text);
    name.value = work.name;
    template.value = work.template;
    level.value = String(work.level ?? "");
    time.value = work.time ?? "";
    word.value = work.word ?? "";
    reading.show(work);
    this.#showSaving();
    this.#listSaved();
    this.#announce({ of: "all", isTyping: false });
  }

  #announce(change: Change): void {
    const known = exampleOf(this.work, this.catalogue);
    example.value = known?.name ?? "";
    byId("about").textContent =
      known && !isOverridden(this.work) ? `This example: ${known.summary}.` : "";
    byId("forget").hidden = known !== undefined;
    document.title = `${this.work.name} · consfree playground`;
    notify();
    this.onChange(change);
  }

  #open(file: string, text: string): void {
    this.#history.push(this.#store.hold(workOn(file, text, this.work.template)));
  }

  #new(): void {
    this.#open("machine.yaml", NEW_MACHINE);
  }

  async #openFile(file: File): Promise<void> {
    const answer = await readFile(file);
    if ("error" in answer) return notify(answer.error);
    this.#open(file.name, answer.ok.text);
    this.#store.save(this.#history.present);
    notify(...answer.ok.notes);
  }

  #save(): void {
    download(this.work.name, this.work.text);
    if (!isOverridden(this.work)) return;
    const title = "The file has the text alone, without your settings in “How to read the file”.";
    notify(message("warning", title, "They stay in this browser, and “Copy link” holds them too."));
  }

  async #reopen(key: string): Promise<void> {
    saved.value = "";
    const entry = await this.#store.take(key);
    if (!entry) return notify(message("error", "Another tab has deleted this machine."));
    this.#history.push(entry);
    this.#store.save(entry);
  }

  async #forget(): Promise<void> {
    const { key, work } = this.#history.present;
    if (!(await this.#store.forget(key))) {
      return notify(message("error", "The browser refuses the page its storage."));
    }
    this.#new();
    const hint = "Back shows it again, and an edit then saves it anew.";
    notify(message("note", `\`${work.name}\` is no longer saved in this browser.`, hint));
  }

  async #listSaved(): Promise<void> {
    const others = (await this.#store.list()).filter(
      ({ key, work }) => key !== this.#history.present.key && !exampleOf(work, this.catalogue),
    );
    const style = { dateStyle: "medium", timeStyle: "short" } as const;
    saved.length = 1;
    for (const { key, work, time } of others) {
      saved.add(new Option(`${work.name}, ${new Date(time).toLocaleString("en", style)}`, key));
    }
    saved.hidden = others.length === 0;
  }

  #showSaving(): void {
    const state = this.#store.saving(this.#history.present.key);
    const box = byId("saving");
    if (box.dataset.state === state) return;
    box.dataset.state = state;
    const cause = state === "full" ? "has no room left for it" : "refuses the page its storage";
    const title = `Your work is not saved: the browser ${cause}.`;
    const warning = message("warning", title, "Save it as a file before you leave.");
    showMessages(box, state === "full" || state === "refused" ? [warning] : []);
  }

  async #share(): Promise<void> {
    const work = this.work;
    const address = await this.#history.updateAddress();
    if (address === "outdated") return;
    if (address === "too large") {
      return notify(message("error", "This is too large for a link.", "Send the file instead."));
    }
    let title = "Copied. The link holds the machine, settings and word.";
    try {
      await navigator.clipboard.writeText(location.href);
    } catch {
      title = "Copy this page’s address: it holds the machine.";
    }
    const hint = location.protocol === "file:" ? FROM_DISK : undefined;
    if (work === this.work) notify(message("note", title, hint));
  }
}

const FROM_DISK =
  "This page is on your disk, so others must put the part from `#` on after theirs.";
