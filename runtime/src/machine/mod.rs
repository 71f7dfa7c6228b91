//! Turing machines as their authors wrote them, the paper's model, and direct simulation.

mod model;
mod paper;
mod search;
mod simulate;
mod table;

pub use model::{Acceptance, Action, Machine, Move, State, TapeKind, TapeSymbol};
pub use paper::{PaperMachine, Transition};
pub use search::Branch;
pub use simulate::{Outcome, Run, Simulation};
