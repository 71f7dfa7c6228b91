//! Which rule does not fit, when Lean refuses a proof.

use consfree_runtime::Diagnostic;

use super::Project;

impl Project {
    /// Which rule or transition does not fit, given the line and the text of Lean's first error in
    /// `Proof.lean`.
    pub fn misfit(&self, line: usize, message: &str) -> Diagnostic {
        let stage = self.stages.iter().rfind(|stage| stage.line <= line);
        let what = stage.map_or("the claim", |stage| &stage.what);
        Diagnostic::error(format!("the proof failed while checking {what}")).with_hint(message)
    }
}
