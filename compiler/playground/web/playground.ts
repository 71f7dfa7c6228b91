// From the visitor's choices to jobs, and from their answers to the page.

import { engines, explorer, verifier, writer } from "./activity";
import type { Catalogue, Place, Settings } from "./api";
import * as cells from "./cells";
import { byId } from "./dom";
import { Editor } from "./editor";
import { download, onDrop, readFile } from "./files";
import { type Choices, exampleOf, LEVELS, readLink, writeLink } from "./link";
import { message, notify, showMessages } from "./messages";
import * as player from "./player";
import * as run from "./run";
import * as system from "./system";
import * as why from "./why";

/** Work starts after this many milliseconds with no typing. */
const PAUSE = 400;

const example = byId("example", HTMLSelectElement);
const template = byId("template", HTMLSelectElement);
const level = byId("level", HTMLSelectElement);
const format = byId("format", HTMLSelectElement);
const word = byId("word", HTMLInputElement);
const picker = byId("picker", HTMLInputElement);

export class Playground {
  readonly #editor = new Editor(byId("editor"), () => this.#compileAfter(PAUSE));
  #name = "";
  /** Until the visitor gives a word, it follows the machine's sample. */
  #hasOwnWord = false;
  #timer: number | undefined;
  #linksWritten = 0;

  constructor(private readonly catalogue: Catalogue) {
    const { examples, templates, formats } = catalogue;
    example.append(...examples.map(({ name }) => new Option(name)));
    template.append(...templates.map((name) => new Option(name)));
    level.append(...LEVELS.map((number) => new Option(String(number))));
    format.append(...formats.map(({ name }) => new Option(name)));

    example.onchange = () => {
      const chosen = examples.find(({ name }) => name === example.value);
      if (chosen) this.#openMachine(chosen.file, chosen.text);
    };
    template.onchange = level.onchange = () => this.#compileAfter(0);
    word.oninput = () => this.#runAfter(PAUSE);
    byId("word-form").onsubmit = (event) => {
      event.preventDefault();
      this.#runAfter(0);
    };
    byId("open").onclick = () => picker.click();
    picker.onchange = () => {
      if (picker.files?.[0]) this.#openFile(picker.files[0]);
      picker.value = "";
    };
    onDrop((file) => this.#openFile(file));
    byId("verify").onclick = () =>
      byId("results").hidden ? this.#compileAfter(0) : this.#verify();
    byId("share").onclick = () => this.#share();
    byId("download").onclick = () => this.#download();
    cells.listen(
      (place) => this.#explain(place),
      (place) => player.goTo(place.step),
    );
    window.onhashchange = () => this.openLink(location.hash.slice(1));
  }

  async openLink(link: string): Promise<void> {
    const answer = await readLink(link, this.catalogue);
    if ("ok" in answer) return this.#open(answer.ok);
    if (link && !this.#name) await this.openLink("");
    notify(answer.error);
  }

  get #settings(): Settings {
    const chosen = level.value ? Number(level.value) : null;
    return { name: this.#name, text: this.#editor.text, template: template.value, level: chosen };
  }

  async #openFile(file: File): Promise<void> {
    const answer = await readFile(file);
    if ("error" in answer) return notify(answer.error);
    this.#openMachine(file.name, answer.ok.text);
    notify(...answer.ok.notes);
  }

  #openMachine(name: string, text: string): void {
    this.#open({ name, text, template: template.value, level: null, word: null });
  }

  #open(choices: Choices): void {
    this.#name = choices.name;
    this.#editor.text = choices.text;
    this.#hasOwnWord = choices.word !== null;
    template.value = choices.template;
    level.value = String(choices.level ?? "");
    word.value = choices.word ?? "";
    byId("name").textContent = choices.name;
    byId("states").replaceChildren();
    notify();
    this.#compileAfter(0);
  }

  #after(delay: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(action, delay);
  }

  #compileAfter(delay: number): void {
    for (const engine of engines) engine.cancel();
    system.outdate();
    run.outdate();
    this.#after(delay, () => this.#compile());
  }

  #runAfter(delay: number): void {
    this.#hasOwnWord = true;
    explorer.cancel();
    run.outdate();
    this.#after(delay, () => this.#run());
  }

  async #compile(): Promise<void> {
    const settings = this.#settings;
    const known = exampleOf(settings, this.catalogue);
    example.value = known?.name ?? "";
    byId("about").textContent = known?.summary ?? "";
    this.#updateAddress();

    const answer = await explorer.ask("Compiling", (calls) => calls.load(settings));
    if (!answer) return;
    const messages = "ok" in answer ? answer.ok.notes : [answer.error];
    this.#editor.mark(messages);
    showMessages(byId("messages"), messages, (it) => this.#editor.goTo(it));
    system.show(answer);
    if ("error" in answer) return;
    if (!this.#hasOwnWord) word.value = answer.ok.sample ?? "";
    this.#run();
    this.#verify();
  }

  async #run(): Promise<void> {
    const letters = word.value;
    this.#updateAddress();
    const answer = await explorer.about(this.#settings, "Rewriting", (calls) => calls.run(letters));
    if (answer) run.show(answer);
  }

  async #verify(): Promise<void> {
    system.awaitVerification();
    const answer = await verifier.about(this.#settings, "Verifying", (calls) => calls.verify());
    if (answer) system.showVerification(answer);
  }

  async #explain(place: Place): Promise<void> {
    const letters = word.value;
    player.goTo(place.step);
    why.wait(place);
    const answer = await explorer.about(this.#settings, "Deriving", (calls) =>
      calls.why(letters, place),
    );
    if (answer) why.show(place, answer);
  }

  async #download(): Promise<void> {
    const chosen = this.catalogue.formats[format.selectedIndex];
    if (!chosen) return;
    const answer = await writer.about(this.#settings, "Writing", (calls) =>
      calls.write(chosen.name),
    );
    if (!answer) return;
    showMessages(byId("download-messages"), "ok" in answer ? answer.ok.notes : [answer.error]);
    const stem = this.#name.replace(/\.[^.]*$/, "") || "system";
    if ("ok" in answer) download(`${stem}.${chosen.extension}`, answer.ok.text);
  }

  /** Tells whether the choices fit in the address. If not, it is left bare and not outdated. */
  async #updateAddress(): Promise<boolean> {
    const turn = ++this.#linksWritten;
    const choices = { ...this.#settings, word: this.#hasOwnWord ? word.value : null };
    const link = await writeLink(choices, this.catalogue);
    if (turn === this.#linksWritten) history.replaceState(null, "", `#${link ?? ""}`);
    return link !== null;
  }

  async #share(): Promise<void> {
    if (!(await this.#updateAddress())) {
      return notify(message("error", "This is too large for a link.", "Send the file instead."));
    }
    const hint = location.protocol === "file:" ? FROM_DISK : undefined;
    try {
      await navigator.clipboard.writeText(location.href);
      notify(message("note", "Copied. The link holds the machine, settings and word.", hint));
    } catch {
      notify(message("note", "Copy this page’s address: it holds the machine.", hint));
    }
  }
}

const FROM_DISK =
  "This page is on your disk, so others must put the part from `#` on after theirs.";
