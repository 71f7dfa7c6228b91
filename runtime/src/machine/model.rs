//! A Turing machine with one or more tapes. Every file format is read into this.

use std::collections::BTreeSet;
use std::str::FromStr;
use std::sync::OnceLock;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::table::Table;
use crate::parsing::named;
use crate::support::{Interner, id};
use crate::{Diagnostic, Setting};

id! {
    /// A state of a [`Machine`].
    pub struct State
}

id! {
    /// A tape symbol of a [`Machine`].
    pub struct TapeSymbol
}

/// Where a head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

/// Where the head starts, and what lies to the left of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum TapeKind {
    /// The head starts on the first letter, and the tape has no end.
    #[default]
    TwoWay,
    /// The head starts on the first letter, and a left move from there stays put.
    OneWay,
    /// The head starts on blank cell 0, before the word, and a left move from there falls off.
    Paper,
}

impl FromStr for TapeKind {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        named(&[Self::TwoWay, Self::OneWay, Self::Paper], name, "a kind of tape")
    }
}

/// How a machine that has stopped is judged.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Acceptance {
    /// It accepts if it is in one of these states.
    States(BTreeSet<State>),
    /// It accepts if the first tape, without its outer blanks, spells this text.
    Output(String),
}

/// What a machine does in one step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    /// For each tape, the symbol to write and then the move.
    pub tapes: Vec<(TapeSymbol, Move)>,
    /// The next state.
    pub next: State,
}

/// A state, the symbols under the heads, and the number of a choice that the machine has there.
type Case = (State, SmallVec<[TapeSymbol; 4]>, usize);

/// A machine. It runs until no rule applies, and is then judged by its [`Acceptance`].
///
/// If several rules apply, it is nondeterministic, and accepts if some choice of them does.
#[derive(Clone, Debug)]
pub struct Machine {
    states: Interner<String>,
    symbols: Interner<String>,
    letters: IndexMap<char, TapeSymbol, FxBuildHasher>,
    rules: IndexMap<Case, Action, FxBuildHasher>,
    /// The rules once more, from when it is first simulated until it is changed.
    table: OnceLock<Table>,
    /// How many of the rules are not the first choice of their case.
    further_choices: usize,
    tapes: usize,
    tape_kind: TapeKind,
    acceptance: Acceptance,
    sample: Option<String>,
}

impl Machine {
    /// A machine with a start state, a blank and at least one two-way tape. It has no letters,
    /// no rules and no accepting state yet.
    pub fn new(start: &str, blank: &str, tapes: usize) -> Self {
        Self {
            states: Interner::from_iter([start.to_owned()]),
            symbols: Interner::from_iter([blank.to_owned()]),
            letters: IndexMap::default(),
            rules: IndexMap::default(),
            table: OnceLock::new(),
            further_choices: 0,
            tapes: tapes.max(1),
            tape_kind: TapeKind::default(),
            acceptance: Acceptance::States(BTreeSet::new()),
            sample: None,
        }
    }

    /// The state of this name, which is added if it is new.
    pub fn add_state(&mut self, name: &str) -> State {
        self.table.take();
        State::new(self.states.insert_full(name.to_owned()).0)
    }

    /// The tape symbol of this name, which is added if it is new.
    pub fn add_symbol(&mut self, name: &str) -> TapeSymbol {
        self.table.take();
        TapeSymbol::new(self.symbols.insert_full(name.to_owned()).0)
    }

    /// Adds an input letter, which puts `symbol` on the tape. That may be the blank.
    pub fn add_letter(&mut self, letter: char, symbol: TapeSymbol) {
        self.letters.insert(letter, symbol);
    }

    /// Sets the rule for a state and the symbols under the heads, and returns the one it replaces.
    /// Any further choices there are dropped.
    ///
    /// # Panics
    /// If `read` or the action does not have one entry for each tape.
    pub fn set_rule(
        &mut self,
        state: State,
        read: &[TapeSymbol],
        action: Action,
    ) -> Option<Action> {
        assert_eq!((read.len(), action.tapes.len()), (self.tapes, self.tapes));
        self.table.take();
        for choice in 1..self.choices(state, read).count() {
            self.rules.shift_remove(&(state, read.into(), choice));
            self.further_choices -= 1;
        }
        self.rules.insert((state, read.into(), 0), action)
    }

    /// Adds a rule beside those for the same state and symbols, unless it is one of them.
    ///
    /// # Panics
    /// As [`Machine::set_rule`] does.
    pub fn add_choice(&mut self, state: State, read: &[TapeSymbol], action: Action) {
        assert_eq!((read.len(), action.tapes.len()), (self.tapes, self.tapes));
        if self.choices(state, read).all(|known| *known != action) {
            let choice = self.choices(state, read).count();
            self.table.take();
            self.rules.insert((state, read.into(), choice), action);
            self.further_choices += usize::from(choice > 0);
        }
    }

    /// Sets the kind of every tape.
    pub fn set_tape_kind(&mut self, kind: TapeKind) {
        self.tape_kind = kind;
    }

