//! One-way tapes. The first step marks the first cell, and a left move from a marked cell stays.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, TapeKind, TapeSymbol};

use super::generate::{Blueprint, Symbol, rule_of};
use super::names::Name;
use super::{Meaning, Origin, Passed, Slowdown};

/// A two-way machine that never goes left of where it starts, and takes the same steps.
pub(super) fn mark_edge(source: &Machine) -> Result<Passed, Diagnostic> {
    let rule = |origin, read: Meaning| {
        let (state, at_edge) = match origin {
            Origin::State(state) => (state, read.begins_tape),
            _ => (source.start(), true),
        };
        let (symbol, direction, next) = rule_of(source, state, read.symbol)?;
        let direction = if at_edge && direction == Move::Left { Move::Stay } else { direction };
        Some((Meaning { symbol, begins_tape: at_edge, ..read }, direction, Origin::State(next)))
    };
    let blueprint = Blueprint::new(source, Origin::AtEdge(source.start()), &rule)?;
    Ok(blueprint.build(TapeKind::TwoWay, Slowdown::NONE, Origin::describe))
}

/// The mark on the first cell is the one that the decoder knows.
impl Symbol for Meaning {
    fn input(_: &Machine, symbol: TapeSymbol) -> Self {
        symbol.into()
    }

    fn describe(self, source: &Machine) -> (Meaning, Name) {
        (self, Name::marked(source, self.symbol, &[(self.begins_tape, "edge")]))
    }
}
