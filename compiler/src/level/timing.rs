//! All that is known of a machine's running time.

use consfree_runtime::machine::{Machine, Outcome, Run};
use consfree_runtime::{Diagnostic, GaveUp, Hint, Limits, Setting};

use super::bound::TimeBound;
use super::cover::Demand;
use super::growth::Growth;
use super::measure::{Measurement, WorstCase, measure};
use super::premise::{Origin, Premise};
use super::proved::{Guarantee, Proved};
use super::target::Basis;
use super::trend::trend;
use super::trial::{NoVerdict, step_limit};
use crate::bounds::{Halting, Obstacle, Proof};
use crate::cost::{Extent, RunSize};
use crate::counting::Counter;
use crate::lower::{Lowered, Slowdown};
use crate::text::{count, the_word};

/// What was measured, what is proved, and what was declared.
#[derive(Clone, Debug)]
pub(crate) struct Timing {
    pub(crate) measurement: Measurement,
    pub(crate) growth: Growth,
    pub(crate) proved: Result<Proved, Obstacle>,
    pub(super) declared: Option<Premise>,
    estimate: Premise,
    /// Whether the proved bound or the estimate is asked for.
    basis: Option<Basis>,
    /// One more than the lowered machine's steps, as far as measurement tells.
    pub(crate) lowered_trend: TimeBound,
    /// The limit on the machine as written.
    pub(super) max_steps: u64,
    is_deterministic: bool,
}

impl Timing {
    /// Measures at least the lengths up to `up_to`. The `proof` is about the machine as written.
    pub(crate) fn new(
        lowered: &Lowered,
        proof: Result<&Proof, &Obstacle>,
        declared: Option<&TimeBound>,
        basis: Option<Basis>,
        (max_steps, up_to): (u64, usize),
        limits: &Limits,
    ) -> Result<Self, GaveUp> {
        let measurement = measure(lowered, (max_steps, up_to), limits)?;
        let cases = measurement.lengths.iter();
        let steps: Vec<u64> = cases.clone().map(|case| case.steps().unwrap_or(0)).collect();
        let needs: Vec<u64> = cases.map(|case| case.lowered_steps.saturating_add(1)).collect();
        let growth = Growth::of(&steps);
        // Unless choices are walked or tapes joined, lowering adds at most a multiple of T + n,
        // so the class stays.
        let keeps_class =
            matches!(lowered.slowdown(), Slowdown { coefficients: [0, 0, _, 0, _], rate: None });
        let lowered_trend =
            trend(&needs, if keeps_class { growth } else { Growth::of(&needs) }, []);
        let longer = |(&n, case): (&usize, &WorstCase)| (n, case.steps().unwrap_or(0));
        let estimate = trend(&steps, growth, measurement.beyond.iter().map(longer));
        let demand = (measurement.beyond.iter())
            .fold(Demand::estimated(&needs, &lowered_trend), |demand, (&n, case)| {
                demand.raised(n, case.lowered_steps.saturating_add(1).into())
            });
        let estimate = Premise { bound: estimate, origin: Origin::Estimated, demand };

        let declared = declared.map(|bound| Premise {
            bound: bound.clone(),
            origin: Origin::Declared,
            demand: Demand::declared(bound, lowered.slowdown()),
        });
        let proved = match proof {
            Ok(proof) => Proved::new(proof, lowered, limits)?,
            Err(obstacle) => Err(obstacle.clone()),
        };
        Ok(Self {
            measurement,
            growth,
            proved,
            declared,
            estimate,
            basis,
            lowered_trend,
            max_steps: step_limit(lowered.original(), max_steps),
            is_deterministic: lowered.original().is_deterministic(),
        })
    }

    /// The proof about the machine as written, or what stood in its way.
    pub(crate) fn proof(&self) -> Result<&Proof, &Obstacle> {
        self.proved.as_ref().map(|proved| &proved.proof)
    }

    /// If a bound is declared, whether it is proved for every halting run.
    pub(crate) fn is_declared_proved(&self, written: &Machine) -> Option<bool> {
        let bound = &self.declared.as_ref()?.bound;
        Some(self.proved.as_ref().is_ok_and(|proved| proved.implies(written, bound)))
    }

