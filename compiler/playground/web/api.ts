// Generated from src/api.rs by `UPDATE_DOCS=1 cargo test -p consfree-playground`.

/**
 * Markup from the report's code, which has escaped what it holds. No other string is markup.
 */
export type Fragment = string & { readonly escaped: unique symbol };

/**
 * Lines and columns count from 1, columns in code points. Backquotes mark code.
 */
export type Message = { severity: Severity, title: string, hint: string | null, line: number | null, column: number | null, };

export type Severity = "error" | "warning" | "note";

export type Result<T> = { "ok": T } | { "error": Message };

export type Catalogue = { examples: Array<Example>, templates: Array<string>, formats: Array<Format>, };

export type Example = { name: string, file: string, summary: string, text: string, };

export type Format = { name: string, extension: string, };

export type Settings = {
/**
 * The name of the file.
 */
name: string, text: string, template: string,
/**
 * With none, the slowest-growing counter that suffices.
 */
level: number | null, alphabet: string | null, accept: Array<string>, output: string | null, tape: string | null, nondeterministic: boolean, };

export type Loaded = { notes: Array<Message>, sample: string | null, letters: string, template: string, counter: string | null, order: number, rules: number, html: OverviewFigures, };

export type OverviewFigures = { states: Fragment, counter: Fragment, rules: Fragment, };

export type Verification = { conclusion: Conclusion, sentence: string, html: VerificationFigures, };

export type VerificationFigures = { summary: Fragment, states: Fragment, plot: Fragment, };

export type Conclusion = "verified" | "incomplete" | "failed";

export type Run = { machine: Outcome, system: Verdict | null,
/**
 * The steps that the counter must hold.
 */
steps: number, capacity: string,
/**
 * Why the verdicts disagree.
 */
reason: string | null,
/**
 * For a row's `data-state`, the `data-state` in the state diagram.
 */
states: Array<number | null>, html: Fragment, };

export type Outcome = "accept" | "reject" | "timeout" | "fell-off";

export type Verdict = "accept" | "reject" | "undecided";

export type Place = { step: number, tape: number, cell: number, };

export type Derivation = {
/**
 * How the counter holds the step.
 */
number: Array<string>,
/**
 * Indices into `lines`. The last gives the symbol, and those before lead to it.
 */
answers: Array<number>, lines: Array<Line>, };

export type Line = { statement: string, rule: number | null, scheme: string | null, premises: Array<number>, };

export type Written = { text: string, notes: Array<Message>, };

export type Progress = { work: number, bytes: number, words: number, };
