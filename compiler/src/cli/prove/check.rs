//! Having Lean check a project, and reading its answer.
//!
//! A theorem is proved only if Lean reports no error, exits with 0, and lists none but the standard
//! axioms. That list alone says nothing, since Lean prints it after a failed proof too.

use consfree::prove::Project;
use consfree_runtime::{Diagnostic, Limits};
use serde::Deserialize;

use super::cache;
use super::directory::put;
use super::outcome::{Outcome, Unproved};
use super::toolchain::Toolchain;
use crate::console::Console;
use crate::text;

const STANDARD_AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// How Lean's errors tell of its own limits, and our name for each.
const LIMITS: [(&str, &str); 7] = [
    ("excessive memory consumption", "memory"),
    ("out of memory", "memory"),
    ("deep recursion", "recursion"),
    ("maximum recursion depth", "recursion"),
    ("stack overflow", "recursion"),
    ("deterministic timeout", "heartbeats"),
    ("(deterministic) timeout", "heartbeats"),
];

/// A line of `lean --json`.
#[derive(Debug, Deserialize)]
struct Message {
    severity: String,
    #[serde(rename = "pos")]
    position: Position,
    #[serde(rename = "data")]
    text: String,
}

#[derive(Debug, Deserialize)]
struct Position {
    line: usize,
}

/// Runs Lean on the claim and then on the proof, as far as the first error.
pub fn check(project: &Project, limits: &Limits, console: &Console) -> Outcome {
    let starting = console.progress("starting Lean", None, limits);
    let toolchain = Toolchain::find(limits)?;
    drop(starting);
    let library = cache::library(&toolchain, console)?;
    put(toolchain.scratch(), "Claim.lean", project.claim())?;
    put(toolchain.scratch(), "Proof.lean", project.proof())?;

    let progress = console.progress("reading the claim", Some(project.stages() as u64 + 1), limits);
    let mut axioms = None;
    for (file, flags) in [("Claim.lean", &["-o", "Claim.olean"][..]), ("Proof.lean", &[])] {
        toolchain.lean(&[&["--json"], flags, &[file]].concat(), &library, |line| {
            let Ok(message) = serde_json::from_str::<Message>(&line) else { return Ok(Some(line)) };
            if message.severity == "error" {
                return Err(message.limit().unwrap_or_else(|| message.fault_in(file, project)));
            } else if message.text.starts_with("checking ") {
                progress.advance_to(&text::printable(&message.text));
            } else if let Some(listed) = message.axioms().filter(|_| file == "Proof.lean") {
                axioms.get_or_insert_with(Vec::new).extend(listed);
            }
            Ok(None)
        })?;
    }
    judge(axioms)
}

/// The outcome of a run without errors.
fn judge(axioms: Option<Vec<String>>) -> Outcome {
    let silent = || Diagnostic::error("Lean did not list the axioms of the theorem");
    let axioms = axioms.ok_or_else(silent)?;
    match axioms.iter().find(|axiom| !STANDARD_AXIOMS.contains(&axiom.as_str())) {
        Some(other) => {
            let title = format!("the proof rests on `{other}`, which is no standard axiom");
            let hint = "this is no proof that the system is wrong";
            Err(Unproved::Failed(Diagnostic::error(title).with_hint(hint)))
        }
        None => Ok(axioms),
    }
}

impl Message {
    /// The list, if this answers `#print axioms correct`.
    fn axioms(&self) -> Option<Vec<String>> {
        let answer = self.text.trim_end().strip_prefix("'correct' ")?;
        if answer == "does not depend on any axioms" {
            return Some(Vec::new());
        }
        let list = answer.strip_prefix("depends on axioms: [")?.strip_suffix(']')?;
        Some(list.split(',').map(|axiom| axiom.trim().to_owned()).collect())
    }

    /// The limit of Lean's that this error tells of.
    fn limit(&self) -> Option<Unproved> {
        let (_, name) = LIMITS.iter().find(|(phrase, _)| self.text.contains(phrase))?;
        let error = Diagnostic::error(format!("gave up: Lean reached its own limit on {name}"));
        Some(Unproved::Unchecked(error.with_hint("a smaller counter makes a smaller proof")))
    }

    /// What this error means. A claim or a module that does not load is no fault of the system's.
    fn fault_in(&self, file: &str, project: &Project) -> Unproved {
        let Position { line } = self.position;
        let place = project.proof().lines().nth(line.saturating_sub(1)).unwrap_or_default();
        if file == "Proof.lean" && line > 1 && !place.starts_with("import ") {
            return Unproved::Failed(project.misfit(line, &self.text));
        }
        let cause = self.text.lines().next().unwrap_or_default();
        let error = Diagnostic::error(format!("Lean cannot read line {line} of {file}: {cause}"));
        Unproved::Unchecked(error.with_hint("if the library in the cache is damaged, remove it"))
    }
}
