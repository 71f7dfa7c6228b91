//! Putting queries to the engine, and reading its answers as states, symbols and actions.

use super::{Query, Reading, TableReader};
use crate::GaveUp;
use crate::afs::TermId;
use crate::engine::{Head, Oracle, Tuple, Value};
use crate::machine::{Action, Move, State, TapeSymbol};
use crate::support::Map;

/// An open term, and the value of each of its variables.
pub(super) type Asked = (TermId, Vec<(TermId, Value)>);

/// The system's side of a comparison, on one word.
pub(crate) struct Observer<'a, 'engine> {
    pub(super) oracle: &'a mut Oracle<'engine>,
    pub(super) word: Value,
    states: Map<Value, Option<State>>,
    symbols: Map<Value, TapeSymbol>,
    pub(super) moves: Map<Value, Move>,
    /// What has been asked, while a reason is wanted for it.
    pub(super) asked: Option<Vec<Asked>>,
}

impl<'a, 'engine> Observer<'a, 'engine> {
    pub(crate) fn new(oracle: &'a mut Oracle<'engine>, table: &TableReader, word: Value) -> Self {
        fn meanings<T>(
            oracle: &Oracle,
            data: &Query,
            all: impl Iterator<Item = T>,
        ) -> Map<Value, T> {
            let pairs = data.components.iter().zip(all);
            pairs.filter_map(|(&term, it)| Some((oracle.values().datum(term)?, it))).collect()
        }
        let mut states = meanings(oracle, &table.states, (0..).map(|it| Some(State::new(it))));
        states.extend(meanings(oracle, &table.absent, [None].into_iter()));
        let symbols = meanings(oracle, &table.symbols, (0..).map(TapeSymbol::new));
        let moves =
            meanings(oracle, &table.moves, [Move::Left, Move::Right, Move::Stay].into_iter());
        Self { oracle, word, states, symbols, moves, asked: None }
    }

    /// The answer to a query, with these values for its parameters after the word.
    pub(crate) fn ask(&mut self, query: &Query, given: &[Value]) -> Result<Tuple, GaveUp> {
        if let Some(asked) = &mut self.asked {
            let terms = self.oracle.terms();
            let scope = query.parameters.iter().zip([&self.word].into_iter().chain(given));
            let scope = scope.filter_map(|(&x, &value)| Some((terms.existing_variable(x)?, value)));
            asked.extend(query.components.iter().map(|&term| (term, scope.clone().collect())));
        }
        self.ask_aside(query, given)
    }

    /// As [`Observer::ask`], for what is no part of a reason, such as counting.
    pub(super) fn ask_aside(&mut self, query: &Query, given: &[Value]) -> Result<Tuple, GaveUp> {
        let values = [&self.word].into_iter().chain(given).copied();
        let scope: Vec<_> = query.parameters.iter().copied().zip(values).collect();
        query.components.iter().map(|&term| self.oracle.value(term, &scope)).collect()
    }

    /// Whether a test on a number gives a plain `true`. Anything else lets the work go on, so that
    /// a broken counter is compared and shows up.
    pub(super) fn holds(&mut self, test: &Query, number: &[Value]) -> Result<bool, GaveUp> {
        let (answer, terms) = (self.ask_aside(test, number)?[0], self.oracle.terms());
        let Head::Datum(term) = self.oracle.values().head(answer) else { return Ok(false) };
        Ok(terms.root(term).is_some_and(|root| &*terms.symbol(root).name == "true"))
    }

    pub(super) fn symbol(
        &mut self,
        query: &Query,
        given: &[Value],
    ) -> Result<Reading<TapeSymbol>, GaveUp> {
        let answer = self.ask(query, given)?[0];
        Ok(self.reading(answer, self.symbols.get(&answer).copied()))
    }

    /// The state that an answer names, or `None` if it says that there is none.
    pub(super) fn state(&self, answer: Value) -> Reading<Option<State>> {
        self.reading(answer, self.states.get(&answer).copied())
    }

    /// The action that answers a query, or the state in which it says that the run ends.
    pub(crate) fn action(
        &mut self,
        query: &Query,
        given: &[Value],
    ) -> Result<Reading<Result<Action, State>>, GaveUp> {
        let answer = self.ask(query, given)?[0];
        let read = || {
            let values = Some(self.oracle.values()).filter(|values| values.is_datum(answer))?;
            let parts = Vec::from_iter(values.children(answer));
            let (state, tapes) = parts.split_last()?;
            let tape =
                |pair: &[Value]| Some((*self.symbols.get(&pair[0])?, *self.moves.get(&pair[1])?));
            let tapes: Vec<_> = tapes.chunks_exact(2).map(tape).collect::<Option<_>>()?;
            let next = (*self.states.get(state)?)?;
            Some(if tapes.is_empty() { Err(next) } else { Ok(Action { tapes, next }) })
        };
        Ok(self.reading(answer, read()))
    }

    /// A suffix of the input, and each shorter one down to the empty word.
    pub(super) fn suffixes(&self, suffix: Value) -> impl Iterator<Item = Value> {
        let values = self.oracle.values();
        let tail = |&it: &Value| values.get_child(it, 0).filter(|_| values.is_datum(it));
        std::iter::successors(Some(suffix), tail)
    }

    /// What an answer means, or else its elements as text.
    fn reading<T>(&self, answer: Value, meaning: Option<T>) -> Reading<T> {
        let (terms, values) = (self.oracle.terms(), self.oracle.values());
        let spell = |element| match values.head(element) {
            Head::Datum(term) => Some(terms.display(term).to_string()),
            Head::Suffix(letter) => Some(format!("{}(…)", terms.symbol(letter).name)),
            _ => None,
        };
        let elements = || values.elements(answer).into_iter().filter_map(spell).collect();
        meaning.map_or_else(|| Reading::Other(elements()), Reading::One)
    }
}
