//! What stands in the way of a proof.

use std::fmt;

use crate::text::printable;

/// How many states a message names.
const MOST_STATES: usize = 6;

/// Why the search found no bound. The machine may have one all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Nothing was found that runs out, or that limits the tape, in a loop through these states.
    Loop(Vec<String>),
    /// A proof would take more work than the search may spend.
    TooLarge,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Loop(states) = self else {
            return f.pad("the machine is too large for the search");
        };
        let named = states.iter().take(MOST_STATES).map(|state| format!("`{}`", printable(state)));
        let mut named = named.collect::<Vec<_>>().join(", ");
        if states.len() > MOST_STATES {
            named += &format!(" and {} more", states.len() - MOST_STATES);
        }
        f.pad(&format!("nothing was found that limits the tape in a loop through {named}"))
    }
}
