//! Plain rewriting, one step at a time (Section 2.2).
//!
//! This is the definition, and shares no code with the engines, so it can check what they claim.
//! It takes any [`System`](crate::afs::System), cons-free or not, and treats terms that differ
//! only in the names of bound variables as equal.

mod matching;
mod rewriter;
mod sequence;
mod substitution;

pub use rewriter::{Reduction, Rewriter, Step};
pub use sequence::Sequence;
