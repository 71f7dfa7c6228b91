//! A [`RunReader`] as a map from the names of its queries.

use std::collections::BTreeMap;

use crate::afs::{ConsFree, TermId, Terms, VariableId};
use crate::cross_check::{Extent, RunComparison, TableComparison};
use crate::engine::EngineError;
use crate::machine::Machine;
use crate::run::{
    Detail, Ending, Grid, Justification, Operation, Query, RunReader, Side, Stacks, Tape, Tapes,
    Topic, Transcript, Transfer,
};
use crate::{Diagnostic, Limits};

/// What a question leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[deprecated = "use `run::RunReader`"]
pub enum Unknown {
    /// The input word `cs`.
    Input,
    /// A suffix `xs` of it.
    Suffix,
    /// The time `[n]`, which also names a stack.
    Time,
    /// The position `[p]`.
    Position,
    /// A state `s`.
    State,
    /// A symbol for each tape.
    Read,
}

/// What can be asked. A number in a variant is that of a tape, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[deprecated = "use `run::RunReader`"]
pub enum Question {
    /// `[0]`.
    Zero,
    /// `[n+1]`.
    Successor,
    /// Whether `[n]` is 0.
    IsZero,
    /// Whether `[n]` is the counter's last number.
    IsLast,
    /// The data term for each state, by its index.
    States,
    /// The data term for each symbol, by its index.
    Symbols,
    /// The data terms for a move to the left, for one to the right, and perhaps for none.
    Moves,
    /// What the table says for a state and the symbols read: `action(q₁, d₁, …, s)` or `end(s)`.
    Transition,
    /// The same for the run at time `[n]`. By position, the head must be at `[p]`.
    Step,
    /// The symbol for the first letter of `xs`, or the blank.
    Letter,

    /// The state if the head is at `[p]` at time `[n]`, and otherwise [`Question::Absent`].
    StateAt,
    /// The symbol in cell `[p]` at time `[n]`.
    SymbolAt,
    /// What stands for no state.
    Absent,

    /// The state at time `[n]`.
    State,
    /// The symbol under the head at time `[n]`.
    Read(usize),
    /// Where the head goes in step `[n]`: one of [`Question::Moves`].
    Move(usize),
    /// The stack beside the head at time `[n]`.
    Stack(usize, Side),
    /// The top of the stack `[n]`.
    Top(usize),
    /// The stack `[n]` without its top.
    Rest(usize, Side),
    /// The input beyond the first tape's right stack at time `[n]`.
    Unread,
}

/// Open terms that ask a compiled system for a configuration. A system answers either by position,
/// as Figure 2 does, or by the stacks beside each head, as the zipper does.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[deprecated = "use `run::RunReader`"]
pub struct Questions {
    /// The components of each unknown.
    pub variables: BTreeMap<Unknown, Vec<VariableId>>,
    /// The components of each question.
    pub terms: BTreeMap<Question, Vec<TermId>>,
    /// The template's own functions, which are what an explanation speaks of.
    pub operations: Vec<Operation>,
}

impl Questions {
    /// Those that are `wanted`.
    pub fn only(&self, wanted: impl Fn(Question) -> bool) -> Self {
        let mut questions = self.clone();
        questions.terms.retain(|&question, _| wanted(question));
        questions
    }

    /// As [`RunReader::transfer`].
    pub fn transfer(&self, from: &Terms, to: &mut Terms) -> Result<Self, Diagnostic> {
        let (mut transfer, mut questions) = (Transfer::new(from, to), self.clone());
        for variable in questions.variables.values_mut().flatten() {
            *variable = transfer.variable(*variable);
        }
        for terms in questions.terms.values_mut() {
            *terms = transfer.terms(terms)?;
        }
        Ok(questions)
    }

