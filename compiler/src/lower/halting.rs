//! Halting. The paper's machines stop in two states only, and every other state has every rule.

use std::cell::Cell;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, PaperMachine, State, TapeKind, TapeSymbol};
use rustc_hash::FxHashSet;

use super::Slowdown;
use super::decode::{Decoder, Meaning, Origin};
use super::generate::{
    Blueprint, Name, Rule, allocate, generate, is_accepting, rule_of, working_states,
};

/// Merges the states without rules into two, at no cost. A missing rule becomes one more step.
pub(super) fn complete(source: &Machine) -> Result<(PaperMachine, Decoder, Slowdown), Diagnostic> {
    let working = working_states(source);
    let names = [(false, "reject"), (true, "accept")].map(|(accepts, usual)| {
        let fits =
            |state: &State| !working.contains(state) && is_accepting(source, *state) == accepts;
        let own = source.states().find(fits);
        own.map_or(Name::New(usual.into()), |state| Name::of_state(source, state))
    });
    let names = allocate(names, |name| source.state_named(name).is_some());
    let blueprint = Total { source, working, names, added_a_rule: Cell::new(false) };

    let (mut machine, decoder) = generate(&blueprint, source, TapeKind::Paper)?;
    let [reject, accept] = [0, 1].map(|index| machine.add_state(&blueprint.names[index]));
    let slowdown = if blueprint.added_a_rule.get() { Slowdown::ONE_STEP } else { Slowdown::NONE };
    Ok((PaperMachine::new(machine, accept, reject)?, decoder, slowdown))
}

struct Total<'a> {
    source: &'a Machine,
    working: FxHashSet<State>,
    /// Of the rejecting and the accepting state.
    names: Vec<String>,
    added_a_rule: Cell<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Working(State),
    Halted { accepts: bool },
}

impl Total<'_> {
    fn halted(&self, state: State) -> Phase {
        Phase::Halted { accepts: is_accepting(self.source, state) }
    }

    fn enter(&self, state: State) -> Phase {
        if self.working.contains(&state) { Phase::Working(state) } else { self.halted(state) }
    }
}

impl Blueprint for Total<'_> {
    type State = Phase;
    type Symbol = TapeSymbol;

    fn start(&self) -> Phase {
        self.enter(self.source.start())
    }

    fn blank(&self) -> TapeSymbol {
        self.source.blank()
    }

    fn input(&self, symbol: TapeSymbol) -> TapeSymbol {
        symbol
    }

    fn rule(&self, phase: Phase, read: TapeSymbol) -> Option<Rule<TapeSymbol, Phase>> {
        let Phase::Working(state) = phase else { return None };
        let Some((write, direction, next)) = rule_of(self.source, state, read) else {
            self.added_a_rule.set(true);
            return Some((read, Move::Right, self.halted(state)));
        };
        Some((write, direction, self.enter(next)))
    }

    fn meaning(&self, symbol: TapeSymbol) -> Meaning {
        symbol.into()
    }

    fn origin(&self, phase: Phase) -> Origin {
        match phase {
            Phase::Working(state) => Origin::State(state),
            Phase::Halted { accepts } => Origin::Stopped(accepts),
        }
    }

    fn accepts(&self, phase: Phase) -> bool {
        phase == Phase::Halted { accepts: true }
    }

    fn state_name(&self, phase: Phase) -> Name {
        match phase {
            Phase::Working(state) => Name::of_state(self.source, state),
            Phase::Halted { accepts } => Name::Kept(self.names[usize::from(accepts)].clone()),
        }
    }

    fn symbol_name(&self, symbol: TapeSymbol) -> Name {
        Name::of_symbol(self.source, symbol)
    }
}
