//! The choice between a proved bound and a cheaper estimate.

use consfree_runtime::Diagnostic;

use super::workload::Workload;
use crate::cost::Extent;
use crate::counting::Counter;
use crate::level::{NoVerdict, Premise, Target};

/// Unless it is asked for, a proof may make words cost at most this many times as much.
const PRICE_OF_A_PROOF: f64 = 4.0;

impl<'a> Workload<'a> {
    /// The time bound that the counter is chosen for.
    pub(super) fn premise(self, target: &Target) -> Result<&'a Premise, Diagnostic> {
        // A given counter needs none, so the premise then only serves for advice.
        let target = if let Target::Counter(_) = target { &Target::Slowest } else { target };
        Ok(match self.timing.premises()? {
            (proved, Some(estimate)) if !self.affords(proved, estimate, target) => estimate,
            (premise, _) => premise,
        })
    }

    /// The counter for a target.
    pub(super) fn counter(self, target: &Target) -> Result<Counter, Diagnostic> {
        self.premise(target)?.counter(target)
    }

    /// Costs are compared on the longest word that is practical with the estimate.
    fn affords(self, proved: &Premise, estimate: &Premise, target: &Target) -> bool {
        let Ok(sure) = proved.counter(target) else { return false };
        let Ok(cheap) = estimate.counter(target) else { return true };
        let length = self.longest_practical(&cheap).unwrap_or(0);
        let troubles = &self.timing.measurement.troubles;
        let mut run = self.timing.worst_run(length, self.lowered.simulated().tapes());
        // A word on which the machine loops uses up the whole counter.
        if troubles.iter().any(|(trouble, _)| *trouble != NoVerdict::FallsOff) {
            run.extent = Extent::Endless;
        }
        let seconds = |counter| self.cost_of(counter, run).seconds();
        proved.least_level().ok() <= estimate.least_level().ok()
            && seconds(&sure) <= PRICE_OF_A_PROOF * seconds(&cheap)
    }
}
