//! What is found on one word.

use consfree_runtime::afs::Verdict;
use consfree_runtime::cross_check::Difference;
use consfree_runtime::machine::Run;

/// How a word fares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Judgement {
    /// The system does what the machine does.
    Agrees,
    /// The machine provably never stops, and the system has no verdict either, as far as it was run.
    Loops,
    /// The machine reached the step limit, so there is nothing to compare with.
    Unjudged,
    /// The system does something else, or has no verdict.
    Fails,
}

/// What is found on one word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The word.
    pub word: String,
    /// The machine's run, without its tape.
    pub machine: Run,
    /// The system's verdict. On a word that loops, it is looked for only while that is quick.
    pub system: Option<Verdict>,
    /// Whether the machine provably never stops.
    pub loops: bool,
    /// Whether the last tapes were compared.
    pub has_output: bool,
    /// How the word fares.
    pub judgement: Judgement,
    /// Why the two sides do not agree, as a clause.
    pub reason: Option<String>,
    /// Whether the system reaches both `true` and `false`.
    pub reaches_both: bool,
    /// The steps of the machine that the system simulates, which are what the counter must hold.
    pub lowered_steps: Option<u64>,
    /// The cells of the run that were compared, or the rewrite steps checked for Figure 3.
    pub evidence: u64,
    /// The first cell that differs.
    pub difference: Option<Difference>,
    /// The rules that fired, by their places in the machine.
    pub(super) fired: Vec<usize>,
    /// The work that it took to find all this.
    pub(super) work: u64,
}

impl Finding {
    /// Whether nothing is wrong with it.
    pub fn passes(&self) -> bool {
        self.judgement <= Judgement::Loops
    }

    /// The letters of the word.
    pub fn length(&self) -> usize {
        self.word.chars().count()
    }

    /// Records why the word does not pass, after any earlier reason.
    pub(super) fn add_fault(&mut self, judgement: Judgement, reason: String) {
        self.judgement = judgement;
        self.reason = Some(match self.reason.take() {
            Some(earlier) => format!("{earlier}; {reason}"),
            None => reason,
        });
    }
}
