//! Finding normal forms (Section 5). The engines see a system and a term, and nothing else.

pub mod reference;
mod tabled;

pub use tabled::{Evaluation, Statistics, decide, normal_forms};
pub(crate) use tabled::{
    Head, Identity, Oracle, Programs, Value, consult, consult_on_word, verdicts,
};

use crate::{Diagnostic, GaveUp};

/// A few values, such as the arguments of a call or the components of a number.
pub(crate) type Tuple = smallvec::SmallVec<[Value; 4]>;

/// Why an engine has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EngineError {
    /// The Algorithm does not apply to this term or word.
    #[error(transparent)]
    Goal(#[from] Diagnostic),
    /// A limit was reached.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
}