    /// As [`RunReader::ending`].
    pub fn ending(
        &self,
        system: &ConsFree,
        word: &str,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<Ending, EngineError> {
        self.reader().ending(system, word, max_steps, limits)
    }

    /// As [`RunReader::transcript`].
    pub fn story(
        &self,
        system: &ConsFree,
        word: &str,
        kept: usize,
        limits: &Limits,
    ) -> Result<Transcript, EngineError> {
        self.reader().transcript(system, word, kept, limits)
    }

    /// As [`RunReader::justify`].
    pub fn account(
        &self,
        system: &mut ConsFree,
        word: &str,
        topic: Topic,
        detail: Detail,
        limits: &Limits,
    ) -> Result<Option<Justification>, EngineError> {
        self.reader().justify(system, word, topic, (detail, usize::MAX), limits)
    }

    /// As [`RunReader::compare_runs`].
    pub fn compare_runs(
        &self,
        machine: &Machine,
        system: &ConsFree,
        word: &str,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<RunComparison, EngineError> {
        self.reader().compare_runs(machine, system, word, max_steps, Extent::Whole, limits)
    }

    /// As [`TableReader::compare`](crate::run::TableReader::compare).
    pub fn compare_table(
        &self,
        machine: &Machine,
        system: &ConsFree,
        limits: &Limits,
    ) -> Result<TableComparison, EngineError> {
        self.reader().table.compare(machine, system, limits)
    }

    fn reader(&self) -> RunReader {
        let tapes = if self.terms.contains_key(&Question::SymbolAt) {
            Tapes::Grid(Grid::default())
        } else {
            let tapes = self.terms.keys().filter(|it| matches!(it, Question::Read(_)));
            Tapes::Stacks(Stacks {
                tapes: tapes.map(|_| Tape::default()).collect(),
                ..Stacks::default()
            })
        };
        let (zero, successor, is_last, step, state, letter, table) = Default::default();
        let operations = self.operations.clone();
        let mut reader =
            RunReader { zero, successor, is_last, step, state, letter, table, tapes, operations };
        for (question, query) in named_queries(&mut reader) {
            let unknowns = match question {
                Question::Letter => &[Unknown::Input, Unknown::Suffix][..],
                Question::Transition => &[Unknown::Input, Unknown::State, Unknown::Read],
                _ => &[Unknown::Input, Unknown::Time, Unknown::Position],
            };
            query.parameters = unknowns
                .iter()
                .filter_map(|it| self.variables.get(it))
                .flatten()
                .copied()
                .collect();
            query.components = self.terms.get(&question).cloned().unwrap_or_default();
        }
        reader
    }
}

impl From<&RunReader> for Questions {
    fn from(reader: &RunReader) -> Self {
        let (place, case) = (&reader.step.parameters, &reader.table.transition.parameters);
        let (time, position) = place[1..].split_at(reader.zero.components.len());
        let variables = [
            (Unknown::Input, &place[..1]),
            (Unknown::Suffix, &reader.letter.parameters[1..]),
            (Unknown::Time, time),
            (Unknown::Position, position),
            (Unknown::State, &case[1..2]),
            (Unknown::Read, &case[2..]),
        ];
        let variables = variables.into_iter().filter(|it| !it.1.is_empty());
        let mut copy = reader.clone();
        let queries = named_queries(&mut copy).into_iter().filter(|it| !it.1.components.is_empty());
        Self {
            variables: variables
                .map(|(unknown, variables)| (unknown, variables.to_vec()))
                .collect(),
            terms: queries.map(|(question, query)| (question, query.components.clone())).collect(),
            operations: reader.operations.clone(),
        }
    }
}

/// The names are in the order of [`RunReader::queries`].
fn named_queries(reader: &mut RunReader) -> Vec<(Question, &mut Query)> {
    use Question::*;
    let mut names = vec![Zero, Successor, IsLast, Step, Letter];
    names.extend([Transition, Moves, Absent, States, Symbols]);
    match &reader.tapes {
        Tapes::Grid(_) => names.extend([StateAt, SymbolAt]),
        Tapes::Stacks(stacks) => {
            names.extend([State, Unread, IsZero]);
            for tape in 0..stacks.tapes.len() {
                names.extend([Read(tape), Move(tape), Top(tape)]);
                names.extend(
                    [Side::Left, Side::Right]
                        .into_iter()
                        .flat_map(|side| [Stack(tape, side), Rest(tape, side)]),
                );
            }
        }
    }
    names.into_iter().zip(reader.queries()).collect()
}