    /// Sets how the machine is judged.
    pub fn set_acceptance(&mut self, acceptance: Acceptance) {
        self.acceptance = acceptance;
    }

    /// Sets the word that its author gives as an example.
    pub fn set_sample(&mut self, word: &str) {
        self.sample = Some(word.to_owned());
    }

    /// The word that its author gives as an example, if that is over the alphabet.
    pub fn sample(&self) -> Option<&str> {
        self.sample.as_deref().filter(|word| word.chars().all(|c| self.letters.contains_key(&c)))
    }

    /// The start state.
    pub fn start(&self) -> State {
        State::new(0)
    }

    /// The blank.
    pub fn blank(&self) -> TapeSymbol {
        TapeSymbol::new(0)
    }

    /// The number of tapes. The input is on the first.
    pub fn tapes(&self) -> usize {
        self.tapes
    }

    /// The kind of every tape.
    pub fn tape_kind(&self) -> TapeKind {
        self.tape_kind
    }

    /// How the machine is judged.
    pub fn acceptance(&self) -> &Acceptance {
        &self.acceptance
    }

    /// Every state, the start state first.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.states.len()).map(State::new)
    }

    /// Every tape symbol, the blank first.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = TapeSymbol> + Clone + use<> {
        (0..self.symbols.len()).map(TapeSymbol::new)
    }

    /// The input alphabet, with the symbol that each letter puts on the tape.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = (char, TapeSymbol)> + Clone {
        self.letters.iter().map(|(&letter, &symbol)| (letter, symbol))
    }

    /// The name of a state.
    pub fn state_name(&self, state: State) -> &str {
        &self.states[state.index()]
    }

    /// The name of a tape symbol.
    pub fn symbol_name(&self, symbol: TapeSymbol) -> &str {
        &self.symbols[symbol.index()]
    }

    /// The state of this name.
    pub fn state_named(&self, name: &str) -> Option<State> {
        self.states.get_index_of(name).map(State::new)
    }

    /// The tape symbol of this name.
    pub fn symbol_named(&self, name: &str) -> Option<TapeSymbol> {
        self.symbols.get_index_of(name).map(TapeSymbol::new)
    }

    /// Whether it never has a choice of rules.
    pub fn is_deterministic(&self) -> bool {
        self.further_choices == 0
    }

    /// The rule for a state and the symbols under the heads, or the first if there are several.
    pub fn rule(&self, state: State, read: &[TapeSymbol]) -> Option<&Action> {
        self.choices(state, read).next()
    }

    /// All the rules for a state and the symbols under the heads.
    pub fn choices<'a>(
        &'a self,
        state: State,
        read: &[TapeSymbol],
    ) -> impl Iterator<Item = &'a Action> + use<'a> {
        self.placed_choices(state, read).map(|(_, action)| action)
    }

    /// The same, each with its place in [`Machine::rules`].
    pub(super) fn placed_choices<'a>(
        &'a self,
        state: State,
        read: &[TapeSymbol],
    ) -> impl Iterator<Item = (usize, &'a Action)> + use<'a> {
        let read = SmallVec::from_slice(read);
        let rules = (0..).map_while(move |it| self.rules.get_full(&(state, read.clone(), it)));
        rules.map(|(place, _, action)| (place, action))
    }

    pub(super) fn action_at(&self, place: usize) -> &Action {
        &self.rules[place]
    }

    /// The place in [`Machine::rules`] of the rule for a state and the symbols under the heads.
    pub(super) fn place_of_rule(
        &self,
        state: State,
        read: impl Iterator<Item = TapeSymbol>,
    ) -> Option<usize> {
        self.rules.get_index_of(&(state, read.collect(), 0))
    }

    pub(super) fn table(&self) -> &Table {
        self.table.get_or_init(|| Table::new(self))
    }

    /// Every rule, in the order in which they were first set. Each choice is a rule.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = (State, &[TapeSymbol], &Action)> + Clone {
        self.rules.iter().map(|((state, read, _), action)| (*state, read.as_slice(), action))
    }

    /// The text on a tape, without its outer blanks.
    pub fn spell(&self, tape: impl IntoIterator<Item = TapeSymbol>) -> String {
        let (mut text, mut end) = (String::new(), 0);
        for symbol in tape.into_iter().skip_while(|&symbol| symbol == self.blank()) {
            text += self.symbol_name(symbol);
            if symbol != self.blank() {
                end = text.len();
            }
        }
        text.truncate(end);
        text
    }

    /// The symbols that a word puts on the tape. A letter outside the alphabet is an error.
    pub fn encode(&self, word: &str) -> Result<Vec<TapeSymbol>, Diagnostic> {
        let symbols = word.chars().enumerate().map(|(index, letter)| {
            self.letters.get(&letter).copied().ok_or_else(|| {
                let (shown, place) = (letter.escape_debug(), index + 1);
                let alphabet: String = self.letters.keys().collect();
                Diagnostic::error(format!("letter {place}, `{shown}`, is not in the alphabet"))
                    .with_hint(format!("the alphabet is `{alphabet}`"))
                    .with_remedy("{} changes it", [Setting::Alphabet])
            })
        });
        symbols.collect()
    }
}
