//! Acceptance by the names of states, for formats that have no notion of it.
//!
//! The names are `accept`, `accepted`, `accepting`, `acc` and `yes`, and their twins `reject`,
//! `rejected`, `rejecting`, `rej` and `no`. Capitals and separators do not matter, nor does `q`,
//! `s`, `halt` or `state` in front, or `state` behind.

use std::collections::BTreeSet;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Machine, Outcome, State};
use itertools::Itertools;

use super::finish::accept_hint;
use super::reading::{Reading, quoted};

/// The verdict that a name such as `q_accept`, `qRej` or `halt-yes` stands for.
pub(super) fn verdict_named(name: &str) -> Option<Outcome> {
    let name = name.to_lowercase().replace(['_', '-', '.', ' ', '{', '}'], "");
    let stem = ["q", "halt", "state", "s"].iter().find_map(|prefix| name.strip_prefix(prefix));
    let stem = stem.unwrap_or(&name);
    match stem.strip_suffix("state").unwrap_or(stem) {
        "accept" | "accepted" | "accepting" | "acc" | "yes" => Some(Outcome::Accept),
        "reject" | "rejected" | "rejecting" | "rej" | "no" => Some(Outcome::Reject),
        _ => None,
    }
}

/// The states of the `customary` name accept, or else those with a textbook's name for accepting,
/// or else all that have no name for rejecting.
pub(super) fn by_name(reading: &mut Reading<'_>, machine: &Machine, customary: &str) -> Acceptance {
    let is = |state: State, name: &str| machine.state_name(state).eq_ignore_ascii_case(name);
    let named: BTreeSet<_> = machine.states().filter(|&state| is(state, customary)).collect();
    // An override replaces the result, so then there is nothing to note.
    if !named.is_empty() || reading.overrides.sets_acceptance() {
        return Acceptance::States(named);
    }
    // A state that the machine leaves again is no verdict: `acc` may accumulate.
    let leaving = machine.rules().filter(|(state, _, action)| action.next != *state);
    let left: BTreeSet<_> = leaving.map(|(state, ..)| state).collect();
    let means = |state: State, verdict| {
        !left.contains(&state) && verdict_named(machine.state_name(state)) == Some(verdict)
    };
    let list =
        |all: &BTreeSet<_>| all.iter().map(|&it| quoted(machine.state_name(it))).join(" or ");
    let accepting: BTreeSet<_> = machine.states().filter(|&s| means(s, Outcome::Accept)).collect();
    let (rejecting, others): (BTreeSet<_>, _) = machine.states().partition(|&state| {
        is(state, "reject") || is(state, "halt-reject") || means(state, Outcome::Reject)
    });
    let is_safe = !accepting.is_empty();
    let (rule, states) = if is_safe {
        (format!("a stop in {} accepts, and any other rejects", list(&accepting)), accepting)
    } else if !rejecting.is_empty() {
        (format!("every stop accepts, except in {}", list(&rejecting)), others)
    } else {
        ("every stop accepts".to_owned(), others)
    };
    let note = Diagnostic::note(format!("no state is named `{customary}`, so {rule}"))
        .with_hint(accept_hint());
    reading.remark(if is_safe { note.into_detail() } else { note });
    Acceptance::States(states)
}
