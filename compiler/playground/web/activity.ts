// The engines, their progress, and the button that stops them. There is one for each kind of job,
// so that a run plays, and a cell opens, while rewriting or verifying is still under way.

import { byId } from "./dom";
import { Engine, type Job } from "./engine";
import { count } from "./messages";

export const decider = new Engine(showActivity);
export const simulator = new Engine(showActivity);
export const painter = new Engine(showActivity);
export const explainer = new Engine(showActivity);
export const verifier = new Engine(showActivity);
export const writer = new Engine(showActivity);
const engines = [decider, simulator, painter, explainer, verifier, writer];

function showActivity(): void {
  const jobs = engines.flatMap(({ job }) => (job ? [describe(job)] : []));
  byId("activity").hidden = jobs.length === 0;
  byId("progress").textContent = jobs.join(" · ");
}

function describe({ label, progress }: Job): string {
  if (!progress) return `${label}…`;
  const { work, bytes, words } = progress;
  const done = words > 0 ? count(words, "word") : `${count(work, "unit")} of work`;
  return `${label}: ${done}, ${Math.ceil(bytes / 1e6)} MB`;
}

function stop(): void {
  for (const engine of engines) engine.stop();
}

byId("stop").onclick = stop;
window.addEventListener("keydown", ({ key, defaultPrevented }) => {
  if (key === "Escape" && !defaultPrevented) stop();
});
