//! Folds a two-way tape at the cell left of the word, which becomes the paper's cell 0.
//!
//! Each later cell holds the two symbols at its distance from that hinge, and the state knows
//! which of them the head is on. So one step of the source is one step here.

use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};

use super::decode::{Meaning, Origin};
use super::generate::{Blueprint, Name, Rule, generate, is_accepting, legible, rule_of};
use super::{Passed, Slowdown};

/// Puts any two-way machine on the paper's tape.
pub(super) fn fold(source: &Machine) -> Passed {
    Ok((generate(&Fold { source }, source, TapeKind::Paper)?, Slowdown::ONE_STEP))
}

struct Fold<'a> {
    source: &'a Machine,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    Hinge(TapeSymbol),
    Both { left: TapeSymbol, right: TapeSymbol },
}

impl Blueprint for Fold<'_> {
    /// `None` is the new start state, which marks the hinge.
    type State = Option<(State, Side)>;
    type Symbol = Cell;

    fn start(&self) -> Self::State {
        None
    }

    fn blank(&self) -> Cell {
        self.input(self.source.blank())
    }

    fn input(&self, symbol: TapeSymbol) -> Cell {
        Cell::Both { left: self.source.blank(), right: symbol }
    }

    fn rule(&self, state: Self::State, read: Cell) -> Option<Rule<Cell, Self::State>> {
        let Some((state, side)) = state else {
            let start = Some((self.source.start(), Side::Right));
            return Some((Cell::Hinge(self.source.blank()), Move::Right, start));
        };
        Some(match (read, side) {
            (Cell::Hinge(read), _) => {
                let (write, direction, next) = rule_of(self.source, state, read)?;
                let side = if direction == Move::Left { Side::Left } else { Side::Right };
                let direction = if direction == Move::Stay { Move::Stay } else { Move::Right };
                (Cell::Hinge(write), direction, Some((next, side)))
            }
            (Cell::Both { left, right }, Side::Right) => {
                let (right, direction, next) = rule_of(self.source, state, right)?;
                (Cell::Both { left, right }, direction, Some((next, side)))
            }
            (Cell::Both { left, right }, Side::Left) => {
                let (left, direction, next) = rule_of(self.source, state, left)?;
                (Cell::Both { left, right }, mirror(direction), Some((next, side)))
            }
        })
    }

    fn meaning(&self, cell: Cell) -> Meaning {
        match cell {
            Cell::Hinge(symbol) => symbol.into(),
            Cell::Both { left, right } => Meaning { mirrored: Some(left), ..right.into() },
        }
    }

    fn origin(&self, state: Self::State) -> Origin {
        match state {
            None => Origin::New,
            Some((state, Side::Left)) => Origin::Mirrored(state),
            Some((state, Side::Right)) => Origin::State(state),
        }
    }

    fn accepts(&self, state: Self::State) -> bool {
        state.is_some_and(|(state, _)| is_accepting(self.source, state))
    }

    fn state_name(&self, state: Self::State) -> Name {
        match state {
            None => Name::New("begin".into()),
            Some((state, Side::Right)) => Name::of_state(self.source, state),
            Some((state, Side::Left)) => {
                Name::New(format!("{}_left", self.source.state_name(state)))
            }
        }
    }

    fn symbol_name(&self, cell: Cell) -> Name {
        let source = self.source;
        match cell {
            Cell::Hinge(symbol) => Name::marked(source, symbol, &[(true, "hinge")]),
            Cell::Both { left, right } => {
                Name::marked(source, right, &[(left != source.blank(), legible(source, left))])
            }
        }
    }
}

fn mirror(direction: Move) -> Move {
    match direction {
        Move::Left => Move::Right,
        Move::Right => Move::Left,
        Move::Stay => Move::Stay,
    }
}
