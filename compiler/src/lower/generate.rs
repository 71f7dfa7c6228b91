//! Builds the machine that a pass describes, from the states and symbols that can occur in it.

use std::collections::BTreeSet;
use std::hash::Hash;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Acceptance, Action, Machine, Move, State, TapeKind, TapeSymbol};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::decode::{Decoder, Meaning, Origin};

/// The most transitions, which is states times symbols, that a lowered machine may have.
pub const MAX_TRANSITIONS: usize = 2_000_000;

/// What to write, where to move, and the next state.
pub(super) type Rule<Symbol, State> = (Symbol, Move, State);

/// A one-tape machine whose states and symbols are values, made from a source machine.
pub(super) trait Blueprint {
    type State: Copy + Eq + Hash;
    type Symbol: Copy + Eq + Hash;

    fn start(&self) -> Self::State;
    fn blank(&self) -> Self::Symbol;
    /// What stands on the tape for a symbol of the source's input.
    fn input(&self, symbol: TapeSymbol) -> Self::Symbol;
    fn rule(
        &self,
        state: Self::State,
        read: Self::Symbol,
    ) -> Option<Rule<Self::Symbol, Self::State>>;
    fn accepts(&self, state: Self::State) -> bool;
    fn state_name(&self, state: Self::State) -> Name;
    fn symbol_name(&self, symbol: Self::Symbol) -> Name;
    /// What a symbol stands for on the source's tape.
    fn meaning(&self, symbol: Self::Symbol) -> Meaning;
    /// What a state stands for. Only the passes that are proved in Lean need say.
    fn origin(&self, _state: Self::State) -> Origin {
        Origin::New
    }
    /// If this rule stops without a last write of the source's, the symbol that it leaves out.
    fn unwritten(&self, _state: Self::State, _read: Self::Symbol) -> Option<TapeSymbol> {
        None
    }
}

/// What a state or a symbol is called.
pub(super) enum Name {
    /// Exactly this. A blueprint gives no such name twice.
    Kept(String),
    /// This, with a number added if the source or an earlier new name has it.
    New(String),
}

impl Name {
    pub(super) fn of_state(source: &Machine, state: State) -> Self {
        Name::Kept(source.state_name(state).to_owned())
    }

    pub(super) fn of_symbol(source: &Machine, symbol: TapeSymbol) -> Self {
        Name::Kept(source.symbol_name(symbol).to_owned())
    }

    /// A symbol of the source with these marks, and its own name if it has none.
    pub(super) fn marked(source: &Machine, symbol: TapeSymbol, marks: &[(bool, &str)]) -> Self {
        let mut parts = vec![legible(source, symbol)];
        parts.extend(marks.iter().filter(|(present, _)| *present).map(|(_, mark)| mark));
        if parts.len() == 1 { Name::of_symbol(source, symbol) } else { Name::New(parts.join("_")) }
    }
}

/// A symbol as part of a longer name, where a space would be lost.
pub(super) fn legible(source: &Machine, symbol: TapeSymbol) -> &str {
    if symbol == source.blank() { "blank" } else { source.symbol_name(symbol) }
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

/// The machine of a blueprint, with the letters of `source`, and the way back.
pub(super) fn generate<B: Blueprint>(
    blueprint: &B,
    source: &Machine,
    kind: TapeKind,
) -> Result<(Machine, Decoder), Diagnostic> {
    let Pairs { left: states, right: symbols, .. } = occurring(blueprint, source)?;
    let state_names = allocate(states.iter().map(|&state| blueprint.state_name(state)), |name| {
        source.state_named(name).is_some()
    });
    let symbol_names =
        allocate(symbols.iter().map(|&symbol| blueprint.symbol_name(symbol)), |name| {
            source.symbol_named(name).is_some()
        });

    let mut machine = Machine::new(&state_names[0], &symbol_names[0], 1);
    machine.set_tape_kind(kind);
    let state_ids: FxHashMap<_, _> = states
        .iter()
        .zip(&state_names)
        .map(|(&key, name)| (key, machine.add_state(name)))
        .collect();
    let symbol_ids: FxHashMap<_, _> = symbols
        .iter()
        .zip(&symbol_names)
        .map(|(&key, name)| (key, machine.add_symbol(name)))
        .collect();
    for (letter, symbol) in source.letters() {
        machine.add_letter(letter, symbol_ids[&blueprint.input(symbol)]);
    }
    let (mut accepting, mut unwritten) = (BTreeSet::new(), FxHashMap::default());
    for &state in &states {
        let id = state_ids[&state];
        accepting.extend(blueprint.accepts(state).then_some(id));
        for &read in &symbols {
            unwritten.extend(blueprint.unwritten(state, read).map(|symbol| {
                let names = (machine.state_name(id), machine.symbol_name(symbol_ids[&read]));
                ((names.0.to_owned(), names.1.to_owned()), symbol)
            }));
            if let Some((write, direction, next)) = blueprint.rule(state, read) {
                let tapes = vec![(symbol_ids[&write], direction)];
                machine.set_rule(
                    id,
                    &[symbol_ids[&read]],
                    Action { tapes, next: state_ids[&next] },
                );
            }
        }
    }
    machine.set_acceptance(Acceptance::States(accepting));
    let meanings = symbols.iter().map(|&symbol| blueprint.meaning(symbol)).collect();
    let origins = states.iter().map(|&state| blueprint.origin(state)).collect();
    Ok((machine, Decoder { origins, meanings, unwritten }))
}

/// The least sets that hold the start, the blank and the input, and are closed under the rules.
fn occurring<B: Blueprint>(
    blueprint: &B,
    source: &Machine,
) -> Result<Pairs<B::State, B::Symbol>, Diagnostic> {
    let mut found = Pairs::new();
    found.left.insert(blueprint.start());
    found.right.insert(blueprint.blank());
    found.right.extend(source.letters().map(|(_, symbol)| blueprint.input(symbol)));
    while let Some(batch) = found.next_batch() {
        for (write, _, next) in batch.into_iter().filter_map(|(q, read)| blueprint.rule(q, read)) {
            found.left.insert(next);
            found.right.insert(write);
        }
        if found.count() > MAX_TRANSITIONS {
            let (states, symbols) = (found.left.len(), found.right.len());
            let title = format!("the lowered machine has more than {MAX_TRANSITIONS} transitions");
            return Err(Diagnostic::error(title).with_hint(format!(
                "it needs one for each of at least {states} states and {symbols} symbols; \
                 a two-way tape that must be folded squares the number of symbols; \
                 `--template zipper` needs no lowering"
            )));
        }
    }
    Ok(found)
}

/// Makes names distinct. A new name also avoids every name for which `reserved` holds.
pub(super) fn allocate(
    names: impl IntoIterator<Item = Name>,
    reserved: impl Fn(&str) -> bool,
) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let mut last_number = FxHashMap::<String, usize>::default();
    let allocated = names.into_iter().map(|name| match name {
        Name::Kept(name) => name,
        Name::New(stem) => {
            let mut name = stem.clone();
            while reserved(&name) || !taken.insert(name.clone()) {
                let number = last_number.entry(stem.clone()).or_insert(1);
                *number += 1;
                name = format!("{stem}_{number}");
            }
            name
        }
    });
    allocated.collect()
}
