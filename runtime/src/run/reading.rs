//! What a system answers where a machine has exactly one value.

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
}
