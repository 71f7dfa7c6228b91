// A worker that does one job at a time. The only way to interrupt wasm is to end its worker, so
// every job names the work that it is about, and a new worker can take over at any moment.

import { proxy, type Remote, wrap } from "comlink";
import type { Progress, Result } from "./api";
import { fromBase64, inflate } from "./bytes";
import { byId } from "./dom";
import { message } from "./messages";
import type { Work } from "./work";
import type { Calls } from "./worker";

declare const WORKER_SOURCE: string;

const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
/** Compiled once, for all workers. */
let wasm: Promise<WebAssembly.Module> | undefined;

type Question<T> = (calls: Remote<Calls>) => Promise<Result<T>>;
/** A job that was cancelled has no answer, since nobody wants it any more. */
export type Answer<T> = Result<T> | undefined;

export interface Job {
  label: string;
  progress?: Progress;
}

export const STOPPED = message("note", "Stopped before there was an answer.");

export class Engine {
  #thread: { worker: Worker; calls: Remote<Calls>; ready: Promise<void> } | undefined;
  #job: (Job & { settle: (answer: Answer<never>) => void }) | undefined;

  constructor(private readonly onChange: () => void) {}

  get job(): Job | undefined {
    return this.#job;
  }

  /** Cancels the job in hand, and starts this one. */
  ask<T>(label: string, question: Question<T>): Promise<Answer<T>> {
    this.cancel();
    return new Promise((resolve) => {
      const settle = (answer: Answer<T>) => {
        this.#job = undefined;
        this.onChange();
        resolve(answer);
      };
      const job = { label, settle };
      this.#job = job;
      this.onChange();
      this.#answer(question).then(
        (answer) => this.#job === job && settle(answer),
        (error) => this.#job === job && this.#abort(crash(error)),
      );
    });
  }

  /** Asks about the system that this work gives. */
  about<T>(work: Work, label: string, question: Question<T>): Promise<Answer<T>> {
    return this.ask(label, async (calls) => {
      const loaded = await calls.load(work);
      return "error" in loaded ? loaded : question(calls);
    });
  }

  cancel(): void {
    this.#abort(undefined);
  }

  stop(): void {
    this.#abort({ error: STOPPED });
  }

  #abort(answer: Answer<never>): void {
    if (!this.#job) return;
    this.#thread?.worker.terminate();
    this.#thread = undefined;
    this.#job.settle(answer);
  }

  async #answer<T>(question: Question<T>): Promise<Result<T>> {
    this.#thread ??= this.#spawn();
    const { calls, ready } = this.#thread;
    await ready;
    return question(calls);
  }

  #spawn() {
    const worker = new Worker(source);
    const calls = wrap<Calls>(worker);
    const isCurrent = () => this.#thread?.worker === worker;
    worker.onerror = (event) => isCurrent() && this.#abort(crash(event.message));
    const report = (progress: Progress) => {
      if (!isCurrent() || !this.#job) return;
      this.#job.progress = progress;
      this.onChange();
    };
    wasm ??= inflate(fromBase64(byId("wasm").textContent ?? ""), "gzip").then(WebAssembly.compile);
    return { worker, calls, ready: wasm.then((module) => calls.start(module, proxy(report))) };
  }
}

/** Browsers differ in how they word a full stack. The libraries keep to their limit on memory. */
function crash(cause: unknown): Result<never> {
  const title = /stack|recursion/i.test(String(cause))
    ? "Gave up: the computation nests more deeply than this browser allows."
    : `Gave up: the computation broke off (${cause}).`;
  const hint = "Try a shorter word, a lower level or the zipper. The command line has more room.";
  return { error: message("error", title, hint) };
}
