// Starts the page.

import { decider } from "./activity";
import { notify } from "./messages";
import { Playground } from "./playground";

async function start(): Promise<void> {
  const catalogue = await decider.ask("Starting", (calls) => calls.catalogue());
  if (!catalogue) return;
  if ("error" in catalogue) {
    const hint = "Reload the page to start again. It needs a recent browser, with WebAssembly.";
    return notify({ ...catalogue.error, hint });
  }
  await new Playground(catalogue.ok).start();
}

start();
