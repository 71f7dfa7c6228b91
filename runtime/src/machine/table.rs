//! A machine's rules as arrays, which is how the simulator looks them up.

use itertools::Itertools;

use super::{Machine, Move, State, TapeSymbol};
use crate::support::{Set, narrow};

/// The array may have this many cases, and so many more for each rule. Beyond that, such as on many
/// tapes, rules are found by hashing.
const CASES: usize = 1 << 14;
const CASES_PER_RULE: usize = 8;

pub(super) struct Rule<'a> {
    /// Its place in [`Machine::rules`].
    pub(super) place: usize,
    /// What it does on each tape.
    pub(super) action: &'a [(TapeSymbol, Move)],
    pub(super) next: State,
}

#[derive(Clone, Debug)]
pub(super) struct Table {
    symbols: usize,
    /// A rule's place and next state, by the state and then each symbol read, as digits. It is
    /// empty if there are too many cases.
    cases: Vec<Option<(u32, State)>>,
    /// Each rule's next state, and what it does on each tape.
    next: Vec<State>,
    actions: Vec<(TapeSymbol, Move)>,
    /// For a nondeterministic machine, [`turning_states`] of each tape.
    pub(super) turning: Vec<Set<State>>,
}

impl Table {
    pub(super) fn new(machine: &Machine) -> Self {
        let symbols = machine.symbols().len();
        let count =
            (0..machine.tapes()).fold(machine.states().len(), |n, _| n.saturating_mul(symbols));
        let is_dense = count <= CASES + CASES_PER_RULE * machine.rules().len();
        let mut table = Self {
            symbols,
            cases: vec![None; if is_dense { count } else { 0 }],
            next: machine.rules().map(|(.., action)| action.next).collect(),
            actions: machine.rules().flat_map(|(.., action)| action.tapes.clone()).collect(),
            turning: match machine.is_deterministic() {
                true => Vec::new(),
                false => (0..machine.tapes()).map(|tape| turning_states(machine, tape)).collect(),
            },
        };
        for (place, (state, read, action)) in machine.rules().enumerate().filter(|_| is_dense) {
            let case = table.case(state, read.iter().copied());
            table.cases[case] = Some((narrow(place), action.next));
        }
        table
    }

    #[inline(always)]
    fn case(&self, state: State, read: impl Iterator<Item = TapeSymbol>) -> usize {
        read.fold(state.index(), |case, symbol| case * self.symbols + symbol.index())
    }

    /// The rule that applies, if there is one.
    #[inline(always)]
    pub(super) fn rule(
        &self,
        machine: &Machine,
        state: State,
        read: impl ExactSizeIterator<Item = TapeSymbol>,
    ) -> Option<Rule<'_>> {
        let tapes = read.len();
        let (place, next) = if self.cases.is_empty() {
            machine.place_of_rule(state, read).map(|place| (place, self.next[place]))?
        } else {
            self.cases[self.case(state, read)].map(|(place, next)| (place as usize, next))?
        };
        Some(Rule { place, action: &self.actions[place * tapes..][..tapes], next })
    }
}

/// The states from which a head with only blanks under and after it may yet read anything else.
fn turning_states(machine: &Machine, tape: usize) -> Set<State> {
    let blank = machine.blank();
    let on_blanks = machine.rules().filter(|(_, read, _)| read[tape] == blank);
    let (onward, turning): (Vec<_>, Vec<_>) = on_blanks.partition(|(.., action)| {
        action.tapes[tape].1 == Move::Right || action.tapes[tape] == (blank, Move::Stay)
    });
    let mut before = onward.iter().map(|(state, _, action)| (action.next, *state)).into_group_map();
    let (mut found, mut pending) = (Set::default(), turning.iter().map(|it| it.0).collect_vec());
    while let Some(state) = pending.pop() {
        found.insert(state);
        pending.extend(before.remove(&state).unwrap_or_default());
    }
    found
}
