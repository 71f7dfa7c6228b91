//! Halting. The paper's machines stop in two states only, and every other state has every rule.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, State, TapeKind};

use super::generate::{Blueprint, is_accepting, rule_of, working_states};
use super::names::{Name, allocate};
use super::{Origin, Passed, Slowdown};

/// Merges the states without rules into two, at no cost. A missing rule becomes one more step.
/// With the result come its rejecting and its accepting state.
pub(super) fn complete(source: &Machine) -> Result<(Passed, [State; 2]), Diagnostic> {
    let working = working_states(source);
    let halted = |state| Origin::Stopped(is_accepting(source, state));
    let enter = |state| if working.contains(&state) { Origin::State(state) } else { halted(state) };
    let rule = |origin, read| {
        let Origin::State(state) = origin else { return None };
        Some(match rule_of(source, state, read) {
            Some((write, direction, next)) => (write, direction, enter(next)),
            None => (read, Move::Right, halted(state)),
        })
    };
    let blueprint = Blueprint::new(source, enter(source.start()), &rule)?;
    let is_missing = |case| match case {
        (Origin::State(state), read) => rule_of(source, state, read).is_none(),
        _ => false,
    };
    let slowdown =
        if blueprint.cases().any(is_missing) { Slowdown::ONE_STEP } else { Slowdown::NONE };

    let names = [(false, "reject"), (true, "accept")].map(|(accepts, usual)| {
        let own = source.states().find(|&state| enter(state) == Origin::Stopped(accepts));
        own.map_or(Name::New(usual.into()), |state| Name::of_state(source, state))
    });
    let names = allocate(names, |name| source.state_named(name).is_some());
    let mut passed = blueprint.build(TapeKind::Paper, slowdown, |origin, source| match origin {
        Origin::Stopped(accepts) => (origin, Name::Kept(names[usize::from(accepts)].clone())),
        _ => origin.describe(source),
    });
    let halting = [0, 1].map(|index| passed.machine.add_state(&names[index]));
    Ok((passed, halting))
}
