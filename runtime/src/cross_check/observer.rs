//! Reading cells off a system, by putting the questions of a [`View`] to the engine.

use super::{Cell, Reading, View};
use crate::afs::{TermId, Terms, VariableId};
use crate::engine::{Oracle, Value};
use crate::machine::{State, TapeSymbol};
use crate::support::Map;
use crate::{GaveUp, Limits};

/// The system's side of a deep comparison, on one word.
pub(super) struct Observer<'a, 'engine> {
    oracle: &'a mut Oracle<'engine>,
    terms: &'a Terms,
    view: &'a View,
    input: Value,
    /// The first numbers of the counter, as the system itself counts them.
    numbers: Vec<Vec<Value>>,
    heads: Map<TermId, Option<State>>,
    symbols: Map<TermId, TapeSymbol>,
}

impl<'a, 'engine> Observer<'a, 'engine> {
    /// Every term that an observer will ask about, for the word `input`.
    pub(super) fn entries(view: &View, input: TermId) -> Vec<TermId> {
        [&view.zero, &view.successor, &[view.is_last, view.state, view.tape, input][..]].concat()
    }

    /// Counts from zero until it has `wanted` numbers, or the counter ends.
    pub(super) fn new(
        oracle: &'a mut Oracle<'engine>,
        terms: &'a Terms,
        view: &'a View,
        input: TermId,
        wanted: usize,
        limits: &Limits,
    ) -> Result<Self, GaveUp> {
        let input = oracle.value(input, &[])?;
        let states = view.states.iter().enumerate().map(|(i, &term)| (term, Some(State::new(i))));
        let heads = states.chain([(view.absent, None)]).collect();
        let symbols = view.symbols.iter().enumerate().map(|(i, &term)| (term, TapeSymbol::new(i)));
        let symbols = symbols.collect();
        let mut observer = Self { oracle, terms, view, input, numbers: Vec::new(), heads, symbols };
        let mut number = observer.tuple(&view.zero, &[(view.input, input)])?;
        loop {
            limits.check()?;
            let environment = observer.environment(&number, &[]);
            observer.numbers.push(number);
            if observer.numbers.len() >= wanted || observer.is_last(&environment)? {
                return Ok(observer);
            }
            number = observer.tuple(&view.successor, &environment)?;
        }
    }

    /// How many numbers were counted. Steps and cells below this can be asked for.
    pub(super) fn numbers(&self) -> usize {
        self.numbers.len()
    }

    /// What the system has in a cell after a number of steps.
    pub(super) fn cell(&mut self, step: usize, cell: usize) -> Result<Cell, GaveUp> {
        let environment = self.environment(&self.numbers[step], &self.numbers[cell]);
        let symbol = self.data(self.view.tape, &environment)?;
        let head = self.data(self.view.state, &environment)?;
        Ok(Cell { symbol: self.read(&symbol, &self.symbols), head: self.read(&head, &self.heads) })
    }

    fn environment(&self, time: &[Value], position: &[Value]) -> Vec<(VariableId, Value)> {
        let time = self.view.time.iter().zip(time);
        let numbers = time.chain(self.view.position.iter().zip(position));
        let numbers = numbers.map(|(&variable, &value)| (variable, value));
        numbers.chain([(self.view.input, self.input)]).collect()
    }

    fn tuple(
        &mut self,
        components: &[TermId],
        environment: &[(VariableId, Value)],
    ) -> Result<Vec<Value>, GaveUp> {
        components.iter().map(|&component| self.oracle.value(component, environment)).collect()
    }

    fn data(
        &mut self,
        question: TermId,
        environment: &[(VariableId, Value)],
    ) -> Result<Vec<TermId>, GaveUp> {
        let value = self.oracle.value(question, environment)?;
        Ok(self.oracle.data(value))
    }

    /// Only a plain `true` ends the count, so that a broken counter is compared and shows up.
    fn is_last(&mut self, environment: &[(VariableId, Value)]) -> Result<bool, GaveUp> {
        let answer = self.data(self.view.is_last, environment)?;
        Ok(self.spell(&answer) == ["true"])
    }

    fn read<T: Copy>(&self, answer: &[TermId], meanings: &Map<TermId, T>) -> Reading<T> {
        match answer {
            [term] if meanings.contains_key(term) => Reading::One(meanings[term]),
            _ => Reading::Other(self.spell(answer)),
        }
    }

    fn spell(&self, answer: &[TermId]) -> Vec<String> {
        answer.iter().map(|&term| self.terms.display(term).to_string()).collect()
    }
}
