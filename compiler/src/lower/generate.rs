//! Builds the machine that a pass describes, from the states and symbols that can occur in it.

use std::hash::Hash;

use consfree_runtime::machine::{Acceptance, Action, Machine, Move, State, TapeKind, TapeSymbol};
use consfree_runtime::{Diagnostic, Setting};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::decode::{Decoder, Meaning, Origin};
use super::names::{Name, allocate};
use super::{Passed, Slowdown};

/// The most transitions, which is states times symbols, that a lowered machine may have.
pub const MAX_TRANSITIONS: usize = 2_000_000;

/// What to write, where to move, and the next state.
pub(super) type Rule<Symbol, State> = (Symbol, Move, State);

/// What a pass keeps in a cell of its tape.
pub(super) trait Symbol: Copy + Eq + Hash {
    /// What stands on the tape for a symbol of the source's input.
    fn input(source: &Machine, symbol: TapeSymbol) -> Self;

    fn blank(source: &Machine) -> Self {
        Self::input(source, source.blank())
    }

    /// What it stands for on the source's tape, and what it is called.
    fn describe(self, source: &Machine) -> (Meaning, Name);
}

/// For a pass that leaves the tape as it is.
impl Symbol for TapeSymbol {
    fn input(_: &Machine, symbol: TapeSymbol) -> Self {
        symbol
    }

    fn describe(self, source: &Machine) -> (Meaning, Name) {
        (self.into(), Name::of_symbol(source, self))
    }
}

/// The rule of a one-tape machine.
pub(super) fn rule_of(
    source: &Machine,
    state: State,
    read: TapeSymbol,
) -> Option<Rule<TapeSymbol, State>> {
    source.rule(state, &[read]).map(|action| (action.tapes[0].0, action.tapes[0].1, action.next))
}

/// Whether stopping in this state accepts, whatever the tape holds.
pub(crate) fn is_accepting(source: &Machine, state: State) -> bool {
    matches!(source.acceptance(), Acceptance::States(states) if states.contains(&state))
}

/// The states that have a rule.
pub(super) fn working_states(source: &Machine) -> FxHashSet<State> {
    source.rules().map(|(state, ..)| state).collect()
}

/// Two growing sets, which yield each of their pairs once.
pub(super) struct Pairs<A, B> {
    pub(super) left: IndexSet<A, FxBuildHasher>,
    pub(super) right: IndexSet<B, FxBuildHasher>,
    /// Every pair within these two prefixes has been yielded.
    done: (usize, usize),
}

impl<A: Copy, B: Copy> Pairs<A, B> {
    pub(super) fn new() -> Self {
        Self { left: IndexSet::default(), right: IndexSet::default(), done: (0, 0) }
    }

    pub(super) fn count(&self) -> usize {
        self.left.len().saturating_mul(self.right.len())
    }

    /// The pairs that one more member takes part in, or `None` once there is no new member.
    pub(super) fn next_batch(&mut self) -> Option<Vec<(A, B)>> {
        let (lefts, rights) = self.done;
        if let Some(&right) = self.right.get_index(rights) {
            self.done.1 += 1;
            return Some(self.left[..lefts].iter().map(|&left| (left, right)).collect());
        }
        let &left = self.left.get_index(lefts)?;
        self.done.0 += 1;
        Some(self.right.iter().map(|&right| (left, right)).collect())
    }
}

/// A one-tape machine whose states `Q` and symbols `S` are values, made from a source machine.
pub(super) struct Blueprint<'a, Q, S> {
    source: &'a Machine,
    rule: &'a dyn Fn(Q, S) -> Option<Rule<S, Q>>,
    /// In the order of the machine's states, and so with the start first.
    pub(super) states: IndexSet<Q, FxBuildHasher>,
    /// In the order of the machine's symbols, and so with the blank first.
    pub(super) symbols: IndexSet<S, FxBuildHasher>,
}

impl<'a, Q: Copy + Eq + Hash, S: Symbol> Blueprint<'a, Q, S> {
    /// Finds the least sets that hold the start, the blank and the input, and are closed under
    /// the rules.
    pub(super) fn new(
        source: &'a Machine,
        start: Q,
        rule: &'a dyn Fn(Q, S) -> Option<Rule<S, Q>>,
    ) -> Result<Self, Diagnostic> {
        let mut found = Pairs::new();
        found.left.insert(start);
        found.right.insert(S::blank(source));
        found.right.extend(source.letters().map(|(_, symbol)| S::input(source, symbol)));
        while let Some(batch) = found.next_batch() {
            for (write, _, next) in batch.into_iter().filter_map(|(q, read)| rule(q, read)) {
                found.left.insert(next);
                found.right.insert(write);
            }
            if found.count() > MAX_TRANSITIONS {
                return Err(too_large(found.left.len(), found.right.len()));
            }
        }
        Ok(Self { source, rule, states: found.left, symbols: found.right })
    }

    /// The machine, with the letters of the source. `describe` says what a state stands for, and
    /// what it is called.
    pub(super) fn build(
        &self,
        kind: TapeKind,
        slowdown: Slowdown,
        describe: impl Fn(Q, &Machine) -> (Origin, Name),
    ) -> Passed {
        let source = self.source;
        let (origins, states): (Vec<_>, Vec<_>) =
            self.states.iter().map(|&state| describe(state, source)).unzip();
        let (meanings, symbols): (Vec<_>, Vec<_>) =
            self.symbols.iter().map(|symbol| symbol.describe(source)).unzip();
        let states = allocate(states, |name| source.state_named(name).is_some());
        let symbols = allocate(symbols, |name| source.symbol_named(name).is_some());

        let mut machine = Machine::new(&states[0], &symbols[0], 1);
        machine.set_tape_kind(kind);
        let states = states.iter().map(|name| machine.add_state(name));
        let states: FxHashMap<_, _> = self.states.iter().zip(states).collect();
        let symbols = symbols.iter().map(|name| machine.add_symbol(name));
        let symbols: FxHashMap<_, _> = self.symbols.iter().zip(symbols).collect();
        for (letter, symbol) in source.letters() {
            machine.add_letter(letter, symbols[&S::input(source, symbol)]);
        }
        for (state, read) in self.cases() {
            if let Some((write, direction, next)) = (self.rule)(state, read) {
                let (tapes, next) = (vec![(symbols[&write], direction)], states[&next]);
                machine.set_rule(states[&state], &[symbols[&read]], Action { tapes, next });
            }
        }
        let accepting = machine.states().filter(|state| origins[state.index()].accepts(source));
        machine.set_acceptance(Acceptance::States(accepting.collect()));
        let decoder = Decoder { origins, meanings, unwritten: FxHashMap::default() };
        Passed { machine, decoder, slowdown }
    }

    /// Each state with each symbol.
    pub(super) fn cases(&self) -> impl Iterator<Item = (Q, S)> {
        self.states.iter().flat_map(|&state| self.symbols.iter().map(move |&read| (state, read)))
    }
}

fn too_large(states: usize, symbols: usize) -> Diagnostic {
    Diagnostic::error(format!("the lowered machine has more than {MAX_TRANSITIONS} transitions"))
        .with_hint(format!(
            "it needs one for each of at least {states} states and {symbols} symbols; \
             a two-way tape that must be folded squares the number of symbols"
        ))
        .with_remedy("{} needs no lowering", [Setting::Template.to("zipper")])
}
