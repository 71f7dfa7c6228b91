//! How an attempt at a proof ends, and its JSON.

use consfree::Error;
use consfree::prove::{About, Theorem};
use consfree_runtime::{Diagnostic, GaveUp};
use serde::Serialize;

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
#[derive(Clone, Copy, Debug, Serialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Conclusion {
    Proved,
    Failed,
    Unchecked,
}

/// The object that `--json` prints. What describes the theorem is `null` if none was stated.
#[derive(Debug, Serialize)]
pub struct Summary<'a> {
    pub conclusion: Conclusion,
    about: Option<&'static str>,
    order: Option<usize>,
    rules: Option<usize>,
    counter: Option<String>,
    capacity: Option<&'a str>,
    added_steps: Option<u64>,
    passes: Option<Vec<String>>,
    unconditional: Option<bool>,
    time: Option<&'a str>,
    halts: Option<bool>,
    /// The modules for which Definition 15 is a hypothesis.
    assumed: Option<Vec<String>>,
    axioms: Option<&'a [String]>,
    reason: Option<&'a str>,
    hint: Option<String>,
}

impl<'a> Summary<'a> {
    pub fn new(theorem: Option<&'a Theorem>, outcome: &'a Outcome) -> Self {
        let reason = outcome.as_ref().err().map(Unproved::reason);
        Self {
            conclusion: match outcome {
                Ok(_) => Conclusion::Proved,
                Err(Unproved::Failed(_)) => Conclusion::Failed,
                Err(Unproved::Unchecked(_)) => Conclusion::Unchecked,
            },
            about: theorem
                .map(|it| if matches!(it.about, About::Machine) { "machine" } else { "lowered" }),
            order: theorem.map(|it| it.order),
            rules: theorem.map(|it| it.rules),
            counter: theorem.map(|it| it.counter.to_string()),
            capacity: theorem.map(|it| it.capacity.as_str()),
            added_steps: theorem.map(|it| it.added_steps),
            passes: theorem.map(|it| it.passes.iter().map(ToString::to_string).collect()),
            unconditional: theorem.map(|it| it.condition.is_none()),
            time: theorem.and_then(|it| it.time.as_deref()),
            halts: theorem.map(|it| it.halts),
            assumed: theorem.map(|it| it.assumed.iter().map(ToString::to_string).collect()),
            axioms: outcome.as_deref().ok(),
            reason: reason.map(Diagnostic::title),
            hint: reason.and_then(|it| it.clone().worded(as_flags).hint().map(str::to_owned)),
        }
    }
}
