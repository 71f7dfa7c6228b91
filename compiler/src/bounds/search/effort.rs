//! The search's allowance of work. Unlike a clock, it runs out at the same place on every computer.

use consfree_runtime::{GaveUp, Limits};

/// A unit is about one row of a linear program in one of its iterations, or 30 ns.
const ALLOWANCE: u64 = 60_000_000;
/// The units for handling one rule, case, step or term.
const PER_ITEM: u64 = 10;

/// Why a part of the search ended with no result.
#[derive(Debug)]
pub(super) enum Stop {
    /// It would take too much work.
    TooLarge,
    /// It found nothing.
    Unsolved,
    /// One of the caller's limits was reached, which ends the whole search.
    GaveUp(GaveUp),
}

pub(super) struct Effort<'a> {
    left: u64,
    limits: &'a Limits,
}

impl<'a> Effort<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        Self { left: ALLOWANCE, limits }
    }

    /// Pays in advance for handling this many items.
    pub(super) fn handle(&mut self, items: usize) -> Result<(), Stop> {
        self.afford(items as u64 * PER_ITEM)?;
        self.spend(items as u64 * PER_ITEM);
        Ok(())
    }

    /// Fails unless this much is left.
    pub(super) fn afford(&self, units: u64) -> Result<(), Stop> {
        self.limits.check().map_err(Stop::GaveUp)?;
        if units <= self.left { Ok(()) } else { Err(Stop::TooLarge) }
    }

    pub(super) fn spend(&mut self, units: u64) {
        self.left = self.left.saturating_sub(units);
    }
}
