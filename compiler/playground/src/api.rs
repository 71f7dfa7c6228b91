//! The JSON that the page speaks. `web/api.ts` is generated from these types, by the test below.

use consfree::runtime::{self, Diagnostic, afs, machine};
use consfree::verify;
use serde::{Deserialize, Serialize};
#[cfg(test)]
use ts_rs::TS;

use crate::remedies::as_controls;

/// Markup from the report's code, which has escaped what it holds. No other string is markup.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS), ts(type = "string & { readonly escaped: unique symbol }"))]
pub struct Fragment(pub String);

/// Lines and columns count from 1, columns in code points. Backquotes mark code.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Message {
    severity: Severity,
    title: String,
    hint: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(TS))]
enum Severity {
    Error,
    Warning,
    Note,
    /// What the command line keeps for `--verbose`.
    Detail,
}

impl From<&Diagnostic> for Message {
    fn from(diagnostic: &Diagnostic) -> Self {
        let severity = match diagnostic.severity() {
            _ if diagnostic.is_detail() => Severity::Detail,
            runtime::Severity::Error => Severity::Error,
            runtime::Severity::Warning => Severity::Warning,
            _ => Severity::Note,
        };
        let hint = diagnostic.clone().worded(as_controls).hint().map(str::to_owned);
        let (line, column) = diagnostic.position().unzip();
        Self { severity, title: diagnostic.title().to_owned(), hint, line, column }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(TS), ts(rename = "Result"))]
pub enum Reply<T> {
    Ok(T),
    Error(Message),
}

