//! A time bound that a counter can be chosen for.

use consfree_runtime::{Diagnostic, Setting};

use super::bound::TimeBound;
use super::cover::{Demand, MAX_LEVEL};
use super::target::Target;
use crate::counting::Counter;

/// Where a time bound comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Declared,
    Proved,
    Estimated,
}

#[derive(Clone, Debug)]
pub(crate) struct Premise {
    /// For the machine as written.
    pub(crate) bound: TimeBound,
    pub(crate) origin: Origin,
    pub(super) demand: Demand,
}

impl Premise {
    /// The counter for a target.
    pub(crate) fn counter(&self, target: &Target) -> Result<Counter, Diagnostic> {
        let chosen = match target {
            Target::Counter(counter) => return Ok(counter.clone()),
            Target::Saved(library) => return Err(library.unplaced()),
            Target::Slowest => self.demand.slowest(),
            Target::Level(level @ 1..=MAX_LEVEL) => self.demand.at_level(*level),
            Target::Level(level) => {
                return Err(Diagnostic::error(format!("there is no level {level}")).with_hint(
                    format!("levels go from 1 to {MAX_LEVEL}; level k is the class E^k TIME"),
                ));
            }
        };
        chosen.ok_or_else(|| self.uncovered(target))
    }

    /// A counter for `target`, or else the slowest, that also holds `steps` steps at one length.
    pub(crate) fn counter_for(&self, target: &Target, length: usize, steps: u64) -> Counter {
        let need = steps.saturating_add(1);
        let demand = self.demand.clone().raised(length, need.into());
        let at_level =
            if let Target::Level(level) = target { demand.at_level(*level) } else { None };
        at_level.or_else(|| demand.slowest()).unwrap_or(Counter::Constant(need))
    }

    /// The least level that covers the time.
    pub(crate) fn least_level(&self) -> Result<u32, Diagnostic> {
        self.demand.least_level().ok_or_else(|| self.uncovered(&Target::Slowest))
    }

    fn uncovered(&self, target: &Target) -> Diagnostic {
        let kind = match self.origin {
            Origin::Declared => "time bound",
            Origin::Proved => "proved time bound",
            Origin::Estimated => "estimated time",
        };
        let bound = format!("the {kind} `{}`", self.bound);
        let error = match (target, self.demand.least_level()) {
            (Target::Level(level), Some(least)) => {
                Diagnostic::error(format!("level {level} is too low for {bound}"))
                    .with_hint(format!("the least level that covers it is {least}"))
                    .with_remedy("use {}", [Setting::Level.to(least)])
            }
            _ => Diagnostic::error(format!("{bound} is beyond every counter that can be chosen"))
                .with_remedy("name a counter with {}", [Setting::Counter])
                .with_remedy("{} needs none", [Setting::Template.to("figure3")]),
        };
        if self.origin == Origin::Declared { self.bound.mark(error) } else { error }
    }
}
