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
