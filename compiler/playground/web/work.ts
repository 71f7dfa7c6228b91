// What a visitor makes and chooses.

import type { Catalogue, Settings, Time } from "./api";

/** With no word, the machine's sample is run. */
export interface Work extends Settings {
  word: string | null;
}

/** The settings that outrank what the file says. */
export type Overrides = Omit<Settings, "name" | "text" | "template" | "level" | "time">;

export const LEVELS = [1, 2, 3, 4];
export const TIMES: Time[] = ["proved", "estimate"];
export const TAPES = ["two-way", "one-way", "paper"];
export const LONGEST_NAME = 255;

/** A machine as its file gives it. */
export function workOn(name: string, text: string, template: string): Work {
  const overrides = { alphabet: null, accept: [], output: null, tape: null };
  const choices = { template, level: null, time: null, word: null };
  return { name, text, ...choices, ...overrides, nondeterministic: false };
}

export function isOverridden({
  alphabet,
  accept,
  output,
  tape,
  nondeterministic,
}: Overrides): boolean {
  return (
    nondeterministic || accept.length > 0 || [alphabet, output, tape].some((it) => it !== null)
  );
}

export function exampleOf({ name, text }: Settings, { examples }: Catalogue) {
  return examples.find((example) => example.file === name && example.text === text);
}

export const NEW_MACHINE = `# Accepts the words that end in b.
# For each symbol that it reads, a state may \`write\`, and moves L or R, perhaps to another state.
# Where no rule applies the machine stops, and it accepts if it is in the state \`accept\`.
input: aab
alphabet: ab
blank: ' '
start state: right
table:
  right:
    [a, b]: R
    ' ': {L: last}
  last:
    b: {write: ' ', R: accept}
  accept:
`;
