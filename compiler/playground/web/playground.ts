// From the visitor's work to the parts of the page that show something of it.

import { decider } from "./activity";
import type { Catalogue, Message } from "./api";
import * as cells from "./cells";
import { byId } from "./dom";
import * as downloads from "./downloads";
import { showMessages } from "./messages";
import * as player from "./player";
import * as run from "./run";
import * as system from "./system";
import * as why from "./why";
import { type Change, Workspace } from "./workspace";

/** Work starts after this many milliseconds with no typing. */
const PAUSE = 400;

export class Playground {
  readonly #workspace: Workspace;
  #timer: number | undefined;
  /** The input letters of the system that is shown, unless that is outdated. */
  #letters: string | undefined;

  constructor(private readonly catalogue: Catalogue) {
    this.#workspace = new Workspace(catalogue, (change) => this.#follow(change));
    byId("verify").onclick = () =>
      this.#letters === undefined
        ? this.#follow({ of: "settings", isTyping: false })
        : system.verify(this.#workspace.work);
    cells.listen(
      (place) => {
        player.goTo(place.step);
        why.explain(this.#workspace.work, place);
      },
      (place) => player.goTo(place.step),
    );
  }

  start(): Promise<void> {
    return this.#workspace.start();
  }

  #follow({ of, isTyping }: Change): void {
    if (of === "all") byId("states").replaceChildren();
    if (of !== "word" || this.#letters === undefined) this.#outdate();
    run.outdate();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#update(), isTyping ? PAUSE : 0);
  }

  #outdate(): void {
    this.#letters = undefined;
    byId("messages").inert = true;
    system.outdate();
    downloads.outdate();
  }

  /** A new word keeps the system, unless it changes an alphabet that is only inferred. */
  async #update(): Promise<void> {
    const { work } = this.#workspace;
    const letters = await decider.ask("Compiling", (calls) => calls.load(work));
    if (!letters) return;
    if ("error" in letters) return this.#fail(letters.error);
    if (letters.ok !== this.#letters) {
      this.#outdate();
      const overview = await decider.about(work, "Compiling", (calls) => calls.overview());
      if (!overview) return;
      if ("error" in overview) return this.#fail(overview.error);
      const { notes, sample, states } = overview.ok;
      this.#letters = letters.ok;
      this.#tell(notes);
      this.#workspace.showSample(sample);
      this.#workspace.showMachine({ letters: [...letters.ok], states });
      system.show(overview.ok);
      system.verify(work);
      downloads.offer(work, this.catalogue.formats);
    }
    run.start(work);
  }

  #fail(error: Message): void {
    this.#outdate();
    this.#tell([error]);
    system.fail(error);
    run.hide();
  }

  #tell(messages: Message[]): void {
    const { editor } = this.#workspace;
    editor.mark(messages);
    byId("messages").inert = false;
    showMessages(byId("messages"), messages, (it) => editor.goTo(it));
  }
}
