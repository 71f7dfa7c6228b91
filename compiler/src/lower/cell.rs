//! A tape on which the machine can tell how far it has been.
//!
//! A blank can stand inside the word or between written symbols, so it marks no end. Instead, a
//! cell of the word or one that has been visited never holds the true blank again.

use consfree_runtime::machine::{Machine, TapeSymbol};

use super::Meaning;
use super::generate::Symbol;
use super::names::Name;

/// A cell of one of the source's tapes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Content {
    pub(super) symbol: TapeSymbol,
    /// Whether it is marked for the head of its tape.
    pub(super) head: bool,
    /// Whether its tape ends here on the left.
    pub(super) first: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    /// The true blank, beyond all that is in use.
    End,
    Used(Content),
    /// A new cell, to which the machine returns after a shift.
    Gap {
        first: bool,
    },
}

impl Symbol for Cell {
    fn input(_: &Machine, symbol: TapeSymbol) -> Self {
        Self::Used(Content { symbol, head: false, first: false })
    }

    fn blank(_: &Machine) -> Self {
        Self::End
    }

    fn describe(self, source: &Machine) -> (Meaning, Name) {
        let blank = source.blank();
        match self {
            Self::End => blank.describe(source),
            Self::Gap { first: true } => (blank.into(), Name::New("gap_first".into())),
            Self::Gap { first: false } => (blank.into(), Name::New("gap".into())),
            Self::Used(Content { symbol, head, first }) => {
                let used = symbol == blank && !head && !first;
                let marks = [(head, "head"), (first, "first"), (used, "used")];
                let meaning = Meaning { begins_tape: first, ..symbol.into() };
                (meaning, Name::marked(source, symbol, &marks))
            }
        }
    }
}
