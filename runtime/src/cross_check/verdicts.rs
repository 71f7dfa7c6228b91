//! A word's verdict from the machine as its author wrote it, beside that from rewriting.

use crate::Limits;
use crate::afs::{ConsFree, Verdict};
use crate::engine::{self, EngineError};
use crate::machine::{Machine, Outcome, Run};

/// Two answers for one word, each found without the other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// What direct simulation gives.
    pub machine: Run,
    /// What the normal-form algorithm gives.
    pub system: Verdict,
    /// Whether the word reduces to both `true` and `false`. By the paper, it is then accepted.
    pub reaches_both: bool,
}

impl Comparison {
    /// A run beside a verdict that was found in some other way than [`compare`]'s.
    pub fn new(machine: Run, system: Verdict) -> Self {
        Self { machine, system, reaches_both: false }
    }

    /// Decides the word by rewriting, beside the machine's run on it.
    pub fn with_engine(
        machine: Run,
        system: &ConsFree,
        word: &str,
        limits: &Limits,
    ) -> Result<Self, EngineError> {
        let (system, reaches_both) = engine::verdicts(system, word, limits)?;
        Ok(Self { machine, system, reaches_both })
    }

    /// Whether the machine has a verdict and the system has the same. Two ways of having no
    /// verdict, such as falling off the tape and being undecided, do not agree.
    pub fn agrees(&self) -> bool {
        matches!(
            (self.machine.outcome, self.system),
            (Outcome::Accept, Verdict::Accept) | (Outcome::Reject, Verdict::Reject)
        )
    }
}

/// Runs the machine on a word for at most `max_steps` steps, and decides the word by rewriting.
pub fn compare(
    machine: &Machine,
    system: &ConsFree,
    word: &str,
    max_steps: u64,
    limits: &Limits,
) -> Result<Comparison, EngineError> {
    Comparison::with_engine(machine.begin(word)?.finish(max_steps, limits)?, system, word, limits)
}
