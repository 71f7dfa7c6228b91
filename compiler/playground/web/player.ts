// Step and play: one row of the run is the present, and its state is lit in the state diagram.

import type { Run } from "./api";
import { byId, markOnly, reveal, shapes } from "./dom";

const MILLISECONDS_PER_STEP = 450;

const runs = byId("diagrams");
const machine = byId("states");
const slider = byId("step", HTMLInputElement);
const play = byId("play");

/** Each row's step, and its state in the state diagram. Lowering adds states that are not there. */
let rows: { step: number; state: number | null }[] = [];
let timer: number | undefined;

/** Takes the rows from the diagrams on the page. */
export function reset(states: Run["states"]): void {
  const diagram = runs.querySelector("svg[data-side=machine]");
  rows = (diagram ? shapes(diagram, "g[data-step]") : []).map(({ dataset }) => ({
    step: Number(dataset.step),
    state: states[Number(dataset.state)] ?? null,
  }));
  byId("player").hidden = rows.length === 0;
  slider.max = String(Math.max(0, rows.length - 1));
  pause();
  show(0);
}

export function goTo(step: number): void {
  pause();
  show(rows.findIndex((row) => row.step === step));
}

/** Lights the state, and the arrow that the machine takes next. */
export function light(): void {
  const [now, next] = [rows[slider.valueAsNumber], rows[slider.valueAsNumber + 1]];
  const state = `g.state[data-state="${now?.state}"]`;
  markOnly(machine, "now", `${state}, .arrow[data-from="${now?.state}"][data-to="${next?.state}"]`);
}

export function pause(): void {
  clearInterval(timer);
  timer = undefined;
  play.textContent = "Play";
  runs.classList.remove("playing");
}

function show(index: number): void {
  slider.valueAsNumber = index;
  const step = rows[slider.valueAsNumber]?.step;
  byId("step-name").textContent = `step ${step}`;
  slider.ariaValueText = `step ${step}`;
  markOnly(runs, "now", `g[data-step="${step}"]`).forEach(reveal);
  light();
  shapes(machine, ".state.now").forEach(reveal);
}

function isAtEnd(): boolean {
  return slider.valueAsNumber >= rows.length - 1;
}

function start(): void {
  if (isAtEnd()) show(0);
  play.textContent = "Pause";
  runs.classList.add("playing");
  timer = window.setInterval(() => {
    show(slider.valueAsNumber + 1);
    if (isAtEnd()) pause();
  }, MILLISECONDS_PER_STEP);
}

function move(by: number): void {
  pause();
  show(slider.valueAsNumber + by);
}

play.onclick = () => (timer === undefined ? start() : pause());
byId("back").onclick = () => move(-1);
byId("forward").onclick = () => move(1);
slider.oninput = () => move(0);
