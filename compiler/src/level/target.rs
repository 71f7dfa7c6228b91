//! What the user asks for.

use consfree_runtime::afs::System;

use crate::counting::{Counter, Library};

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
    /// That of a saved system, which may have these modules. [`Target::for_system`] must read it.
    Saved(Library),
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
        let own = match self {
            Self::Slowest => Counter::of_system(saved),
            &Self::Level(level) => {
                Counter::of_system(saved).filter(|own| u32::try_from(own.order()) == Ok(level))
            }
            Self::Counter(_) => None,
            Self::Saved(library) => library.counter_of(saved),
        };
        own.map_or_else(|| self.clone(), Self::Counter)
    }
}
