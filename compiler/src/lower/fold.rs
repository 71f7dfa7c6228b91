//! Folds a two-way tape at the cell left of the word, which becomes the paper's cell 0.
//!
//! Each later cell holds the two symbols at its distance from that hinge, and the state knows
//! which of them the head is on. So one step of the source is one step here.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, TapeKind, TapeSymbol};

use super::generate::{Blueprint, Symbol, rule_of};
use super::names::{Name, legible};
use super::{Meaning, Origin, Passed, Slowdown};

/// Puts any two-way machine on the paper's tape. A new start state marks the hinge.
pub(super) fn fold(source: &Machine) -> Result<Passed, Diagnostic> {
    let rule = |origin, read| {
        Some(match (origin, read) {
            (Origin::State(state) | Origin::Mirrored(state), Cell::Hinge(read)) => {
                let (write, direction, next) = rule_of(source, state, read)?;
                let side = if direction == Move::Left { Origin::Mirrored } else { Origin::State };
                let direction = if direction == Move::Stay { Move::Stay } else { Move::Right };
                (Cell::Hinge(write), direction, side(next))
            }
            (Origin::State(state), Cell::Both { left, right }) => {
                let (right, direction, next) = rule_of(source, state, right)?;
                (Cell::Both { left, right }, direction, Origin::State(next))
            }
            (Origin::Mirrored(state), Cell::Both { left, right }) => {
                let (left, direction, next) = rule_of(source, state, left)?;
                (Cell::Both { left, right }, mirror(direction), Origin::Mirrored(next))
            }
            _ => (Cell::Hinge(source.blank()), Move::Right, Origin::State(source.start())),
        })
    };
    let blueprint = Blueprint::new(source, Origin::New, &rule)?;
    Ok(blueprint.build(TapeKind::Paper, Slowdown::ONE_STEP, Origin::describe))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    Hinge(TapeSymbol),
    Both { left: TapeSymbol, right: TapeSymbol },
}

impl Symbol for Cell {
    fn input(source: &Machine, symbol: TapeSymbol) -> Self {
        Self::Both { left: source.blank(), right: symbol }
    }

    fn describe(self, source: &Machine) -> (Meaning, Name) {
        match self {
            Self::Hinge(it) => (it.into(), Name::marked(source, it, &[(true, "hinge")])),
            Self::Both { left, right } => (
                Meaning { mirrored: Some(left), ..right.into() },
                Name::marked(source, right, &[(left != source.blank(), legible(source, left))]),
            ),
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
