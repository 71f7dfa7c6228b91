//! What the user asks for.

use crate::counting::Counter;

/// How the counter is chosen.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The slowest-growing counter that covers the time bound.
    #[default]
    Slowest,
    /// The theorem's counter for E^k TIME, with the least exponent and then the least constant.
    Level(u32),
    /// Exactly this counter, whether or not it is large enough.
    Counter(Counter),
}

/// Which of consfree's own time bounds the counter is chosen for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// The one that is proved. It is an error if there is none.
    Proved,
    /// The curve that is fitted to simulated words.
    Estimate,
}
