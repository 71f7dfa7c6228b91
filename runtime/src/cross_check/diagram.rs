//! Space-time diagrams: a row for each step of a run, and a column for each cell.

use crate::machine::{State, TapeSymbol};

/// What is known of one cell at one step. A machine has exactly one symbol there, and at most one
/// state, but a faulty system can answer with any set of terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The symbol.
    pub symbol: Reading<TapeSymbol>,
    /// The state if the head is here, and otherwise `None`.
    pub head: Reading<Option<State>>,
}

/// An answer that should be a single value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading<T> {
    /// It is.
    One(T),
    /// It is these data normal forms instead: none, several, or one that means nothing here.
    Other(Vec<String>),
}

impl<T> Reading<T> {
    /// The value, if there is exactly one.
    pub fn one(self) -> Option<T> {
        if let Reading::One(value) = self { Some(value) } else { None }
    }

    pub(super) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reading<U> {
        match self {
            Reading::One(value) => Reading::One(convert(value)),
            Reading::Other(terms) => Reading::Other(terms),
        }
    }
}

/// A rectangle out of the space-time diagram of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagram {
    /// The step of the first row.
    pub first_step: usize,
    /// The cell of the first column, counted from the leftmost that was compared.
    pub first_cell: usize,
    /// The same, counted from the cell where the head started.
    pub first_position: isize,
    /// The rows, all of one length.
    pub rows: Vec<Vec<Cell>>,
}