impl<T> From<Result<T, Diagnostic>> for Reply<T> {
    fn from(result: Result<T, Diagnostic>) -> Self {
        result.map_or_else(|error| Self::Error((&error).into()), Self::Ok)
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Catalogue {
    pub examples: Vec<Example>,
    pub templates: Vec<&'static str>,
    pub formats: Vec<Format>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Example {
    pub name: &'static str,
    pub file: &'static str,
    pub summary: &'static str,
    pub text: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Format {
    pub name: String,
    pub extension: &'static str,
}

/// From `time` on, a setting that is absent, empty or false leaves it to the file.
#[derive(Deserialize, PartialEq)]
#[cfg_attr(test, derive(TS))]
pub struct Settings {
    /// The name of the file.
    pub name: String,
    pub text: String,
    pub template: String,
    /// With none, the slowest-growing counter that suffices.
    pub level: Option<u32>,
    pub time: Option<Time>,
    pub alphabet: Option<String>,
    pub accept: Vec<String>,
    pub output: Option<String>,
    pub tape: Option<String>,
    pub nondeterministic: bool,
}

/// The time bound that the counter is chosen for.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(TS))]
pub enum Time {
    Proved,
    Estimate,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Overview {
    pub notes: Vec<Message>,
    pub sample: Option<String>,
    pub letters: String,
    pub states: Vec<State>,
    pub counter: Option<String>,
    pub order: usize,
    pub rules: usize,
    pub html: OverviewFigures,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct State {
    pub name: String,
    pub accepting: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct OverviewFigures {
    pub states: Fragment,
    pub bound: Fragment,
    pub rules: Fragment,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Verification {
    pub conclusion: Conclusion,
    pub sentence: String,
    pub html: VerificationFigures,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct VerificationFigures {
    pub summary: Fragment,
    pub states: Fragment,
    pub plot: Fragment,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(TS))]
pub enum Conclusion {
    Verified,
    /// Verified, but on too few words to say much.
    Thin,
    Incomplete,
    Failed,
}

impl From<&verify::Summary> for Conclusion {
    fn from(summary: &verify::Summary) -> Self {
        match summary.conclusion() {
            verify::Conclusion::Verified if summary.thinness().is_some() => Self::Thin,
            verify::Conclusion::Verified => Self::Verified,
            verify::Conclusion::Incomplete => Self::Incomplete,
            verify::Conclusion::Failed => Self::Failed,
        }
    }
}

/// The theorem of the Lean project, which nothing here has checked.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Claim {
    pub statement: String,
    pub facts: Vec<(&'static str, String)>,
}

/// What direct simulation finds.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(TS))]
pub struct Run {
    pub outcome: Outcome,
    /// Those of the machine that the system simulates, to its end or else to the step limit.
    pub steps: u64,
    pub has_ended: bool,
    pub capacity: Option<String>,
    /// The counter, and those of the first levels, on words of this length.
    pub counter: Fragment,
    pub levels: Fragment,
}

/// What rewriting finds.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Decision {
    pub verdict: Option<Verdict>,
    /// Why it does not agree with the machine.
    pub reason: Option<String>,
}

/// A window of a run, from the step `first` on.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Pictures {
    pub first: usize,
    pub rows: Vec<Row>,
    pub html: Fragment,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(TS))]
pub struct Row {
    pub state: String,
    /// Its `data-state` in the state diagram, unless lowering has added it.
    pub stands_for: Option<usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(test, derive(TS))]
pub enum Outcome {
    Accept,
    Reject,
    Loops,
    Timeout,
    FellOff,
}

impl From<machine::Outcome> for Outcome {
    fn from(outcome: machine::Outcome) -> Self {
        match outcome {
            machine::Outcome::Accept => Self::Accept,
            machine::Outcome::Reject => Self::Reject,
            machine::Outcome::FellOff => Self::FellOff,
            _ => Self::Timeout,
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(TS))]
pub enum Verdict {
    Accept,
    Reject,
    Undecided,
}

impl From<afs::Verdict> for Verdict {
    fn from(verdict: afs::Verdict) -> Self {
        match verdict {
            afs::Verdict::Accept => Self::Accept,
            afs::Verdict::Reject => Self::Reject,
            afs::Verdict::Undecided => Self::Undecided,
        }
    }
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(TS))]
pub struct Place {
    pub step: u64,
    pub tape: usize,
    pub cell: isize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Derivation {
    /// How the counter holds the step.
    pub number: Vec<String>,
    /// Indices into `lines`. The last gives the symbol, and those before lead to it.
    pub answers: Vec<usize>,
    pub lines: Vec<Line>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Line {
    pub statement: String,
    pub rule: Option<usize>,
    pub scheme: Option<String>,
    pub premises: Vec<usize>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Written {
    pub text: String,
    pub notes: Vec<Message>,
}

/// Why a format cannot express the system.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Refusal {
    pub format: String,
    pub reason: Message,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Progress {
    pub work: u64,
    pub bytes: usize,
    pub words: u32,
}

#[cfg(test)]
mod tests {
    use std::{env, fs};

    use super::*;

    const HEADING: &str =
        "// Generated from src/api.rs by `UPDATE_DOCS=1 cargo test -p consfree-playground`.\n";

    fn declaration<T: TS>() -> String {
        let config = ts_rs::Config::new().with_large_int("number");
        let text = format!("\n{}export {}", T::docs().unwrap_or_default(), T::decl(&config));
        text.lines().map(|line| format!("{}\n", line.trim_end())).collect()
    }

    #[test]
    fn the_typescript_is_up_to_date() {
        let declarations = [
            declaration::<Fragment>(),
            declaration::<Message>(),
            declaration::<Severity>(),
            declaration::<Reply<()>>(),
            declaration::<Catalogue>(),
            declaration::<Example>(),
            declaration::<Format>(),
            declaration::<Settings>(),
            declaration::<Time>(),
            declaration::<Overview>(),
            declaration::<State>(),
            declaration::<OverviewFigures>(),
            declaration::<Verification>(),
            declaration::<VerificationFigures>(),
            declaration::<Conclusion>(),
            declaration::<Claim>(),
            declaration::<Run>(),
            declaration::<Decision>(),
            declaration::<Pictures>(),
            declaration::<Row>(),
            declaration::<Outcome>(),
            declaration::<Verdict>(),
            declaration::<Place>(),
            declaration::<Derivation>(),
            declaration::<Line>(),
            declaration::<Written>(),
            declaration::<Refusal>(),
            declaration::<Progress>(),
        ];
        let expected = HEADING.to_owned() + &declarations.concat();
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/web/api.ts");
        if env::var_os("UPDATE_DOCS").is_some() {
            fs::write(path, &expected).unwrap();
        }
        assert_eq!(fs::read_to_string(path).unwrap(), expected);
    }
}
