//! Limits on time, memory and work. Reaching one is an ordinary result, never a verdict.

use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Why a computation stopped without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GaveUp {
    /// The time limit, which this holds, ran out.
    #[error("the time limit of {} s was reached", .0.as_secs_f64())]
    Time(Duration),
    /// The memory limit, which this holds in bytes, was reached.
    #[error("the memory limit of {:.1} MiB was reached", *.0 as f64 / f64::from(1 << 20))]
    Memory(usize),
    /// The work would plainly be too large. This says how large.
    #[error("{0}")]
    TooLarge(String),
    /// [`Limits::cancel`] was called.
    #[error("the work was cancelled")]
    Cancelled,
    /// The budget of work, which this holds in calls, was spent.
    #[error("the budget of {0} calls was spent")]
    Work(u64),
}

/// A deadline, and budgets of memory and work. Clones share them, so threads can work within one limit.
///
/// The default has no limits.
#[derive(Clone, Default, derive_more::Debug)]
pub struct Limits {
    time: Option<(Instant, Duration)>,
    memory: Option<usize>,
    budget: Option<Arc<Budget>>,
    #[debug(skip)]
    listener: Option<Arc<AssertUnwindSafe<Box<Listener>>>>,
    /// Cancels this part of the work alone.
    pub(crate) part: Option<Arc<AtomicBool>>,
    pub(crate) shared: Arc<Shared>,
}

#[derive(Debug)]
struct Budget {
    allowed: u64,
    spent: AtomicU64,
    /// The budget that this one is part of.
    outer: Option<Arc<Budget>>,
}

type Listener = dyn Fn(&Limits) -> ControlFlow<()> + Send + Sync;

#[derive(Debug, Default)]
pub(crate) struct Shared {
    bytes: AtomicUsize,
    work: AtomicU64,
    cancelled: AtomicBool,
}

impl Limits {
    /// Stops work once this much time has passed, counted from now.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.time = Some((Instant::now(), timeout));
        self
    }

    /// Stops work whose tables, in all threads together, outgrow this many bytes.
    pub fn with_memory(mut self, bytes: usize) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Stops once this much more work is done, or any earlier budget is spent. Work is counted
    /// in the engine's [calls](crate::engine::Statistics::calls), which unlike time are the same on
    /// every computer. Work on sets that makes hardly any calls is counted by its elements.
    pub fn with_budget(mut self, work: u64) -> Self {
        let outer = self.budget.take();
        self.budget = Some(Arc::new(Budget { allowed: work, spent: AtomicU64::new(0), outer }));
        self
    }

    /// Tells `listener` of progress every few milliseconds of work, on the thread that does it.
    /// It may ask for [`Limits::work_done`] and [`Limits::memory_in_use`], and breaks to cancel.
    pub fn with_listener(
        mut self,
        listener: impl Fn(&Limits) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.listener = Some(Arc::new(AssertUnwindSafe(Box::new(listener))));
        self
    }

    /// The same limits, for a part of the work. Cancelling the whole cancels the part, but not the
    /// other way round.
    pub fn part(&self) -> Self {
        Self { part: Some(Arc::default()), ..self.clone() }
    }

    /// The time limit, if there is one.
    pub fn timeout(&self) -> Option<Duration> {
        self.time.map(|(_, timeout)| timeout)
    }

    /// The memory limit in bytes, if there is one.
    pub fn memory(&self) -> Option<usize> {
        self.memory
    }

    /// Stops all work under these limits and their clones.
    pub fn cancel(&self) {
        self.part.as_deref().unwrap_or(&self.shared.cancelled).store(true, Relaxed);
    }

    /// The bytes that running computations hold now, for showing progress.
    pub fn memory_in_use(&self) -> usize {
        self.shared.bytes.load(Relaxed)
    }

    /// What has been spent of the latest budget.
    pub fn budget_spent(&self) -> u64 {
        self.budget.as_ref().map_or(0, |budget| budget.spent.load(Relaxed))
    }

    fn budgets(&self) -> impl Iterator<Item = &Budget> {
        std::iter::successors(self.budget.as_deref(), |budget| budget.outer.as_deref())
    }

    /// The work done so far, in calls, for showing progress.
    pub fn work_done(&self) -> u64 {
        self.shared.work.load(Relaxed)
    }

    /// Fails once time is up, a budget is spent or the work is cancelled. Long loops call this now
    /// and then.
    pub fn check(&self) -> Result<(), GaveUp> {
        if self.listener.as_ref().is_some_and(|listener| listener.0(self).is_break()) {
            self.shared.cancelled.store(true, Relaxed);
        }
        if let Some(spent) = self.budgets().find(|it| it.spent.load(Relaxed) > it.allowed) {
            return Err(GaveUp::Work(spent.allowed));
        }
        let mut flags = self.part.as_deref().into_iter().chain([&self.shared.cancelled]);
        match self.time {
            _ if flags.any(|cancelled| cancelled.load(Relaxed)) => Err(GaveUp::Cancelled),
            Some((start, timeout)) if start.elapsed() >= timeout => Err(GaveUp::Time(timeout)),
            _ => Ok(()),
        }
    }

    /// Counts work outside the engines as so many calls, then [checks](Self::check) the limits.
    pub fn spend(&self, work: u64) -> Result<(), GaveUp> {
        for tally in self.budgets().map(|budget| &budget.spent).chain([&self.shared.work]) {
            tally.fetch_add(work, Relaxed);
        }
        self.check()
    }

    pub(crate) fn meter(&self) -> Meter {
        Meter { limits: self.clone(), held: 0 }
    }
}

/// One computation's share of the memory, which it gives back when dropped.
#[derive(Debug)]
pub(crate) struct Meter {
    limits: Limits,
    held: usize,
}

impl Meter {
    /// Records that the computation now holds `bytes` and did `work` more, then checks the limits.
    pub(crate) fn report(&mut self, bytes: usize, work: u64) -> Result<(), GaveUp> {
        let shared = &self.limits.shared;
        // Wrapping addition of the difference also subtracts.
        let change = bytes.wrapping_sub(std::mem::replace(&mut self.held, bytes));
        let total = shared.bytes.fetch_add(change, Relaxed).wrapping_add(change);
        match self.limits.memory {
            Some(limit) if total > limit => Err(GaveUp::Memory(limit)),
            _ => self.limits.spend(work),
        }
    }

    /// Counts further bytes that are held until the meter is dropped, and one unit of work.
    pub(crate) fn hold(&mut self, bytes: usize) -> Result<(), GaveUp> {
        self.report(self.held + bytes, 1)
    }

    /// The reason to give when more than [`Meter::spare`] bytes are needed.
    pub(crate) fn exhausted(&self) -> GaveUp {
        GaveUp::Memory(self.limits.memory.unwrap_or(usize::MAX))
    }

    /// The bytes that are still free.
    pub(crate) fn spare(&self) -> usize {
        let limit = self.limits.memory.unwrap_or(usize::MAX);
        limit.saturating_sub(self.limits.memory_in_use())
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.limits.shared.bytes.fetch_sub(self.held, Relaxed);
    }
}
