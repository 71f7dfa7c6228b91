// The present step, in both pictures of the run and in the state diagram. Only the window around it
// is fetched: first the machine's side, which is quick, and then the system's.

import { painter, simulator } from "./activity";
import type { Message, Pictures } from "./api";
import * as cells from "./cells";
import { byId, element, markOnly, reveal, setFragment, shapes } from "./dom";
import { showMessages } from "./messages";
import type { Work } from "./work";

const runs = byId("diagrams");
const machine = byId("states");

let run: { work: Work; last: number } | undefined;
let shown: Pictures | undefined;
let present = 0;
let fetching: Promise<void> | undefined;

export function open(work: Work, last: number): void {
  run = { work, last };
}

export function close(): void {
  run = shown = undefined;
  simulator.cancel();
  painter.cancel();
  light();
}

/** Tells whether the step shows, or a later one that was asked for meanwhile. */
export async function show(step: number): Promise<boolean> {
  present = step;
  if (!isAtHand()) {
    fetching ??= fetchMachine();
    await fetching;
    fetching = undefined;
  }
  mark();
  return isAtHand();
}

/** Lights the state, and the arrow that the machine takes next. */
export function light(): void {
  const [now, next] = [row(present)?.standsFor, row(present + 1)?.standsFor];
  const state = `g.state[data-state="${now}"]`;
  markOnly(machine, "now", `${state}, .arrow[data-from="${now}"][data-to="${next}"]`);
  shapes(machine, state).forEach(reveal);
}

function row(step: number): Pictures["rows"][number] | undefined {
  return shown?.rows[step - shown.first];
}

/** Windows overlap by a row, so that one of them has both ends of the arrow. */
function isAtHand(): boolean {
  return row(present) !== undefined && (present === run?.last || row(present + 1) !== undefined);
}

async function fetchMachine(): Promise<void> {
  painter.cancel();
  while (run && !isAtHand()) {
    const answer = await simulator.about(run.work, "Simulating", (it) => it.draw(present, false));
    if (!answer) return;
    if ("error" in answer) {
      shown = undefined;
      return showMessages(runs, [answer.error]);
    }
    put(answer.ok);
  }
  if (run) fetchSystem(run.work, present);
}

async function fetchSystem(work: Work, step: number): Promise<void> {
  const answer = await painter.about(work, "Drawing", (calls) => calls.draw(step, true));
  if (!answer) return;
  if ("error" in answer) return explainAbsence(answer.error);
  put(answer.ok);
  mark();
}

function put(pictures: Pictures): void {
  shown = pictures;
  setFragment(runs, pictures.html);
  cells.prepare();
}

function explainAbsence(reason: Message): void {
  const strip = runs.querySelector<HTMLElement>(".strip:empty");
  if (strip) showMessages(strip, [reason]);
}

function mark(): void {
  markOnly(runs, "now", `g[data-step="${present}"]`);
  shapes(runs, ".now rect.head").forEach(reveal);
  light();
  const now = row(present);
  const name = now ? ["in state ", element("code", "", now.state)] : [];
  const note = now?.standsFor === null ? [" (added by lowering)"] : [];
  byId("state-name").replaceChildren(...name, ...note);
}

/** Two pictures of one size scroll together. */
function keepInStep({ target }: Event): void {
  if (!(target instanceof HTMLElement)) return;
  for (const strip of target.closest(".pair")?.querySelectorAll(".strip") ?? []) {
    const isTwin =
      strip.scrollHeight === target.scrollHeight && strip.scrollWidth === target.scrollWidth;
    if (strip !== target && isTwin) strip.scrollTo(target.scrollLeft, target.scrollTop);
  }
}

runs.addEventListener("scroll", keepInStep, { capture: true });
