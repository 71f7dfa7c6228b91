//! One way to run a machine, and what it costs.

use consfree_runtime::{GaveUp, Limits, Tower};

use super::options::Options;
use crate::bounds::{Obstacle, Proof};
use crate::cost::{Cost, Extent, RunSize};
use crate::counting::{Counter, Modules};
use crate::level::{NoVerdict, Timing, least, trial};
use crate::lower::Lowered;
use crate::templates::Template;

/// No longer word than this is called practical.
const LONGEST_PRACTICAL: u64 = 1_000_000;
/// A run is followed this far to learn its size.
const LOOK_AHEAD: u64 = 1 << 23;

/// A machine in the form that a template takes, and its running time in that form.
#[derive(Clone, Debug)]
pub(super) struct Measured {
    pub(super) lowered: Lowered,
    pub(super) timing: Timing,
}

impl Measured {
    /// Measures at least the lengths up to `up_to`. The `proof` is about the machine as written.
    pub(super) fn new(
        lowered: Lowered,
        proof: Result<&Proof, &Obstacle>,
        options: &Options,
        up_to: usize,
        limits: &Limits,
    ) -> Result<Self, GaveUp> {
        let Options { ref time, basis, max_steps, .. } = *options;
        let timing =
            Timing::new(&lowered, proof, time.as_ref(), basis, (max_steps, up_to), limits)?;
        Ok(Self { lowered, timing })
    }

    /// Without a choice of modules, they are the template's own.
    pub(super) fn workload(&self, template: Template, modules: Option<Modules>) -> Workload<'_> {
        let modules = modules.unwrap_or(template.modules());
        Workload { lowered: &self.lowered, timing: &self.timing, template, modules }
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
}

impl Workload<'_> {
    pub(super) fn cost(self, counter: &Counter, words: Words, limits: &Limits) -> Cost {
        let (definition, length) = (self.template.definition(), words.length());
        let words = if definition.follows_the_run { words } else { Words::Slowest(length) };
        let most_steps =
            if self.template.has_counter() { counter.capacity(length).to_u64() } else { u64::MAX };
        self.cost_of(counter, self.run(words, most_steps, limits))
    }

    pub(super) fn cost_of(self, counter: &Counter, run: RunSize) -> Cost {
        (self.template.definition().cost)(counter, self.modules, run)
    }

    /// The greatest length whose slowest word is practical.
    pub(super) fn longest_practical(self, counter: &Counter) -> Option<usize> {
        let length = |count: u64| usize::try_from(count - 1).unwrap_or(usize::MAX);
        let cost = |count| self.cost(counter, Words::Slowest(length(count)), &Limits::default());
        length(least(|count| count > LONGEST_PRACTICAL + 1 || !cost(count).is_practical()))
            .checked_sub(1)
    }

    /// The size of the run. A word is simulated for at most `most_steps`, and [`LOOK_AHEAD`].
    pub(super) fn run(self, words: Words, most_steps: u64, limits: &Limits) -> RunSize {
        let (length, tapes) = (words.length(), self.lowered.simulated().tapes());
        let Words::Just(word) = words else { return self.timing.worst_run(length, tapes) };
        let steps = (0, LOOK_AHEAD.min(most_steps));
        let Ok(run) = trial(self.lowered.simulated(), word, steps, limits, drop) else {
            return RunSize {
                length,
                steps: Tower::ZERO,
                cells: 0,
                tapes,
                extent: Extent::Beginning,
            };
        };
        let extent = match run.verdict {
            Ok(_) | Err(NoVerdict::FallsOff) => Extent::Whole,
            Err(NoVerdict::OutrunsLimit) => Extent::Beginning,
            Err(NoVerdict::Loops) => Extent::Endless,
        };
        RunSize { length, steps: run.steps.into(), cells: run.cells, tapes, extent }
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
