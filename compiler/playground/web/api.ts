// The JSON that the Rust side speaks.

/** Markup from the report's code, which has escaped what it holds. No other string is markup. */
export type Fragment = string & { readonly escaped: unique symbol };

/** Lines and columns count from 1, columns in code points. Backquotes mark code. */
export interface Message {
  severity: "error" | "warning" | "note";
  title: string;
  hint: string | null;
  line: number | null;
  column: number | null;
}

export type Result<T> = { ok: T } | { error: Message };

export interface Catalogue {
  examples: { name: string; file: string; summary: string; text: string }[];
  templates: string[];
  formats: { name: string; extension: string }[];
}

export interface Settings {
  /** The name of the file. */
  name: string;
  text: string;
  template: string;
  /** With none, the slowest-growing counter that suffices. */
  level: number | null;
}

export interface Loaded {
  notes: Message[];
  sample: string | null;
  letters: string;
  template: string;
  counter: string | null;
  order: number;
  rules: number;
  html: { states: Fragment; counter: Fragment; rules: Fragment };
}

export interface Verification {
  conclusion: "verified" | "incomplete" | "failed";
  sentence: string;
  html: { summary: Fragment; states: Fragment; plot: Fragment };
}

export interface Run {
  machine: "accept" | "reject" | "timeout" | "fell-off";
  system: "accept" | "reject" | "undecided" | null;
  /** The steps that the counter must hold. */
  steps: number;
  capacity: string;
  /** Why the verdicts disagree. */
  reason: string | null;
  /** For a row's `data-state`, the `data-state` in the state diagram. */
  states: (number | null)[];
  html: Fragment;
}

export interface Place {
  step: number;
  tape: number;
  cell: number;
}

export interface Derivation {
  /** How the counter holds the step. */
  number: string[];
  /** Indices into `lines`. The last gives the symbol, and those before lead to it. */
  answers: number[];
  lines: { statement: string; rule: number | null; scheme: string | null; premises: number[] }[];
}

export interface Written {
  text: string;
  notes: Message[];
}

export interface Progress {
  work: number;
  bytes: number;
  words: number;
}
