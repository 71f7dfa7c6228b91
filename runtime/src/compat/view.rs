//! The [`Questions`] of a system that answers by position, by name.

use super::questions::{Question, Questions, Unknown};
use crate::afs::{ConsFree, TermId, Terms, VariableId};
use crate::cross_check::RunComparison;
use crate::engine::EngineError;
use crate::machine::PaperMachine;
use crate::{Diagnostic, Limits};

/// Open terms that ask a compiled system for a configuration. A number is a tuple of terms.
///
/// The answers are those of the machine up to its last step, and stay so once it has halted.
#[derive(Clone, Debug)]
#[deprecated = "use `run::RunReader`"]
pub struct View {
    /// The input word `cs`.
    pub input: VariableId,
    /// The components of the time `[n]`.
    pub time: Vec<VariableId>,
    /// The components of the position `[p]`.
    pub position: Vec<VariableId>,
    /// `[0]`, over `cs`.
    pub zero: Vec<TermId>,
    /// `[n+1]`, over `cs` and `[n]`.
    pub successor: Vec<TermId>,
    /// Whether `[n]` is the counter's last number, over `cs` and `[n]`.
    pub is_last: TermId,
    /// The state if the head is at `[p]` at time `[n]`, and otherwise `absent`.
    pub state: TermId,
    /// The symbol in cell `[p]` at time `[n]`.
    pub tape: TermId,
    /// What `state` gives where the head is not.
    pub absent: TermId,
    /// The data term for each state, by [`State::index`](crate::machine::State::index).
    pub states: Vec<TermId>,
    /// The data term for each symbol, by [`TapeSymbol::index`](crate::machine::TapeSymbol::index).
    pub symbols: Vec<TermId>,
}

impl View {
    /// That of a system that answers by position.
    pub fn of(questions: &Questions) -> Option<Self> {
        let variables = |unknown| questions.variables.get(&unknown).cloned();
        let terms = |question| questions.terms.get(&question).cloned();
        Some(Self {
            input: variables(Unknown::Input)?.pop()?,
            time: variables(Unknown::Time)?,
            position: variables(Unknown::Position)?,
            zero: terms(Question::Zero)?,
            successor: terms(Question::Successor)?,
            is_last: terms(Question::IsLast)?.pop()?,
            state: terms(Question::StateAt)?.pop()?,
            tape: terms(Question::SymbolAt)?.pop()?,
            absent: terms(Question::Absent)?.pop()?,
            states: terms(Question::States)?,
            symbols: terms(Question::Symbols)?,
        })
    }

    /// As [`Questions::transfer`].
    pub fn transfer(&self, from: &Terms, to: &mut Terms) -> Result<View, Diagnostic> {
        let questions = Questions::from(self).transfer(from, to)?;
        Ok(Self::of(&questions).expect("a transfer loses no question"))
    }
}

impl From<&View> for Questions {
    fn from(view: &View) -> Self {
        let variables = [
            (Unknown::Input, vec![view.input]),
            (Unknown::Time, view.time.clone()),
            (Unknown::Position, view.position.clone()),
        ];
        let terms = [
            (Question::Zero, view.zero.clone()),
            (Question::Successor, view.successor.clone()),
            (Question::IsLast, vec![view.is_last]),
            (Question::StateAt, vec![view.state]),
            (Question::SymbolAt, vec![view.tape]),
            (Question::Absent, vec![view.absent]),
            (Question::States, view.states.clone()),
            (Question::Symbols, view.symbols.clone()),
        ];
        Self { variables: variables.into(), terms: terms.into(), operations: Vec::new() }
    }
}

/// As [`Questions::compare_runs`], for a machine in the paper's model.
#[deprecated = "use `RunReader::compare_runs`"]
pub fn compare_runs(
    machine: &PaperMachine,
    system: &ConsFree,
    view: &View,
    word: &str,
    max_steps: u64,
    limits: &Limits,
) -> Result<RunComparison, EngineError> {
    Questions::from(view).compare_runs(machine.machine(), system, word, max_steps, limits)
}
