//! What a proved bound says of a counter, and of a declared bound.

use consfree_runtime::machine::{Machine, Outcome};
use consfree_runtime::{GaveUp, Limits};

use super::bound::TimeBound;
use super::cover::Demand;
use super::premise::{Origin, Premise};
use super::words::every_word;
use crate::bounds::{Bound, Certificate, Obstacle, Proof, search};
use crate::counting::Counter;
use crate::lower::{Lowered, Pass, Slowdown};

/// The steps and letters that running every short word may take. Lean runs them again.
const SETTLING_EFFORT: u64 = 3000;

/// A proof about the machine as written, and what follows for the one that the system simulates.
#[derive(Clone, Debug)]
pub(crate) struct Proved {
    pub(crate) proof: Proof,
    /// Lean has no proof of the steps that the output check adds, so the lowered machine then needs
    /// a proof of its own. Nor has it for joined tapes, and those are beyond the search.
    /// It comes with the demand that follows from its bound alone.
    pub(super) simulated: Option<(Proof, Demand)>,
    /// If there is such a proof, its demand is that one, made exact at the first few lengths.
    pub(crate) premise: Premise,
}

/// The evidence that a counter holds every halting run.
#[derive(Clone, Copy)]
pub(crate) struct Guarantee<'a> {
    /// About the machine as written, or the lowered one if its slowdown is only tested.
    pub(crate) certificate: &'a Certificate,
    pub(crate) bound: &'a Bound,
    /// From this length on the counter covers the bound. Shorter words have all been run.
    pub(crate) settled: usize,
}

impl Proved {
    /// `proof` is about the machine as written.
    pub(super) fn new(
        proof: &Proof,
        lowered: &Lowered,
        limits: &Limits,
    ) -> Result<Result<Self, Obstacle>, GaveUp> {
        let Some(bound) = time(proof) else { return Ok(Err(Obstacle::TooLarge)) };
        let machine = lowered.simulated();
        let evidence = if lowered.is_proved() {
            Some((proof.clone(), lowered.slowdown()))
        } else if lowered.passes().contains(&Pass::Tapes) {
            None
        } else {
            search(machine, limits)?.ok().map(|own| (own, Slowdown::NONE))
        };
        let (simulated, demand) = if let Some((proof, slowdown)) = evidence
            && let Some(time) = time(&proof)
        {
            let unsettled = Demand::declared(&time, slowdown).with_margin();
            let exact = exact_demand(machine, |n| slowdown.apply(time.at(n).to_u64(), n));
            (Some((proof, unsettled.clone())), unsettled.settled(&exact))
        } else {
            (None, Demand::declared(&bound, lowered.slowdown()))
        };
        let premise = Premise { bound, origin: Origin::Proved, demand };
        Ok(Ok(Self { proof: proof.clone(), simulated, premise }))
    }

    /// Whether no halting run of the machine as `written` takes more steps than `declared` allows.
    pub(super) fn implies(&self, written: &Machine, declared: &TimeBound) -> bool {
        let time = &self.premise.bound;
        let exact = exact_demand(written, |n| time.at(n).to_u64());
        Demand::declared(time, Slowdown::NONE).settled(&exact).met_from(&declared.plus_one())
            == Some(0)
    }

    pub(super) fn guarantee(&self, counter: &Counter) -> Option<Guarantee<'_>> {
        let (proof, unsettled) = self.simulated.as_ref()?;
        let capacity = counter.proved_capacity()?;
        let settled = unsettled.met_from(&capacity)?;
        let guarantee = Guarantee { certificate: &proof.certificate, bound: &proof.bound, settled };
        (self.premise.demand.met_from(&capacity) == Some(0)).then_some(guarantee)
    }
}

/// The proved bound on the steps, unless it is too long to be written down.
fn time(proof: &Proof) -> Option<TimeBound> {
    proof.bound.time().parse().ok()
}

/// One more than the most steps of a halting run, at each length that the effort lasts for. A run
/// that takes more than `most_steps` never halts.
fn exact_demand(machine: &Machine, most_steps: impl Fn(usize) -> u64) -> Vec<u64> {
    let letters: Vec<char> = machine.letters().map(|(letter, _)| letter).collect();
    let mut effort = SETTLING_EFFORT;
    let demand = |length: usize| {
        effort = effort.checked_sub(1)?;
        every_word(&letters, length).try_fold(0, |demand: u64, word| {
            let run = machine.simulate(&String::from_iter(word), most_steps(length).min(effort));
            let run = run.expect("the word is over the alphabet");
            // A run that the effort has cut short ends the settling here.
            effort = effort.checked_sub(run.steps + length as u64 + 1)?;
            let halts = matches!(run.outcome, Outcome::Accept | Outcome::Reject);
            Some(if halts { demand.max(run.steps + 1) } else { demand })
        })
    };
    (0..).map_while(demand).collect()
}
