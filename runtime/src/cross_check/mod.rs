//! Comparing a rewrite system with the machine that it should simulate.
//!
//! [`compare`] sets a word's two verdicts side by side, and [`compare_runs`] every cell at every
//! step. The simulator does no rewriting and the engine never sees the machine, so the two sides
//! meet only here.

mod deep;
mod diagram;
mod observer;
mod transfer;
mod verdicts;
mod view;

pub use deep::{Difference, RunComparison, compare_runs};
pub use diagram::{Cell, Diagram, Reading};
pub use verdicts::{Comparison, compare};
pub use view::View;
