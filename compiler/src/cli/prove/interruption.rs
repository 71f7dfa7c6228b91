//! Ctrl-C and SIGTERM, put off until Lean is ended and its files are removed.

use std::ffi::c_int;
use std::io;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use consfree_runtime::Limits;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// While this lives, a signal is only noted. When it is dropped, the signal ends the process.
#[derive(Debug, Default)]
pub struct Interruption {
    /// The number of the signal that came, or 0.
    signal: Arc<AtomicUsize>,
    is_over: Arc<AtomicBool>,
}

impl Interruption {
    /// Starts to note signals.
    pub fn defer() -> io::Result<Self> {
        let this = Self::default();
        for signal in [SIGINT, SIGTERM] {
            flag::register_usize(signal, this.signal.clone(), signal as usize)?;
            flag::register_conditional_default(signal, this.is_over.clone())?;
        }
        Ok(this)
    }

    /// The same limits, which a signal cancels too.
    pub fn cancels(&self, limits: Limits) -> Limits {
        let signal = self.signal.clone();
        limits.with_listener(move |_| match signal.load(SeqCst) {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        })
    }
}

impl Drop for Interruption {
    fn drop(&mut self) {
        self.is_over.store(true, SeqCst);
        if let Ok(signal @ 1..) = c_int::try_from(self.signal.load(SeqCst)) {
            // To die of the signal, and not with a code, tells a shell to stop its script too.
            let _ = low_level::emulate_default_handler(signal);
        }
    }
}
