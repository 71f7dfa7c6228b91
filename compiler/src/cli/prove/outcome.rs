//! How an attempt at a proof ends, and its JSON.

use consfree::Error;
use consfree::prove::{About, Theorem};
use consfree_runtime::{Diagnostic, GaveUp};
use serde_json::{Value, json};

use crate::remedies::as_flags;

/// The axioms on which the kernel accepted the theorem, or why it did not.
pub type Outcome = Result<Vec<String>, Unproved>;

/// Why there is no theorem.
#[derive(Debug)]
pub enum Unproved {
    /// Lean refused the proof.
    Failed(Diagnostic),
    /// Lean did not get to judge the proof.
    Unchecked(Diagnostic),
}

impl Unproved {
    /// The message for the user.
    pub fn reason(&self) -> &Diagnostic {
        let (Self::Failed(reason) | Self::Unchecked(reason)) = self;
        reason
    }
}

/// Whatever else goes wrong says nothing about the proof.
impl From<Diagnostic> for Unproved {
    fn from(obstacle: Diagnostic) -> Self {
        Self::Unchecked(obstacle)
    }
}

impl From<GaveUp> for Unproved {
    fn from(limit: GaveUp) -> Self {
        Self::Unchecked(Error::from(limit).diagnostic(None))
    }
}

/// An outcome in one word.
pub fn conclusion(outcome: &Outcome) -> &'static str {
    match outcome {
        Ok(_) => "proved",
        Err(Unproved::Failed(_)) => "failed",
        Err(Unproved::Unchecked(_)) => "unchecked",
    }
}

/// The object that `--json` prints. What describes the theorem is `null` if none was stated.
pub fn as_json(theorem: Option<&Theorem>, outcome: &Outcome) -> Value {
    let reason = outcome.as_ref().err().map(|it| it.reason().clone().worded(as_flags));
    let about =
        |it: &Theorem| if matches!(it.about, About::Machine) { "machine" } else { "lowered" };
    json!({
        "conclusion": conclusion(outcome),
        "about": theorem.map(about),
        "order": theorem.map(|it| it.order),
        "rules": theorem.map(|it| it.rules),
        "counter": theorem.map(|it| it.counter.to_string()),
        "capacity": theorem.map(|it| &it.capacity),
        "added_steps": theorem.map(|it| it.added_steps),
        "passes": theorem.map(|it| Vec::from_iter(it.passes.iter().map(ToString::to_string))),
        "unconditional": theorem.map(|it| it.condition.is_none()),
        "time": theorem.map(|it| &it.time),
        "halts": theorem.map(|it| it.halts),
        "axioms": outcome.as_ref().ok(),
        "reason": reason.as_ref().map(Diagnostic::title),
        "hint": reason.as_ref().and_then(Diagnostic::hint),
    })
}
