//! All that is known of a machine's running time, and the counter that follows from it.

use consfree_runtime::machine::{Outcome, Run};
use consfree_runtime::{Diagnostic, GaveUp, Limits, Tower};

use super::bound::TimeBound;
use super::cover::{Demand, MAX_LEVEL};
use super::growth::Growth;
use super::measure::{Measurement, WorstCase, measure};
use super::target::Target;
use super::trend::{covering, trend};
use super::trial::Trouble;
use crate::cost::RunSize;
use crate::counting::Counter;
use crate::lower::Lowered;
use crate::text::the_word;

/// A measurement, with the declared time bound or else an estimated one.
#[derive(Clone, Debug)]
pub(crate) struct Timing {
    pub(crate) measurement: Measurement,
    pub(crate) growth: Growth,
    /// For the machine as written.
    pub(crate) bound: TimeBound,
    pub(crate) estimated: bool,
    /// Whether the bound is the estimate, be it declared or not.
    is_estimate: bool,
    demand: Demand,
    /// One more than the lowered machine's steps, as far as measurement tells.
    lowered_trend: TimeBound,
    max_steps: u64,
}

/// What one run shows of the machine's steps on a word.
#[derive(Clone, Copy)]
enum Steps {
    Exactly(u64),
    Over(u64),
    Endless,
}

impl Timing {
    /// Measures at least the lengths up to `up_to`.
    pub(crate) fn new(
        lowered: &Lowered,
        declared: Option<&TimeBound>,
        (max_steps, up_to): (u64, usize),
        limits: &Limits,
    ) -> Result<Self, GaveUp> {
        let measurement = measure(lowered.original(), lowered, (max_steps, up_to), limits)?;
        let cases = measurement.lengths.iter();
        let steps: Vec<u64> = cases.clone().map(|case| case.steps().unwrap_or(0)).collect();
        let needs: Vec<u64> = cases.map(|case| case.lowered_steps.saturating_add(1)).collect();
        let growth = Growth::of(&steps);
        // Unless tapes were joined, lowering adds at most a multiple of T + n, so the class stays.
        let keeps_class = matches!(lowered.slowdown().coefficients, [0, 0, _, 0, _]);
        let lowered_trend = trend(&needs, if keeps_class { growth } else { Growth::of(&needs) });
        let longer = |(&n, case): (&usize, &WorstCase)| (n, case.steps().unwrap_or(0));
        let estimate = covering(trend(&steps, growth), measurement.beyond.iter().map(longer));
        // A declared bound that is the estimate, as `plan` prints it, says nothing new. Measurement
        // then still tells what lowering adds, so the counter stays the same.
        let is_estimate = declared.is_none_or(|bound| bound.to_string() == estimate.to_string());
        let (bound, estimated) = (declared.cloned().unwrap_or(estimate), declared.is_none());
        let demand = if is_estimate {
            measurement
                .beyond
                .iter()
                .fold(Demand::estimated(&needs, &lowered_trend), |demand, (&n, case)| {
                    demand.raised(n, case.lowered_steps.saturating_add(1).into())
                })
        } else {
            Demand::declared(&bound, lowered.slowdown())
        };
        Ok(Self {
            measurement,
            growth,
            bound,
            estimated,
            is_estimate,
            demand,
            lowered_trend,
            max_steps,
        })
    }

    /// Whether the bound rests on anything: a declaration, or a word on which the machine stopped.
    pub(crate) fn is_founded(&self) -> bool {
        !self.estimated || self.measurement.lengths.iter().any(|case| case.slowest.is_some())
    }

    /// Fails, with the shortest word found, if a simulated word breaks the declared bound.
    pub(crate) fn check(&self) -> Result<(), Diagnostic> {
        let cases = self.measurement.lengths.iter().chain(self.measurement.beyond.values());
        let stopped = cases.filter_map(|case| case.slowest.as_ref());
        let stopped = stopped.map(|(word, steps)| (word, Steps::Exactly(*steps)));
        let endless =
            self.measurement.troubles.iter().filter_map(|(trouble, word)| match trouble {
                Trouble::Loops => Some((word, Steps::Endless)),
                Trouble::OutrunsLimit => Some((word, Steps::Over(self.max_steps))),
                Trouble::FallsOff => None,
            });
        // The estimate is of the words that halt, and the others have their warning.
        let broken =
            stopped.chain(endless.filter(|_| !self.is_estimate)).filter_map(|(word, steps)| {
                Some((word.chars().count(), self.check_steps(word, steps).err()?))
            });
        broken.min_by_key(|(length, _)| *length).map_or(Ok(()), |(_, error)| Err(error))
    }

    /// As [`Timing::check`], for one further run.
    pub(crate) fn check_run(&self, word: &str, run: &Run) -> Result<(), Diagnostic> {
        match run.outcome {
            Outcome::Accept | Outcome::Reject => self.check_steps(word, Steps::Exactly(run.steps)),
            Outcome::Timeout if !self.is_estimate => self.check_steps(word, Steps::Over(run.steps)),
            _ => Ok(()),
        }
    }

