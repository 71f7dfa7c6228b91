//! What `verify` finds on one word.

use consfree_runtime::afs::Verdict;
use consfree_runtime::cross_check::Difference;
use consfree_runtime::machine::Run;

use super::fault::Fault;
use crate::status::Status;

/// What is found on one word.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The word.
    pub word: String,
    /// The machine's run, without its tape.
    pub machine: Run,
    /// The system's verdict.
    pub system: Verdict,
    /// Whether the system reaches both `true` and `false`.
    pub reaches_both: bool,
    /// The steps in the paper's model, which are what the counter must hold.
    pub lowered_steps: Option<u64>,
    /// The cells compared by `--deep`, or the rewrite steps checked for Figure 3.
    pub evidence: u64,
    /// The first cell that differs.
    pub difference: Option<Difference>,
    /// Why the word does not pass.
    pub fault: Option<Fault>,
}

impl Finding {
    /// The two verdicts, with nothing else found yet.
    pub(super) fn new(word: &str, mut machine: Run, system: Verdict) -> Self {
        machine.tape = String::new();
        Self {
            word: word.to_owned(),
            machine,
            system,
            reaches_both: false,
            lowered_steps: None,
            evidence: 0,
            difference: None,
            fault: None,
        }
    }

    /// The exit code that the word earns.
    pub fn status(&self) -> Status {
        self.fault.as_ref().map_or(Status::Done, |fault| fault.status)
    }
}
