// The works that the browser keeps, in IndexedDB, which has room for many megabytes.
//
// A tab writes only under keys that it has locked. Of another tab's work it takes a copy.

import type { Work } from "./work";

export interface Entry {
  key: string;
  work: Work;
}

export interface Saved extends Entry {
  /** In milliseconds since 1970. */
  time: number;
}

export type Saving = "saved" | "saving" | "refused" | "full";

export class Store {
  readonly #database = connect();
  /** This tab's works, saved or not. */
  readonly #held = new Map<string, Work>();
  /** The works whose last write is under way or has failed. */
  readonly #unsaved = new Map<string, Saving>();

  constructor(private readonly onChange: () => void) {}

  /** How the work under a key fares. */
  saving(key: string): Saving {
    return this.#unsaved.get(key) ?? "saved";
  }

  /** What would be lost with this tab. */
  get unsaved(): Work[] {
    return [...this.#unsaved.keys()].flatMap((key) => this.#held.get(key) ?? []);
  }

  /** The newest comes first. */
  async list(): Promise<Saved[]> {
    const all = this.#transact<Saved[]>("readonly", (works) => works.getAll());
    return (await all.catch(() => [])).sort((a, b) => b.time - a.time);
  }

  /** Gives a work a key, and does not save it yet. */
  hold(work: Work): Entry {
    const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
    lock(key);
    this.#held.set(key, work);
    return { key, work };
  }

  /** The work under a key. It comes with a new key if another tab has this one. */
  async take(key: string): Promise<Entry | undefined> {
    const work = this.#held.get(key);
    if (work) return { key, work };
    const isLocked = await lock(key);
    const request = this.#transact<Saved | undefined>("readonly", (works) => works.get(key));
    const saved = await request.catch(() => undefined);
    if (!saved) return undefined;
    if (!isLocked) return this.hold(saved.work);
    this.#held.set(key, saved.work);
    return { key, work: saved.work };
  }

  async save({ key, work }: Entry): Promise<void> {
    this.#held.set(key, work);
    if (!this.#unsaved.has(key)) this.#unsaved.set(key, "saving");
    this.onChange();
    const saved: Saved = { key, work, time: Date.now() };
    const fault = await this.#transact("readwrite", (works) => works.put(saved)).then(
      () => undefined,
      (error) => (error?.name === "QuotaExceededError" ? "full" : "refused"),
    );
    if (fault) this.#unsaved.set(key, fault);
    else if (this.#held.get(key) === work) this.#unsaved.delete(key);
    this.onChange();
  }

  /** The tab still holds the work, for its history. Tells whether the browser has let it go. */
  forget(key: string): Promise<boolean> {
    this.#unsaved.delete(key);
    return this.#transact("readwrite", (works) => works.delete(key)).then(
      () => true,
      () => false,
    );
  }

  async #transact<T>(
    mode: IDBTransactionMode,
    ask: (works: IDBObjectStore) => IDBRequest<T>,
  ): Promise<T> {
    const transaction = (await this.#database).transaction("works", mode);
    const request = ask(transaction.objectStore("works"));
    // Left to itself it would commit only after an answer, which a closing page never gets.
    transaction.commit();
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }
}

function connect(): Promise<IDBDatabase> {
  const database = new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open("consfree");
    request.onupgradeneeded = () => request.result.createObjectStore("works", { keyPath: "key" });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  // A refusal is told when there is something to save.
  database.catch(() => {});
  return database;
}

/** Locks a key until the tab leaves the page. It fails if another has it, or there are no locks. */
function lock(key: string): Promise<boolean> {
  return new Promise<boolean>((resolve, reject) => {
    const keep = (granted: Lock | null) => {
      resolve(granted !== null);
      return granted && new Promise(() => {});
    };
    navigator.locks.request(`consfree ${key}`, { ifAvailable: true }, keep).catch(reject);
  }).catch(() => false);
}
