//! Comparing a rewrite system with the machine that it should simulate.
//!
//! [`compare`] sets a word's two verdicts side by side. With a reader from [`run`](crate::run),
//! [`RunComparison`] does so for every cell at every step, and [`TableComparison`] for every rule.
//! The simulator does no rewriting and the engine never sees the machine, so the two sides meet
//! only here.

mod deep;
mod table;
mod verdicts;
mod window;

pub use deep::{Difference, Extent, RunComparison};
pub use table::{TableComparison, TableDifference};
pub use verdicts::{Comparison, compare};
pub use window::{Diagram, Window};

#[doc(no_inline)]
pub use crate::compat::cross_check::*;
