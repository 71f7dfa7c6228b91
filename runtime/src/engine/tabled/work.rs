//! Counting what the engine does, so that it looks at its limits often enough and no more.

/// Work that makes hardly any calls still uses up a budget, at this rate.
const UNITS_PER_CALL: usize = 32;

/// What has been done, in all passes. A unit is a call, or a look at one element.
#[derive(Debug, Default)]
pub(super) struct Work {
    /// The units since the last look at the limits, and how many of them were no calls.
    recent: usize,
    other: usize,
    /// The calls before that.
    pub(super) calls: u64,
}

impl Work {
    /// The units between two looks at the limits.
    pub(super) const BATCH: usize = 1 << 14;

    #[inline(always)]
    pub(super) fn add(&mut self, units: usize) {
        (self.recent, self.other) = (self.recent + units, self.other + units);
    }

    #[inline(always)]
    pub(super) fn add_calls(&mut self, calls: usize) {
        self.recent += calls;
    }

    /// Whether it is time to look at the limits.
    #[inline(always)]
    pub(super) fn is_due(&self) -> bool {
        self.recent >= Self::BATCH
    }

    /// Ends a batch, and gives what it has used of a budget.
    pub(super) fn take(&mut self) -> u64 {
        let (units, calls) = (self.recent, self.recent - self.other);
        *self = Self { calls: self.calls + calls as u64, ..Self::default() };
        calls.max(units / UNITS_PER_CALL) as u64
    }
}
