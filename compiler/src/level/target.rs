//! What the user asks for.

use consfree_runtime::afs::System;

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

impl Target {
    /// The target that gives a saved system's own counter, which another release may have chosen.
    /// It stays as it is if it names a counter or another level, or if no counter can be read.
    pub fn for_system(&self, saved: &System) -> Self {
        let own = Counter::of_system(saved).filter(|counter| match *self {
            Self::Slowest => true,
            Self::Level(level) => u32::try_from(counter.order()) == Ok(level),
            Self::Counter(_) => false,
        });
        own.map_or_else(|| self.clone(), Self::Counter)
    }
}
