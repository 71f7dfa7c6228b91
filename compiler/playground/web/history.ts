// The browser's history. Each entry has the key of a work as its state, and a link as its address.
// The key comes first, since the address lags behind the typing and cannot hold every machine.

import type { Catalogue, Result } from "./api";
import { readLink, writeLink } from "./link";
import { notify } from "./messages";
import type { Entry, Store } from "./store";
import type { Work } from "./work";

/** In milliseconds. Browsers limit how often the address may change. */
const PAUSE = 300;

export class History {
  #present: Entry | undefined;
  /** Counts the moves, so that a slow one gives way to a later one. */
  #turn = 0;
  #timer: number | undefined;

  /** `show` hears of each work that takes the place of another. */
  constructor(
    private readonly catalogue: Catalogue,
    private readonly store: Store,
    private readonly show: (work: Work) => void,
  ) {
    window.addEventListener("popstate", () => this.arrive());
  }

  get present(): Entry {
    if (!this.#present) throw new Error("no work is open yet");
    return this.#present;
  }

  /** Opens what the browser's entry stands for: on loading, Back, Forward or a pasted link. */
  async arrive(): Promise<void> {
    const turn = ++this.#turn;
    clearTimeout(this.#timer);
    const found = await this.#find(history.state, location.hash.slice(1));
    const entry =
      "ok" in found ? found : this.#present ? { ok: this.#present } : await this.#last();
    if (turn !== this.#turn) return;
    if ("ok" in entry) {
      history.replaceState(entry.ok.key, "");
      this.#enter(entry.ok);
    }
    if ("error" in found) notify(found.error);
  }

  /** Opens a work in a new entry. */
  push(entry: Entry): void {
    history.pushState(entry.key, "", "#");
    this.#enter(entry);
  }

  /** Changes the present work, and saves it. */
  amend(change: Partial<Work>): void {
    const { key, work } = this.present;
    this.#present = { key, work: { ...work, ...change } };
    this.store.save(this.#present);
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.updateAddress(), PAUSE);
  }

  /** Tells whether the address now holds the work. If it is too large, the address is left bare. */
  async updateAddress(): Promise<"written" | "too large" | "outdated"> {
    const [entry, turn] = [this.present, this.#turn];
    const link = await writeLink(entry.work, this.catalogue);
    if (entry !== this.#present || turn !== this.#turn) return "outdated";
    if (history.state !== entry.key) return "outdated";
    history.replaceState(entry.key, "", `#${link ?? ""}`);
    return link === null ? "too large" : "written";
  }

  #enter(entry: Entry): void {
    this.#turn++;
    this.#present = entry;
    this.show(entry.work);
    this.updateAddress();
  }

  async #find(key: unknown, link: string): Promise<Result<Entry>> {
    const entry = typeof key === "string" && (await this.store.take(key));
    if (entry) return { ok: entry };
    return link ? this.#follow(link) : this.#last();
  }

  /** The work that was saved last, or else that of a first visit. */
  async #last(): Promise<Result<Entry>> {
    const [last] = await this.store.list();
    const entry = last && (await this.store.take(last.key));
    return entry ? { ok: entry } : this.#follow("");
  }

  async #follow(link: string): Promise<Result<Entry>> {
    const read = await readLink(link, this.catalogue);
    return "ok" in read ? { ok: this.store.hold(read.ok) } : read;
  }
}
