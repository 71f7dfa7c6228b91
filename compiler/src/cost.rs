//! What deciding one word takes. Each template and each counting module adds its own share.

use std::fmt;

use consfree_runtime::{Limits, Tower};

use crate::builder::Modules;

/// Work of more seconds than this is refused, unless a longer time limit was asked for.
const HOPELESS_SECONDS: f64 = 86_400.0;
/// The estimate of memory must exceed the limit this many times for the work to be refused.
const MEMORY_MARGIN: f64 = 2.0;
const WORK_PER_SECOND: f64 = 1e7;
/// A word is practical if it takes at most this.
const PRACTICAL: Price = Price { microseconds: 60e6, bytes: 2e9 };

/// What one unit of some work takes in the tabled engine.
#[derive(Clone, Copy)]
pub(crate) struct Price {
    pub(crate) microseconds: f64,
    pub(crate) bytes: f64,
}

/// The size of a machine's run on a word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RunSize {
    /// The letters of the word.
    pub(crate) length: usize,
    pub(crate) steps: Tower,
    /// The cells that held the word or were visited.
    pub(crate) cells: u64,
}

/// The estimated work of deciding one word. It displays as its size.
#[derive(Clone, Debug)]
pub struct Cost {
    seconds: f64,
    bytes: f64,
    size: String,
    modules: Modules,
}

impl Cost {
    /// No work yet, for a job whose size is described.
    pub(crate) fn of(size: String, modules: Modules) -> Self {
        Self { seconds: 0.0, bytes: 0.0, size, modules }
    }

    /// How the job's numbers are represented.
    pub(crate) fn modules(&self) -> Modules {
        self.modules
    }

    pub(crate) fn add(&mut self, price: Price, units: Tower) {
        self.seconds += price.microseconds * 1e-6 * units.to_f64();
        self.bytes += price.bytes * units.to_f64();
    }

    /// The processor time, which may be infinite.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The memory, which may be infinite.
    pub fn bytes(&self) -> f64 {
        self.bytes
    }

    /// The time, in the units of [`Limits::with_budget`].
    pub(crate) fn work(&self) -> f64 {
        self.seconds * WORK_PER_SECOND
    }

    pub(crate) fn is_practical(&self) -> bool {
        self.seconds * 1e6 <= PRACTICAL.microseconds && self.bytes <= PRACTICAL.bytes
    }

    /// Whether the work plainly cannot finish.
    pub(crate) fn is_hopeless(&self, limits: &Limits) -> bool {
        let seconds = limits.timeout().map_or(0.0, |timeout| timeout.as_secs_f64());
        let outgrows =
            |limit: usize| self.bytes > MEMORY_MARGIN * PRACTICAL.bytes.max(limit as f64);
        self.seconds > HOPELESS_SECONDS.max(seconds) || limits.memory().is_some_and(outgrows)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.size)
    }
}
