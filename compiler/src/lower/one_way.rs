//! One-way tapes. The first step marks the first cell, and a left move from a marked cell stays.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, TapeKind, TapeSymbol};

use super::generate::{Blueprint, Symbol, rule_of};
use super::names::Name;
use super::{Meaning, Origin, Passed, Slowdown};

/// A two-way machine that never goes left of where it starts, and takes the same steps.
pub(super) fn mark_edge(source: &Machine) -> Result<Passed, Diagnostic> {
    let rule = |origin, read: Cell| {
        let (state, at_edge) = match origin {
            Origin::State(state) => (state, read.at_edge),
            _ => (source.start(), true),
        };
        let (symbol, direction, next) = rule_of(source, state, read.symbol)?;
        let direction = if at_edge && direction == Move::Left { Move::Stay } else { direction };
        Some((Cell { symbol, at_edge }, direction, Origin::State(next)))
    };
    let blueprint = Blueprint::new(source, Origin::AtEdge(source.start()), &rule)?;
    Ok(blueprint.build(TapeKind::TwoWay, Slowdown::NONE, Origin::describe))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cell {
    symbol: TapeSymbol,
    at_edge: bool,
}

impl Symbol for Cell {
    fn input(_: &Machine, symbol: TapeSymbol) -> Self {
        Self { symbol, at_edge: false }
    }

    fn describe(self, source: &Machine) -> (Meaning, Name) {
        let meaning = Meaning { begins_tape: self.at_edge, ..self.symbol.into() };
        (meaning, Name::marked(source, self.symbol, &[(self.at_edge, "edge")]))
    }
}
