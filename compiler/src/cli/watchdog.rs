//! The last resort of `--timeout`.
//!
//! The engines and the simulator stop by themselves. Waiting for input, or reading and compiling a
//! vast file, does not look at the clock, so a thread ends the process soon after the deadline.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{process, thread};

use consfree::Error;
use consfree_runtime::GaveUp;

use crate::remedies::as_flags;
use crate::status::Status;

/// Time for a command that has noticed the deadline to print its summary.
const GRACE: Duration = Duration::from_secs(1);

/// How the process would end now.
#[derive(Debug, Default)]
pub struct Ending {
    /// The exit code so far.
    pub status: Status,
    /// A line for standard output, from a command that owes a result even when time is up.
    pub last_words: Option<String>,
}

/// The ending, which the command and the watchdog share.
#[derive(Clone, Debug, Default)]
pub struct Watchdog(Arc<Mutex<Ending>>);

impl Watchdog {
    /// Gives access to the ending. The process is not ended meanwhile.
    pub fn hold(&self) -> MutexGuard<'_, Ending> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends the process if it is still running a little after `timeout`.
    pub fn start(self, timeout: Duration) {
        // Without the thread, the limit still holds wherever the work looks at the clock.
        let _ = thread::Builder::new().spawn(move || {
            thread::sleep(timeout.saturating_add(GRACE));
            let ending = self.hold();
            let message = Error::from(GaveUp::Time(timeout)).diagnostic(None).worded(as_flags);
            let _ = writeln!(io::stderr(), "{message}");
            if let Some(line) = &ending.last_words {
                let _ = writeln!(io::stdout(), "{line}");
            }
            process::exit(Status::Limit.max(ending.status).code().into());
        });
    }
}
