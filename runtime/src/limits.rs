//! Limits on time and memory. Reaching one is an ordinary result, never a verdict.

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
}

/// A deadline and a memory budget. Clones share both, so threads can work within one limit.
///
/// The default has no limits.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    time: Option<(Instant, Duration)>,
    memory: Option<usize>,
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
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

    /// The same deadline and the same amount of memory, for work that is cancelled and counted
    /// apart from this.
    pub fn detached(&self) -> Self {
        Self { shared: Arc::default(), ..*self }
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
        self.shared.cancelled.store(true, Relaxed);
    }

    /// The bytes that running computations hold now, for showing progress.
    pub fn memory_in_use(&self) -> usize {
        self.shared.bytes.load(Relaxed)
    }

    /// Roughly how many calls the engines have evaluated, for showing progress.
    pub fn work_done(&self) -> u64 {
        self.shared.work.load(Relaxed)
    }

    /// Fails once time is up or the work is cancelled. Long loops call this now and then.
    pub fn check(&self) -> Result<(), GaveUp> {
        match self.time {
            _ if self.shared.cancelled.load(Relaxed) => Err(GaveUp::Cancelled),
            Some((start, timeout)) if start.elapsed() >= timeout => Err(GaveUp::Time(timeout)),
            _ => Ok(()),
        }
    }

    pub(crate) fn meter(&self) -> Meter {
        Meter { limits: self.clone(), held: 0 }
    }
}

/// One computation's share of the budget, which it gives back when dropped.
#[derive(Debug)]
pub(crate) struct Meter {
    limits: Limits,
    held: usize,
}

impl Meter {
    /// Records that the computation now holds `bytes` and did `work` more, then checks the limits.
    pub(crate) fn report(&mut self, bytes: usize, work: u64) -> Result<(), GaveUp> {
        let shared = &self.limits.shared;
        shared.work.fetch_add(work, Relaxed);
        // Wrapping addition of the difference also subtracts.
        let change = bytes.wrapping_sub(std::mem::replace(&mut self.held, bytes));
        let total = shared.bytes.fetch_add(change, Relaxed).wrapping_add(change);
        match self.limits.memory {
            Some(limit) if total > limit => Err(GaveUp::Memory(limit)),
            _ => self.limits.check(),
        }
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
