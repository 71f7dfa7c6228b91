//! A machine's output, read from the normal forms of its system.

use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::{Diagnostic, Limits};

use super::Compiled;
use crate::error::Error;

impl Compiled {
    /// Decides a word by rewriting `system`, which must be this one, and reads the last tape from
    /// normal forms too. That is in the form of [`Run::tape`](consfree_runtime::machine::Run::tape), and there if the word has a verdict.
    pub fn decide_with_output(
        &self,
        system: &ConsFree,
        word: &str,
        limits: &Limits,
    ) -> Result<(Verdict, Option<String>), Error> {
        let reader = self.construction.reader.as_ref();
        let reader = reader.ok_or_else(|| Diagnostic::error("Figure 3 has no cells to read"))?;
        let ending = reader.ending(system, word, u64::MAX, limits)?;
        Ok((ending.verdict, ending.tape.map(|tape| self.lowered.output(&tape))))
    }
}
