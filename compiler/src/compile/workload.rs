//! One way to run a machine, and what it costs.

use consfree_runtime::{GaveUp, Limits, Tower};

use super::options::Options;
use crate::cost::{Cost, RunSize};
use crate::counting::{Counter, Modules};
use crate::level::{Timing, Trouble, least, trial};
use crate::lower::Lowered;
use crate::templates::Template;

/// No longer word than this is called practical.
const LONGEST_PRACTICAL: u64 = 1_000_000;
/// A run is followed this far to learn its size.
const LOOK_AHEAD: u64 = 1 << 22;

/// A machine in the form that a template takes, and its running time in that form.
#[derive(Clone, Debug)]
pub(super) struct Measured {
    pub(super) lowered: Lowered,
    pub(super) timing: Timing,
}

impl Measured {
    /// Measures at least the lengths up to `up_to`.
    pub(super) fn new(
        lowered: Lowered,
        options: &Options,
        up_to: usize,
        limits: &Limits,
    ) -> Result<Self, GaveUp> {
        let timing =
            Timing::new(&lowered, options.time.as_ref(), (options.max_steps, up_to), limits)?;
        Ok(Self { lowered, timing })
    }
}

/// What a cost is asked for.
#[derive(Clone, Copy)]
pub(super) enum Words<'a> {
    /// The slowest word of a length.
    Slowest(usize),
    /// One word over the alphabet.
    Just(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Workload<'a> {
    pub(super) lowered: &'a Lowered,
    pub(super) timing: &'a Timing,
    pub(super) template: Template,
    pub(super) modules: Modules,
    pub(super) counter: &'a Counter,
}

impl Workload<'_> {
    pub(super) fn cost(self, words: Words, limits: &Limits) -> Cost {
        let definition = self.template.definition();
        let run = match words {
            Words::Just(word) if definition.follows_the_run => self.run_on(word, limits),
            _ => self.timing.worst_run(words.length()),
        };
        (definition.cost)(self.counter, self.modules, run)
    }

    /// The greatest length whose slowest word is practical.
    pub(super) fn longest_practical(self) -> Option<usize> {
        let length = |count: u64| usize::try_from(count - 1).unwrap_or(usize::MAX);
        let cost = |count| self.cost(Words::Slowest(length(count)), &Limits::default());
        length(least(|count| count > LONGEST_PRACTICAL + 1 || !cost(count).is_practical()))
            .checked_sub(1)
    }

    fn run_on(self, word: &str, limits: &Limits) -> RunSize {
        let length = word.chars().count();
        let numbers = self.counter.capacity(length);
        let steps = (0, LOOK_AHEAD.min(numbers.to_u64()));
        let Ok(run) = trial(self.lowered.simulated(), word, steps, limits) else {
            return RunSize { length, steps: Tower::ZERO, cells: 0 };
        };
        let steps = if run.verdict == Err(Trouble::Loops) { numbers } else { run.steps.into() };
        RunSize { length, steps, cells: run.cells }
    }
}

impl Words<'_> {
    pub(super) fn length(self) -> usize {
        match self {
            Words::Slowest(length) => length,
            Words::Just(word) => word.chars().count(),
        }
    }
}
