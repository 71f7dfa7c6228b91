// From the visitor's work to jobs, and from their answers to the page.

import { engines, explorer, verifier, writer } from "./activity";
import type { Catalogue, Place } from "./api";
import * as cells from "./cells";
import { byId } from "./dom";
import { download } from "./files";
import { showMessages } from "./messages";
import * as player from "./player";
import * as run from "./run";
import * as system from "./system";
import * as why from "./why";
import { type Change, Workspace } from "./workspace";

/** Work starts after this many milliseconds with no typing. */
const PAUSE = 400;

const format = byId("format", HTMLSelectElement);

export class Playground {
  readonly #workspace: Workspace;
  #timer: number | undefined;

  constructor(private readonly catalogue: Catalogue) {
    this.#workspace = new Workspace(catalogue, (change) => this.#follow(change));
    format.append(...catalogue.formats.map(({ name }) => new Option(name)));
    byId("verify").onclick = () =>
      byId("results").hidden ? this.#compileAfter(0) : this.#verify();
    byId("download").onclick = () => this.#download();
    cells.listen(
      (place) => this.#explain(place),
      (place) => player.goTo(place.step),
    );
  }

  start(): Promise<void> {
    return this.#workspace.start();
  }

  #follow({ of, isTyping }: Change): void {
    const delay = isTyping ? PAUSE : 0;
    if (of === "all") byId("states").replaceChildren();
    if (of === "word") this.#runAfter(delay);
    else this.#compileAfter(delay);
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
    explorer.cancel();
    run.outdate();
    this.#after(delay, () => this.#run());
  }

  async #compile(): Promise<void> {
    const { settings, editor } = this.#workspace;
    const answer = await explorer.ask("Compiling", (calls) => calls.load(settings));
    if (!answer) return;
    const messages = "ok" in answer ? answer.ok.notes : [answer.error];
    editor.mark(messages);
    showMessages(byId("messages"), messages, (it) => editor.goTo(it));
    system.show(answer);
    if ("error" in answer) return;
    this.#workspace.showSample(answer.ok.sample);
    this.#run();
    this.#verify();
  }

  async #run(): Promise<void> {
    const { settings, word } = this.#workspace;
    const answer = await explorer.about(settings, "Rewriting", (calls) => calls.run(word));
    if (answer) run.show(answer);
  }

  async #verify(): Promise<void> {
    system.awaitVerification();
    const { settings } = this.#workspace;
    const answer = await verifier.about(settings, "Verifying", (calls) => calls.verify());
    if (answer) system.showVerification(answer);
  }

  async #explain(place: Place): Promise<void> {
    const { settings, word } = this.#workspace;
    player.goTo(place.step);
    why.wait(place);
    const answer = await explorer.about(settings, "Deriving", (calls) => calls.why(word, place));
    if (answer) why.show(place, answer);
  }

  async #download(): Promise<void> {
    const chosen = this.catalogue.formats[format.selectedIndex];
    if (!chosen) return;
    const { settings } = this.#workspace;
    const answer = await writer.about(settings, "Writing", (calls) => calls.write(chosen.name));
    if (!answer) return;
    showMessages(byId("download-messages"), "ok" in answer ? answer.ok.notes : [answer.error]);
    const stem = settings.name.replace(/\.[^.]*$/, "") || "system";
    if ("ok" in answer) download(`${stem}.${chosen.extension}`, answer.ok.text);
  }
}