    fn check_steps(&self, word: &str, steps: Steps) -> Result<(), Diagnostic> {
        if self.estimated {
            return Ok(());
        }
        let (bound, n) = (&self.bound, word.chars().count());
        let allowed = bound.at(n);
        let fault = match steps {
            Steps::Exactly(steps) if Tower::from(steps) > allowed => {
                format!("takes {steps} step{}", if steps == 1 { "" } else { "s" })
            }
            Steps::Over(steps) if Tower::from(steps) >= allowed => {
                format!("takes over {steps} steps")
            }
            Steps::Endless => "never stops".to_owned(),
            _ => return Ok(()),
        };
        let word = the_word(word);
        let title = format!("the time bound `{bound}` is broken: the machine {fault} on {word}");
        Err((bound.mark(Diagnostic::error(title)))
            .with_label(format!("this allows {allowed} for n = {n}"))
            .with_hint("without a declared bound, `consfree plan` estimates one"))
    }

    /// The counter for a target.
    pub(crate) fn counter(&self, target: &Target) -> Result<Counter, Diagnostic> {
        let chosen = match target {
            Target::Counter(counter) => return Ok(counter.clone()),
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

    /// The least level that covers the time.
    pub(crate) fn least_level(&self) -> Result<u32, Diagnostic> {
        self.demand.least_level().ok_or_else(|| self.uncovered(&Target::Slowest))
    }

    fn uncovered(&self, target: &Target) -> Diagnostic {
        let kind = if self.estimated { "estimated time" } else { "time bound" };
        let bound = format!("the {kind} `{}`", self.bound);
        let error = match (target, self.demand.least_level()) {
            (Target::Level(level), Some(least)) => Diagnostic::error(format!(
                "level {level} is too low for {bound}"
            ))
            .with_hint(format!("the least level that covers it is {least}: use `--level {least}`")),
            _ => Diagnostic::error(format!("{bound} is beyond every counter that can be chosen"))
                .with_hint("name a counter with `--counter`, or use `--template figure3`"),
        };
        if self.estimated { error } else { self.bound.mark(error) }
    }

    /// What the user should know about a counter that was chosen for, or by, them.
    pub(crate) fn notes(&self, target: &Target) -> Vec<Diagnostic> {
        let mut notes = self.warnings();
        if let Target::Counter(counter) = target {
            notes.extend(self.too_small(counter));
        } else if self.estimated {
            let longest = self.measurement.lengths.len() - 1;
            let basis = match longest {
                0 => "the empty word".to_owned(),
                _ => format!("words of up to {longest} letters"),
            };
            let title =
                format!("the time `{}` is an estimate, from simulating {basis}", self.bound);
            notes.push(Diagnostic::note(title));
        }
        notes
    }

    /// One warning for each way in which the machine failed to stop.
    pub(crate) fn warnings(&self) -> Vec<Diagnostic> {
        // A declared bound may itself allow more steps than a simulation does.
        let is_allowed = |word: &str| {
            !self.estimated && self.bound.at(word.chars().count()) > self.max_steps.into()
        };
        let troubles = self.measurement.troubles.iter();
        let troubles = troubles
            .filter(|(trouble, word)| *trouble != Trouble::OutrunsLimit || !is_allowed(word));
        let warnings = troubles.map(|(trouble, word)| {
            let (fault, hint) = match trouble {
                Trouble::Loops => ("loops for ever".into(), "undecided"),
                Trouble::FallsOff => ("falls off the tape".into(), "undecided"),
                Trouble::OutrunsLimit => (
                    format!("does not halt within {} steps", self.max_steps),
                    "undecided unless the counter is larger; `--max-steps` sets the limit",
                ),
            };
            Diagnostic::warning(format!("the machine {fault} on {}", the_word(word)))
                .with_hint(format!("such words are left out of the running time, and are {hint}"))
        });
        warnings.collect()
    }

    fn too_small(&self, counter: &Counter) -> Option<Diagnostic> {
        let mut lengths = self.measurement.lengths.iter().enumerate();
        let (n, case) =
            lengths.find(|(n, case)| counter.capacity(*n) <= case.lowered_steps.into())?;
        let title = format!(
            "the counter `{counter}` runs out on some words of length {n}, which take {} steps",
            case.lowered_steps
        );
        let hint = self.demand.slowest().map(|enough| format!("`--counter '{enough}'` would do"));
        Some(hint.into_iter().fold(Diagnostic::warning(title), Diagnostic::with_hint))
    }

    /// A counter for `target`, or else the slowest, that also holds `steps` steps at one length.
    pub(crate) fn counter_for(&self, target: &Target, length: usize, steps: u64) -> Counter {
        let need = steps.saturating_add(1);
        let demand = self.demand.clone().raised(length, need.into());
        let at_level =
            if let Target::Level(level) = target { demand.at_level(*level) } else { None };
        at_level.or_else(|| demand.slowest()).unwrap_or(Counter::Constant(need))
    }

    /// The slowest lowered run at a length, measured or extrapolated.
    pub(crate) fn worst_run(&self, length: usize) -> RunSize {
        let lengths = &self.measurement.lengths;
        let measured = length.min(lengths.len() - 1);
        let case = &lengths[measured];
        if measured == length {
            return RunSize { length, steps: case.lowered_steps.into(), cells: case.cells };
        }
        let cells = case.cells.saturating_mul(length as u64 + 1) / (measured as u64 + 1);
        RunSize { length, steps: self.lowered_trend.at(length), cells }
    }
}
