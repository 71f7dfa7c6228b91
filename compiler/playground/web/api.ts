// Generated from src/api.rs by `UPDATE_DOCS=1 cargo test -p consfree-playground`.

/**
 * Markup from the report's code, which has escaped what it holds. No other string is markup.
 */
export type Fragment = string & { readonly escaped: unique symbol };

/**
 * Lines and columns count from 1, columns in code points. Backquotes mark code.
 */
export type Message = { severity: Severity, title: string, hint: string | null, line: number | null, column: number | null, };

export type Severity = "error" | "warning" | "note" | "detail";

export type Result<T> = { "ok": T } | { "error": Message };

export type Catalogue = { examples: Array<Example>, templates: Array<string>, formats: Array<Format>, };

export type Example = { name: string, file: string, summary: string, text: string, };

export type Format = { name: string, extension: string, };

/**
 * From `time` on, a setting that is absent, empty or false leaves it to the file.
 */
export type Settings = {
/**
 * The name of the file.
 */
name: string, text: string, template: string,
/**
 * With none, the slowest-growing counter that suffices.
 */
level: number | null, time: Time | null, alphabet: string | null, accept: Array<string>, output: string | null, tape: string | null, nondeterministic: boolean, };

/**
 * The time bound that the counter is chosen for.
 */
export type Time = "proved" | "estimate";

export type Overview = { notes: Array<Message>, sample: string | null, letters: string, states: Array<State>, counter: string | null, order: number, rules: number, html: OverviewFigures, };

export type State = { name: string, accepting: boolean, };

export type OverviewFigures = { states: Fragment, bound: Fragment, rules: Fragment, };

export type Verification = { conclusion: Conclusion, sentence: string, html: VerificationFigures, };

export type VerificationFigures = { summary: Fragment, states: Fragment, plot: Fragment, };

export type Conclusion = "verified" | "thin" | "incomplete" | "failed";

/**
 * The theorem of the Lean project, which nothing here has checked.
 */
export type Claim = { statement: string, facts: Array<[string, string]>, };

/**
 * What direct simulation finds.
 */
export type Run = { outcome: Outcome,
/**
 * Those of the machine that the system simulates, to its end or else to the step limit.
 */
steps: number, hasEnded: boolean, capacity: string | null,
/**
 * The counter, and those of the first levels, on words of this length.
 */
counter: Fragment, levels: Fragment, };

/**
 * What rewriting finds.
 */
export type Decision = { verdict: Verdict | null,
/**
 * Why it does not agree with the machine.
 */
reason: string | null, };

/**
 * A window of a run, from the step `first` on.
 */
export type Pictures = { first: number, rows: Array<Row>, html: Fragment, };

export type Row = { state: string,
/**
 * Its `data-state` in the state diagram, unless lowering has added it.
 */
standsFor: number | null, };

export type Outcome = "accept" | "reject" | "loops" | "timeout" | "fell-off";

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

/**
 * Why a format cannot express the system.
 */
export type Refusal = { format: string, reason: Message, };

export type Progress = { work: number, bytes: number, words: number, };
