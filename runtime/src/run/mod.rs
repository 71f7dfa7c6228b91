//! Reading a machine's run from the normal forms of the system that simulates it. No machine is at
//! hand here.
//!
//! A template supplies a [`RunReader`]: open terms that ask its system for the configuration at a
//! time. It lays out its tapes as a [`Grid`] or as [`Stacks`], and only those two know how. The
//! output, the transcript, the reasons and [`cross_check`](crate::cross_check) all go through the
//! same walk along the run.

mod folding;
mod grid;
mod justification;
mod observer;
mod output;
mod reading;
mod stacks;
mod transcript;
mod transfer;
mod walk;

pub use folding::{Kind, Operation};
pub use grid::Grid;
pub use justification::{Detail, Justification, Topic};
pub(crate) use observer::Observer;
pub use output::{Configuration, Ending, FinalTape, Strip};
pub use reading::{Cell, Reading};
pub use stacks::{Side, Stack, Stacks, Tape};
pub use transcript::{Moment, Transcript};
pub(crate) use transfer::Transfer;
pub(crate) use walk::Run;
use walk::Time;

use crate::afs::{TermId, VariableId};

/// A question to a system.
#[derive(Clone, Debug, Default)]
pub struct Query {
    /// What it leaves open. The first is the input word `cs`, and a number takes several.
    pub parameters: Vec<VariableId>,
    /// A term for each component of the answer.
    pub components: Vec<TermId>,
}

/// How to ask a compiled system about the run that it simulates.
#[derive(Clone, Debug)]
pub struct RunReader {
    /// `[0]`.
    pub zero: Query,
    /// `[n+1]`.
    pub successor: Query,
    /// Whether `[n]` is the counter's last number.
    pub is_last: Query,
    /// What the table says at time `[n]`. In a grid, the head must be at `[p]`.
    pub step: Query,
    /// The state at time `[n]`. In a grid, it is the table's `absent` unless the head is at `[p]`.
    pub state: Query,
    /// The symbol for the first letter of a suffix `xs` of the input, or the blank.
    pub letter: Query,
    /// The machine's table.
    pub table: TableReader,
    /// The tapes.
    pub tapes: Tapes,
    /// The template's own functions, which are what a [`Justification`] speaks of.
    pub operations: Vec<Operation>,
}

/// How a system spells a machine's table. This needs no counter.
#[derive(Clone, Debug, Default)]
pub struct TableReader {
    /// For a state and the symbols read: `action(q₁, d₁, …, s)` or `end(s)`.
    pub transition: Query,
    /// The data terms for a move to the left, for one to the right, and perhaps for none.
    pub moves: Query,
    /// The data term that stands for no state, if there is one.
    pub absent: Query,
    /// The data term for each state, by its index.
    pub states: Query,
    /// The data term for each symbol, by its index.
    pub symbols: Query,
}

/// How a template lays out its tapes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Tapes {
    /// As Figure 2 does.
    Grid(Grid),
    /// As the zipper does.
    Stacks(Stacks),
}

impl RunReader {
    pub(crate) fn queries(&mut self) -> Vec<&mut Query> {
        let Self { zero, successor, is_last, step, state, letter, table, tapes, .. } = self;
        let TableReader { transition, moves, absent, states, symbols } = table;
        let mut queries = vec![zero, successor, is_last, step, letter];
        queries.extend([transition, moves, absent, states, symbols, state]);
        match tapes {
            Tapes::Grid(grid) => queries.push(&mut grid.symbol),
            Tapes::Stacks(stacks) => queries.extend(stacks.queries()),
        }
        queries
    }

    /// The terms that the engine may be asked about.
    fn entries(&self) -> Vec<TermId> {
        self.clone().queries().into_iter().flat_map(|query| query.components.clone()).collect()
    }
}
