// The controls under "How to read the file". An empty one leaves its matter to the file.

import { byId, element } from "./dom";
import { message, notify } from "./messages";
import { isOverridden, type Overrides, TAPES } from "./work";

/** The machine as it was read. */
export interface Outline {
  letters: string[];
  states: { name: string; accepting: boolean }[];
}

/** Further states can be named in the field. */
const MOST_BOXES = 1000;
const AS_THE_FILE_SAYS = "as the file says";

const alphabet = byId("alphabet", HTMLInputElement);
const accept = byId("accept", HTMLInputElement);
const boxes = byId("accept-boxes");
const output = byId("output", HTMLInputElement);
const tape = byId("tape", HTMLSelectElement);
const nondeterministic = byId("nondeterministic", HTMLInputElement);

let states: Outline["states"] = [];

export function listen(onChange: (change: Partial<Overrides>, isTyping: boolean) => void): void {
  // A machine is judged by its last state or by its tape, so each of the two clears the other.
  const acceptIn = (names: string[], isTyping: boolean) => {
    output.value = "";
    onChange({ accept: names, output: null }, isTyping);
  };
  accept.oninput = () => acceptIn(splitNames(accept.value), true);
  boxes.onchange = () => {
    const inputs = boxes.querySelectorAll("input");
    const ticked = states.filter(({ accepting }, index) => inputs[index]?.checked ?? accepting);
    const names = ticked.map(({ name }) => name);
    accept.value = joinNames(names);
    acceptIn(names, false);
    if (names.length === 0)
      notify(message("note", "With no state ticked, the file says which accept."));
  };
  output.oninput = () => {
    accept.value = "";
    onChange({ accept: [], output: output.value || null }, true);
  };
  alphabet.oninput = () => onChange({ alphabet: alphabet.value || null }, true);
  tape.append(new Option(AS_THE_FILE_SAYS, ""), ...TAPES.map((kind) => new Option(kind)));
  tape.onchange = () => onChange({ tape: tape.value || null }, false);
  nondeterministic.onchange = () => onChange({ nondeterministic: nondeterministic.checked }, false);
}

/** Sets the controls for a machine that has not been read yet. They unfold if any is in use. */
export function show(overrides: Overrides): void {
  alphabet.value = overrides.alphabet ?? "";
  accept.value = joinNames(overrides.accept);
  output.value = overrides.output ?? "";
  tape.value = overrides.tape ?? "";
  nondeterministic.checked = overrides.nondeterministic;
  if (isOverridden(overrides)) byId("reading", HTMLDetailsElement).open = true;
  showMachine({ letters: [], states: [] });
}

export function showMachine(machine: Outline): void {
  const names = (list: Outline["states"]) => joinNames(list.map(({ name }) => name));
  // Boxes that stay keep the focus.
  if (names(machine.states) !== names(states)) {
    boxes.replaceChildren(...machine.states.slice(0, MOST_BOXES).map(({ name }) => box(name)));
  }
  states = machine.states;
  for (const [index, input] of boxes.querySelectorAll("input").entries()) {
    input.checked = states[index]?.accepting ?? false;
  }
  alphabet.placeholder = machine.letters.join("") || AS_THE_FILE_SAYS;
  accept.placeholder = names(states.filter((it) => it.accepting)) || "names, with commas between";
}

function box(name: string): HTMLElement {
  const input = element("input", "");
  input.type = "checkbox";
  return element("label", "", input, name);
}

/** As in CSV: a name is quoted if it could be misread, and a quote in it is doubled. */
function joinNames(names: string[]): string {
  const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;
  return names.map((name) => (/[,"]|^\s|\s$|^$/.test(name) ? quoted(name) : name)).join(", ");
}

function splitNames(text: string): string[] {
  const names = text.matchAll(/"((?:[^"]|"")*)"|[^,\s][^,]*/g);
  return [...names].map(([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare.trim());
}
