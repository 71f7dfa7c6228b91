// Step and play: which step of the run is the present.

import { byId } from "./dom";
import * as pictures from "./pictures";

const MILLISECONDS_PER_STEP = 450;

const slider = byId("step", HTMLInputElement);
const number = byId("step-number", HTMLInputElement);
const play = byId("play");

let timer: number | undefined;

/** Starts on a run with this last step, and tells whether its first shows. */
export function reset(last: number): Promise<boolean> {
  slider.max = number.max = String(last);
  return goTo(0);
}

export function goTo(step: number): Promise<boolean> {
  pause();
  return show(step);
}

export function pause(): void {
  clearTimeout(timer);
  timer = undefined;
  play.textContent = "Play";
  byId("diagrams").classList.remove("playing");
}

/** The slider keeps the step within the run. */
function show(step: number): Promise<boolean> {
  slider.valueAsNumber = step;
  number.value = slider.value;
  return pictures.show(slider.valueAsNumber);
}

function isAtEnd(): boolean {
  return slider.value === slider.max;
}

function start(): void {
  if (isAtEnd()) show(0);
  play.textContent = "Pause";
  byId("diagrams").classList.add("playing");
  schedule();
}

/** A step that needs a new window takes as long as that does. */
function schedule(): void {
  const own = window.setTimeout(async () => {
    const isShown = await show(slider.valueAsNumber + 1);
    if (timer !== own) return;
    if (isShown && !isAtEnd()) schedule();
    else pause();
  }, MILLISECONDS_PER_STEP);
  timer = own;
}

play.onclick = () => (timer === undefined ? start() : pause());
byId("back").onclick = () => goTo(slider.valueAsNumber - 1);
byId("forward").onclick = () => goTo(slider.valueAsNumber + 1);
slider.oninput = () => goTo(slider.valueAsNumber);
number.onfocus = pause;
number.onchange = () => goTo(number.valueAsNumber || 0);
