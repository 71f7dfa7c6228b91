//! One-way tapes. The first step marks the first cell, and a left move from a marked cell stays.

use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};

use super::decode::{Meaning, Origin};
use super::generate::{Blueprint, Name, Rule, generate, is_accepting, rule_of};
use super::{Passed, Slowdown};

/// A two-way machine that never goes left of where it starts, and takes the same steps.
pub(super) fn mark_edge(source: &Machine) -> Passed {
    Ok((generate(&Edge { source }, source, TapeKind::TwoWay)?, Slowdown::NONE))
}

struct Edge<'a> {
    source: &'a Machine,
}

impl Blueprint for Edge<'_> {
    /// `None` is the start state before its first step.
    type State = Option<State>;
    /// A symbol, and whether it is in the first cell.
    type Symbol = (TapeSymbol, bool);

    fn start(&self) -> Self::State {
        None
    }

    fn blank(&self) -> Self::Symbol {
        (self.source.blank(), false)
    }

    fn input(&self, symbol: TapeSymbol) -> Self::Symbol {
        (symbol, false)
    }

    fn rule(
        &self,
        state: Self::State,
        (read, marked): Self::Symbol,
    ) -> Option<Rule<Self::Symbol, Self::State>> {
        let at_edge = marked || state.is_none();
        let state = state.unwrap_or(self.source.start());
        let (write, direction, next) = rule_of(self.source, state, read)?;
        let direction = if at_edge && direction == Move::Left { Move::Stay } else { direction };
        Some(((write, at_edge), direction, Some(next)))
    }

    fn meaning(&self, (symbol, marked): Self::Symbol) -> Meaning {
        Meaning { begins_tape: marked, ..symbol.into() }
    }

    fn origin(&self, state: Self::State) -> Origin {
        state.map_or(Origin::New, Origin::State)
    }

    fn accepts(&self, state: Self::State) -> bool {
        is_accepting(self.source, state.unwrap_or(self.source.start()))
    }

    fn state_name(&self, state: Self::State) -> Name {
        match state {
            Some(state) => Name::of_state(self.source, state),
            None => Name::New(format!("{}_edge", self.source.state_name(self.source.start()))),
        }
    }

    fn symbol_name(&self, (symbol, marked): Self::Symbol) -> Name {
        Name::marked(self.source, symbol, &[(marked, "edge")])
    }
}