    /// The evidence that a counter suffices.
    pub(crate) fn guarantee(&self, counter: &Counter) -> Option<Guarantee<'_>> {
        self.proved.as_ref().ok()?.guarantee(counter)
    }

    /// The premise to take, and one to fall back on if that costs too much.
    pub(crate) fn premises(&self) -> Result<(&Premise, Option<&Premise>), Diagnostic> {
        let is_allowed = |premise: &&Premise| match (&self.declared, self.basis) {
            (Some(_), _) => self.restates(premise),
            (None, Some(Basis::Proved)) => premise.origin == Origin::Proved,
            (None, Some(Basis::Estimate)) => premise.origin == Origin::Estimated,
            (None, None) => true,
        };
        let mut allowed = self.own_premises().filter(is_allowed);
        let first = allowed.next().or(self.declared.as_ref()).ok_or_else(|| {
            let cause = self.proof().expect_err("only the proved premise can be missing");
            Diagnostic::error(format!("no time bound is proved: {cause}"))
                .with_remedy("without {}, the time is estimated", [Setting::Time.to("proved")])
        })?;
        Ok((first, allowed.next().filter(|_| self.has_seen_a_halt())))
    }

    /// Those that consfree has found, the proved one first.
    fn own_premises(&self) -> impl Iterator<Item = &Premise> {
        self.proved.iter().map(|proved| &proved.premise).chain([&self.estimate])
    }

    /// Whether the declared bound is this one, as `plan` prints it. It then says nothing new, so
    /// the counter stays the same.
    fn restates(&self, premise: &Premise) -> bool {
        self.declared.as_ref().is_some_and(|it| it.bound.to_string() == premise.bound.to_string())
    }

    /// Whether the declared bound promises that every word halts. Our own bounds are of the words
    /// that do, and the others have their warning.
    fn promises_halting(&self) -> bool {
        !self.own_premises().any(|it| self.restates(it))
    }

    fn has_seen_a_halt(&self) -> bool {
        self.measurement.lengths.iter().any(|case| case.slowest.is_some())
    }

    /// Whether a premise rests on anything: a declaration, a word on which the machine stopped, or
    /// a proof that leaves room for one.
    pub(crate) fn is_founded(&self, premise: &Premise) -> bool {
        let may_halt = self.proof().is_ok_and(|proof| proof.bound.halting() != Halting::Never);
        self.declared.is_some()
            || self.has_seen_a_halt()
            || premise.origin == Origin::Proved && may_halt
    }

    /// Fails, with the shortest word found, if a simulated word breaks the declared bound.
    pub(crate) fn check(&self) -> Result<(), Diagnostic> {
        let cases = self.measurement.lengths.iter().chain(self.measurement.beyond.values());
        let stopped = cases.filter_map(|case| case.slowest.as_ref());
        let stopped = stopped.map(|(word, steps)| (word, *steps, None));
        let troubles = self.measurement.troubles.iter();
        let others = troubles.map(|(trouble, word)| (word, self.max_steps, Some(*trouble)));
        let broken = stopped.chain(others).filter_map(|(word, steps, trouble)| {
            Some((word.chars().count(), self.breach(word, steps, trouble)?))
        });
        broken.min_by_key(|(length, _)| *length).map_or(Ok(()), |(_, error)| Err(error))
    }

    /// As [`Timing::check`], for one further run.
    pub(crate) fn check_run(&self, word: &str, run: &Run) -> Result<(), Diagnostic> {
        let trouble = match run.outcome {
            Outcome::Accept | Outcome::Reject => None,
            Outcome::Timeout => Some(NoVerdict::OutrunsLimit),
            _ => return Ok(()),
        };
        self.breach(word, run.steps, trouble).map_or(Ok(()), Err)
    }

    /// The error, if the declared bound is broken by a run that halts after these steps, or else
    /// ends in this `trouble`.
    fn breach(&self, word: &str, steps: u64, trouble: Option<NoVerdict>) -> Option<Diagnostic> {
        let (bound, n) = (&self.declared.as_ref()?.bound, word.chars().count());
        let allowed = bound.at(n);
        let fault = match trouble {
            None if allowed < steps.into() => format!("takes {}", count(steps, "step")),
            Some(_) if !self.promises_halting() => return None,
            // A search may reach the limit on many branches that are all short.
            Some(NoVerdict::OutrunsLimit) if self.is_deterministic && allowed <= steps.into() => {
                format!("takes over {steps} steps")
            }
            Some(NoVerdict::Loops) => "never stops".to_owned(),
            _ => return None,
        };
        let word = the_word(word);
        let title = format!("the time bound `{bound}` is broken: the machine {fault} on {word}");
        let hint = match self.proof() {
            Ok(proof) => Hint::remedy(
                format!("{{}} takes the bound `{}`", proof.bound.time()),
                [Setting::Time.to("proved")],
            ),
            Err(_) => Hint::remedy("{} takes an estimate", [Setting::Time.to("estimate")]),
        };
        let label = format!("refuted: this allows {allowed} for n = {n}");
        Some(bound.mark(Diagnostic::error(title)).with_label(label).with_hint(hint))
    }

    /// The slowest lowered run at a length, on so many tapes: the slowest found, or else by the trend.
    pub(crate) fn worst_run(&self, length: usize, tapes: usize) -> RunSize {
        let lengths = &self.measurement.lengths;
        let measured = length.min(lengths.len() - 1);
        let case = &lengths[measured];
        let steps = if measured == length {
            case.lowered_steps.into()
        } else {
            self.lowered_trend.at(length)
        };
        let cells = case.cells.saturating_mul(length as u64 + 1) / (measured as u64 + 1);
        RunSize { length, steps, cells, tapes, extent: Extent::Estimated }
    }
}
