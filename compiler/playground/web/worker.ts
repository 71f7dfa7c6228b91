// The worker: the Rust side's calls block, so they run here.

import { expose } from "comlink";
import init, { catalogue, Session } from "consfree";
import type * as api from "./api";
import type { Work } from "./work";

const MILLISECONDS_BETWEEN_REPORTS = 100;

let session: Session;
let loaded: { key: string; letters: api.Result<string> } | undefined;

const calls = {
  async start(wasm: WebAssembly.Module, report: (progress: api.Progress) => void): Promise<void> {
    await init({ module_or_path: wasm });
    let last = 0;
    session = new Session((progress: string) => {
      if (performance.now() - last < MILLISECONDS_BETWEEN_REPORTS) return;
      last = performance.now();
      report(JSON.parse(progress));
    });
  },
  catalogue: (): api.Result<api.Catalogue> => ({ ok: JSON.parse(catalogue()) }),
  /** Gives the input letters. It compiles only if they or the settings are new. */
  load(work: Work): api.Result<string> {
    const { word, ...settings } = work;
    const key = JSON.stringify(work);
    if (loaded?.key !== key) {
      loaded = { key, letters: JSON.parse(session.load(JSON.stringify(settings), word)) };
    }
    return loaded.letters;
  },
  overview: (): api.Result<api.Overview> => JSON.parse(session.overview()),
  verify: (): api.Result<api.Verification> => JSON.parse(session.verify()),
  claim: (): api.Result<api.Claim> => JSON.parse(session.claim()),
  project: (): api.Result<Record<string, string>> => JSON.parse(session.project()),
  simulate: (): api.Result<api.Run> => JSON.parse(session.simulate()),
  decide: (): api.Result<api.Decision> => JSON.parse(session.decide()),
  draw: (step: number, withSystem: boolean): api.Result<api.Pictures> =>
    JSON.parse(session.draw(step, withSystem)),
  why: (place: api.Place): api.Result<api.Derivation | null> =>
    JSON.parse(session.why(JSON.stringify(place))),
  refusals: (): api.Result<api.Refusal[]> => JSON.parse(session.refusals()),
  write: (format: string): api.Result<api.Written> => JSON.parse(session.write(format)),
};

export type Calls = typeof calls;

expose(calls);
