//! The last resort of `--timeout`.
//!
//! The engines and the simulator stop by themselves. Waiting for input, or reading and compiling a
//! vast file, does not look at the clock, so a thread ends the process soon after the deadline.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{mem, process, thread};

use consfree::Error;
use consfree_runtime::GaveUp;

use crate::remedies::as_flags;
use crate::status::Status;

/// Time for a command that has noticed the deadline to print its summary.
const GRACE: Duration = Duration::from_secs(1);

/// The exit code so far. The process is not ended while this is locked.
#[derive(Clone, Debug, Default)]
pub struct SharedStatus(Arc<Mutex<Status>>);

impl SharedStatus {
    /// Gives access to the code, and holds off the watchdog meanwhile.
    pub fn lock(&self) -> MutexGuard<'_, Status> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A line for standard output, from a command that owes a result even when time is up.
#[derive(Clone, Debug, Default)]
pub struct LastWords(Arc<Mutex<Option<String>>>);

impl LastWords {
    /// Sets the line, and gives back the one before.
    pub fn replace(&self, line: Option<String>) -> Option<String> {
        mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), line)
    }
}

/// Ends the process if it is still running a little after `timeout`.
pub fn start(timeout: Duration, status: SharedStatus, last_words: LastWords) {
    // Without the thread, the limit still holds wherever the work looks at the clock.
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(timeout.saturating_add(GRACE));
        let status = status.lock();
        let message = Error::from(GaveUp::Time(timeout)).diagnostic(None).worded(as_flags);
        let _ = writeln!(io::stderr(), "{message}");
        if let Some(line) = last_words.replace(None) {
            let _ = writeln!(io::stdout(), "{line}");
        }
        process::exit(Status::Limit.max(*status).code().into());
    });
}
