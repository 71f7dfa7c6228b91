//! Comparing a rewrite system with the machine that it should simulate.
//!
//! [`compare`] sets a word's two verdicts side by side, and [`compare_runs`] every cell at every
//! step. The simulator does no rewriting and the engine never sees the machine, so the two sides
//! meet only here.

mod account;
mod deep;
mod diagram;
mod folding;
mod observer;
mod output;
mod questions;
mod rows;
mod story;
mod table;
mod transfer;
mod verdicts;
mod view;
mod walk;

pub use account::{Account, Detail, Topic};
pub use deep::{Difference, RunComparison, compare_runs};
pub use diagram::{Cell, Diagram, Reading};
pub use output::{Ending, FinalTape};
pub use questions::{Kind, Operation, Question, Questions, Side, Unknown};
pub use story::{Moment, Story};
pub use table::{TableComparison, TableDifference};
pub use verdicts::{Comparison, compare};
pub use view::View;
