// The cells of the system's run as buttons. Tab reaches one on each tape, and arrows the others.

import type { Place } from "./api";
import { byId, markOnly, shapes } from "./dom";

const MOVES: Record<string, [steps: number, cells: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const runs = byId("diagrams");

/** Where the arrow keys have led. It has the focus again when its window has been drawn. */
let pursued: Place | undefined;

/** Call it when the diagrams have been replaced. */
export function prepare(): void {
  for (const diagram of runs.querySelectorAll<SVGSVGElement>("svg[data-side=system]")) {
    diagram.setAttribute("role", "application");
    diagram.ariaLabel = "The system's run. Arrow keys choose a cell, and Enter asks why.";
    const first = shapes(diagram, "rect.head")[0] ?? shapes(diagram, "[data-cell]")[0];
    if (first) offer(first);
  }
  if (pursued && document.activeElement === document.body) focus(pursued);
}

/** A click in the machine's run opens the same cell of the system's. */
export function listen(onOpen: (place: Place) => void, onMove: (place: Place) => void): void {
  const open = (place: Place) => {
    markOnly(runs, "chosen", selector(place));
    onOpen(place);
  };
  window.addEventListener("pointerdown", () => {
    pursued = undefined;
  });
  runs.onclick = ({ target }) => {
    const place = placeOf(target);
    if (!place) return;
    focus(place, { preventScroll: true });
    open(place);
  };
  runs.onkeydown = (event) => {
    const place = placeOf(event.target);
    const move = MOVES[event.key];
    if (!place || event.altKey || event.metaKey) return;
    if (move) {
      const next = { ...place, step: place.step + move[0], cell: place.cell + move[1] };
      pursued = next;
      if (focus(next) || next.step !== place.step) onMove(next);
    } else if (event.key === "Enter" || event.key === " ") {
      open(place);
    } else {
      return;
    }
    event.preventDefault();
  };
}

function focus(place: Place, options?: FocusOptions): boolean {
  const [cell] = shapes(runs, `[data-side=system] ${selector(place)}`);
  if (!cell?.ownerSVGElement) return false;
  const others = shapes(cell.ownerSVGElement, "[tabindex]").filter((other) => other !== cell);
  offer(cell);
  cell.focus(options);
  for (const other of others) other.removeAttribute("tabindex");
  return true;
}

function offer(cell: SVGElement): void {
  const label = cell.nextElementSibling;
  const symbol = label?.matches("text:not(.state)") ? label.textContent : "blank";
  cell.tabIndex = 0;
  cell.setAttribute("role", "button");
  cell.ariaLabel = `Step ${cell.dataset.step}, cell ${cell.dataset.cell}: ${symbol}`;
}

function placeOf(target: EventTarget | null): Place | undefined {
  if (!(target instanceof SVGElement) || target.dataset.cell === undefined) return undefined;
  const { step, tape, cell } = target.dataset;
  return { step: Number(step), tape: Number(tape), cell: Number(cell) };
}

function selector({ step, tape, cell }: Place): string {
  return `[data-step="${step}"][data-tape="${tape}"][data-cell="${cell}"]`;
}
