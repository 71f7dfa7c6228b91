// The worker: the Rust side's calls block, so they run here.

import { expose } from "comlink";
import init, { catalogue, Session } from "consfree";
import type * as api from "./api";

const MILLISECONDS_BETWEEN_REPORTS = 100;

let session: Session;
let loaded: { settings: string; result: api.Result<api.Loaded> } | undefined;

const calls = {
  async start(wasm: BufferSource, report: (progress: api.Progress) => void): Promise<void> {
    await init({ module_or_path: wasm });
    let last = 0;
    session = new Session((progress: string) => {
      if (performance.now() - last < MILLISECONDS_BETWEEN_REPORTS) return;
      last = performance.now();
      report(JSON.parse(progress));
    });
  },
  catalogue: (): api.Result<api.Catalogue> => ({ ok: JSON.parse(catalogue()) }),
  /** Costs nothing if these are the settings of the last call. */
  load(wanted: api.Settings): api.Result<api.Loaded> {
    const settings = JSON.stringify(wanted);
    if (loaded?.settings !== settings) {
      loaded = { settings, result: JSON.parse(session.load(settings)) };
    }
    return loaded.result;
  },
  verify: (): api.Result<api.Verification> => JSON.parse(session.verify()),
  run: (word: string): api.Result<api.Run> => JSON.parse(session.run(word)),
  why: (word: string, place: api.Place): api.Result<api.Derivation | null> =>
    JSON.parse(session.why(word, JSON.stringify(place))),
  write: (format: string): api.Result<api.Written> => JSON.parse(session.write(format)),
};

export type Calls = typeof calls;

expose(calls);
