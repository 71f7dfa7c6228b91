//! What stands in the way of a proof.

use consfree_runtime::support::listed;
use derive_more::Display;

use crate::text::printable;

/// Why the search found no bound. The machine may have one all the same.
#[derive(Clone, Debug, Display, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Nothing was found that runs out, or that limits the tape, in a loop through these states.
    #[display("nothing was found that limits the tape in a loop through {}", names(_0))]
    Loop(Vec<String>),
    /// A proof would take more work than the search may spend.
    #[display("the machine is too large for the search")]
    TooLarge,
    /// A certificate follows one rule in each case.
    #[display("the machine is nondeterministic")]
    Nondeterministic,
}

fn names(states: &[String]) -> String {
    listed(states.iter().map(|state| format!("`{}`", printable(state)))).unwrap_or_default()
}
