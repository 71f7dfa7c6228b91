//! Whether the machine is what its author meant: as a file of expected answers says, or as another
//! machine does.
//!
//! Both are compared with the machine alone, which is cheap. The system is then verified on their
//! words, so that where it agrees with the machine it agrees with them too.

mod expected;
mod lines;
mod model;
mod stages;

use consfree_runtime::machine::Outcome;

pub use expected::Expected;

use crate::level::Simulated;

/// How the machine compares with the expected answers, or with a model.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Intent {
    /// The words on which the two were compared.
    pub words: u64,
    /// Where they differ: each expected answer that is not met, or the shortest word found.
    pub departures: Vec<Departure>,
    /// Where the step limit leaves it open.
    pub unsettled: Vec<Departure>,
    /// What was compared, and what was not, as clauses.
    pub(super) scope: Vec<String>,
}

/// A word on which the machine does not do what was meant, or is not seen to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Departure {
    /// The word.
    pub word: String,
    /// The line of the expected answer, counted from 1.
    pub line: Option<usize>,
    /// What the machine does and what was meant, as a clause.
    pub reason: String,
}

/// What a machine does on a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
enum Conduct {
    #[strum(to_string = "accepts")]
    Accepts,
    #[strum(to_string = "rejects")]
    Rejects,
    #[strum(to_string = "falls off the tape")]
    FallsOff,
    #[strum(to_string = "loops for ever")]
    Loops,
    /// This differs from nothing, since it may yet do anything.
    #[strum(to_string = "is still running at the step limit")]
    Unknown,
}

impl Conduct {
    fn of(simulated: &Simulated) -> Self {
        match simulated.run.outcome {
            Outcome::Accept => Self::Accepts,
            Outcome::Reject => Self::Rejects,
            Outcome::FellOff => Self::FallsOff,
            _ if simulated.loops => Self::Loops,
            _ => Self::Unknown,
        }
    }
}
