//! A machine's output, read from the normal forms of its system.

use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::run::{Ending, RunReader, Strip};
use consfree_runtime::{Diagnostic, Limits};

use super::Compiled;
use crate::error::Error;

/// The text on the first tape, and every tape.
type LastTapes = (String, Vec<Strip>);

impl Compiled {
    /// Decides a word by rewriting `system`, which must be this one, and reads the last tape from
    /// normal forms too. That is there if the word has a verdict, and is in the form of
    /// [`Run::tape`](consfree_runtime::machine::Run::tape).
    pub fn decide_with_output(
        &self,
        system: &ConsFree,
        word: &str,
        limits: &Limits,
    ) -> Result<(Verdict, Option<String>), Error> {
        let ending = self.reader()?.ending(system, word, u64::MAX, limits)?;
        Ok((ending.verdict, self.text(&ending)))
    }

    /// The same, with the cells and the head of every tape beside the first one's text.
    pub fn decide_with_tapes(
        &self,
        system: &ConsFree,
        word: &str,
        limits: &Limits,
    ) -> Result<(Verdict, Option<LastTapes>), Error> {
        let is_wanted = |state| self.lowered.original_state(state).is_some();
        let (ending, last) = self.reader()?.ending_after(system, word, is_wanted, limits)?;
        let text = self.text(&ending);
        Ok((ending.verdict, text.zip(last.map(|last| self.lowered.last_tapes(last)))))
    }

    /// Of a nondeterministic machine's branches, only one that accepts has an output.
    fn text(&self, ending: &Ending) -> Option<String> {
        let has_one =
            ending.verdict == Verdict::Accept || self.lowered.original().is_deterministic();
        ending.tape.as_ref().filter(|_| has_one).map(|tape| self.lowered.output(tape))
    }

    fn reader(&self) -> Result<&RunReader, Diagnostic> {
        let reader = self.construction.reader.as_ref();
        reader.ok_or_else(|| Diagnostic::error("Figure 3 has no cells to read"))
    }
}
