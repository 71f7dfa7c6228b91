//! What deciding one word takes. Templates and counting modules predict the engine's calls, and
//! only this file turns those into time and memory.
//!
//! `tests/levels/calls.rs` holds the predictions to the engine's own counts of calls and bytes, and
//! `cargo bench costs` measures the time.

use std::fmt;

use consfree_runtime::{Limits, Tower};

const SECONDS_PER_CALL: f64 = 70e-9;
const BYTES_PER_CALL: f64 = 4.0;
/// A call on sets also goes through their elements, and may store a new set.
const SECONDS_PER_ELEMENT: f64 = 25e-9;
const BYTES_PER_SET: f64 = 20.0;

/// A word is practical if it takes at most this time and memory.
const PRACTICAL_SECONDS: f64 = 60.0;
const PRACTICAL_BYTES: f64 = 2e9;
/// Work of more seconds than this is refused, unless a longer time limit was asked for.
const HOPELESS_SECONDS: f64 = 86_400.0;
/// The estimate of memory must exceed the limit this many times for the work to be refused.
const MEMORY_MARGIN: f64 = 2.0;

/// A number of calls in the tabled engine.
#[derive(Clone, Copy, Debug, Default, derive_more::Add)]
pub(crate) struct Calls {
    all: f64,
    on_sets: f64,
    /// Of the sets, over all those calls.
    elements: f64,
}

impl Calls {
    /// So many calls for each of `count` things.
    pub(crate) fn each(calls: u32, count: Tower) -> Self {
        Self { all: (Tower::from(u64::from(calls)) * count).to_f64(), ..Self::default() }
    }

    /// The same calls, with sets of this size as their arguments.
    pub(crate) fn on_sets_of(self, size: Tower) -> Self {
        Self { on_sets: self.all, elements: self.all * size.to_f64(), ..self }
    }
}

/// The size of a machine's run on a word. It displays as its steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RunSize {
    /// The letters of the word.
    pub(crate) length: usize,
    pub(crate) steps: Tower,
    /// The cells that held the word or were visited.
    pub(crate) cells: u64,
    pub(crate) tapes: usize,
    pub(crate) extent: Extent,
}

/// How much of a run its size is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// All of it, by simulation.
    Whole,
    /// All of it, going by other runs.
    Estimated,
    /// Only as much as was simulated.
    Beginning,
    /// The same, and the system would run out of counter before it came to an end.
    Endless,
}

impl RunSize {
    /// As much of it as a system follows whose counter holds so many numbers.
    pub(crate) fn within(self, numbers: Tower) -> Self {
        match self.extent {
            Extent::Whole | Extent::Beginning if self.steps < numbers => self,
            Extent::Estimated => Self { steps: self.steps.min(numbers), ..self },
            _ => Self { steps: numbers, extent: Extent::Endless, ..self },
        }
    }

    /// Its steps, and its cells if those are of the whole run.
    pub(crate) fn with_cells(self) -> String {
        match self.extent {
            Extent::Whole | Extent::Estimated => format!("{self} over {} cells", self.cells),
            Extent::Beginning | Extent::Endless => self.to_string(),
        }
    }
}

impl fmt::Display for RunSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = self.steps;
        f.pad(&match self.extent {
            Extent::Whole => format!("{steps} steps"),
            Extent::Estimated => format!("an estimated {steps} steps"),
            Extent::Beginning => format!("more than {steps} steps"),
            Extent::Endless => format!("all {steps} steps that it holds"),
        })
    }
}

/// The estimated work of deciding one word. It displays as its size.
#[derive(Clone, Debug, derive_more::Display)]
#[display("{size}")]
pub struct Cost {
    pub(crate) size: String,
    pub(crate) calls: Calls,
}

impl Cost {
    /// The engine's [calls](consfree_runtime::engine::Statistics::calls), which may be infinite.
    /// They are also the unit of [`Limits::with_budget`].
    pub fn calls(&self) -> f64 {
        self.calls.all
    }

    /// The processor time, which may be infinite.
    pub fn seconds(&self) -> f64 {
        self.calls.all * SECONDS_PER_CALL + self.calls.elements * SECONDS_PER_ELEMENT
    }

    /// The memory, which may be infinite.
    pub fn bytes(&self) -> f64 {
        self.calls.all * BYTES_PER_CALL + self.calls.on_sets * BYTES_PER_SET
    }

    pub(crate) fn is_practical(&self) -> bool {
        self.seconds() <= PRACTICAL_SECONDS && self.bytes() <= PRACTICAL_BYTES
    }

    /// Whether the work plainly cannot finish.
    pub(crate) fn is_hopeless(&self, limits: &Limits) -> bool {
        let seconds = limits.timeout().map_or(0.0, |timeout| timeout.as_secs_f64());
        let outgrows =
            |limit: usize| self.bytes() > MEMORY_MARGIN * PRACTICAL_BYTES.max(limit as f64);
        self.seconds() > HOPELESS_SECONDS.max(seconds) || limits.memory().is_some_and(outgrows)
    }
}
