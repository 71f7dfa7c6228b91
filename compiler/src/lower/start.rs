//! The start move, which takes the head from the paper's cell 0 to the first letter.

use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};
use rustc_hash::FxHashSet;

use super::decode::{Meaning, Origin};
use super::generate::{Blueprint, Name, Rule, generate, is_accepting, rule_of, working_states};
use super::{Passed, Slowdown};

/// Puts a machine on the paper's tape. It must not work further than one cell left of its word.
pub(super) fn add_move(source: &Machine) -> Passed {
    let blueprint = StartMove { source, working: working_states(source) };
    Ok((generate(&blueprint, source, TapeKind::Paper)?, Slowdown::ONE_STEP))
}

struct StartMove<'a> {
    source: &'a Machine,
    working: FxHashSet<State>,
}

impl Blueprint for StartMove<'_> {
    /// `None` is the new start state.
    type State = Option<State>;
    type Symbol = TapeSymbol;

    fn start(&self) -> Option<State> {
        None
    }

    fn blank(&self) -> TapeSymbol {
        self.source.blank()
    }

    fn input(&self, symbol: TapeSymbol) -> TapeSymbol {
        symbol
    }

    fn rule(&self, state: Self::State, read: TapeSymbol) -> Option<Rule<TapeSymbol, Self::State>> {
        let Some(state) = state else {
            return Some((read, Move::Right, Some(self.source.start())));
        };
        let (write, direction, next) = rule_of(self.source, state, read)?;
        // Where the last move goes does not matter, and to the right it cannot fall off.
        let direction = if self.working.contains(&next) { direction } else { Move::Right };
        Some((write, direction, Some(next)))
    }

    fn meaning(&self, symbol: TapeSymbol) -> Meaning {
        symbol.into()
    }

    fn origin(&self, state: Option<State>) -> Origin {
        state.map_or(Origin::New, Origin::State)
    }

    fn accepts(&self, state: Option<State>) -> bool {
        state.is_some_and(|state| is_accepting(self.source, state))
    }

    fn state_name(&self, state: Option<State>) -> Name {
        state.map_or(Name::New("begin".into()), |state| Name::of_state(self.source, state))
    }

    fn symbol_name(&self, symbol: TapeSymbol) -> Name {
        Name::of_symbol(self.source, symbol)
    }
}
