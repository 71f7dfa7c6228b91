//! The questions that a compiled system can answer about the run that it simulates.

use std::collections::BTreeMap;

use super::view::View;
use crate::afs::{SymbolId, TermId, VariableId};

/// What a question leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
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

/// A side of a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// Towards lower cells.
    Left,
    /// Towards higher cells.
    Right,
}

/// What can be asked. A number in a variant is that of a tape, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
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
pub struct Questions {
    /// The components of each unknown.
    pub variables: BTreeMap<Unknown, Vec<VariableId>>,
    /// The components of each question.
    pub terms: BTreeMap<Question, Vec<TermId>>,
    /// The template's own functions, which are what an explanation speaks of.
    pub operations: Vec<Operation>,
}

/// A function as a template writes it, with a number as one parameter.
#[derive(Clone, Debug)]
pub struct Operation {
    /// A symbol for each component of the result.
    pub symbols: Vec<SymbolId>,
    /// Its parameters.
    pub parameters: Vec<Kind>,
    /// Its result.
    pub result: Kind,
}

/// What a parameter or a result of an [`Operation`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A number of the counter, with all its components.
    Number,
    /// One term.
    Other,
}

impl Questions {
    /// Those that are `wanted`.
    pub fn only(&self, wanted: impl Fn(Question) -> bool) -> Self {
        let mut questions = self.clone();
        questions.terms.retain(|&question, _| wanted(question));
        questions
    }

    pub(super) fn is_by_position(&self) -> bool {
        self.terms.contains_key(&Question::SymbolAt)
    }
}

impl From<&View> for Questions {
    fn from(view: &View) -> Self {
        let View {
            input,
            time,
            position,
            zero,
            successor,
            is_last,
            state,
            tape,
            absent,
            states,
            symbols,
        } = view.clone();
        Self {
            variables: [
                (Unknown::Input, vec![input]),
                (Unknown::Time, time),
                (Unknown::Position, position),
            ]
            .into(),
            terms: [
                (Question::Zero, zero),
                (Question::Successor, successor),
                (Question::IsLast, vec![is_last]),
                (Question::StateAt, vec![state]),
                (Question::SymbolAt, vec![tape]),
                (Question::Absent, vec![absent]),
                (Question::States, states),
                (Question::Symbols, symbols),
            ]
            .into(),
            operations: Vec::new(),
        }
    }
}
