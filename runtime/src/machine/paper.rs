//! The machines of Section 2.1, which are what the construction simulates.

use super::{Acceptance, Machine, Move, State, TapeKind, TapeSymbol};
use crate::Diagnostic;

/// The transition (i, r, w, d, j).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    /// The original state i.
    pub from: State,
    /// The read symbol r.
    pub read: TapeSymbol,
    /// The written symbol w.
    pub write: TapeSymbol,
    /// The direction d, never [`Move::Stay`].
    pub direction: Move,
    /// The result state j.
    pub to: State,
}

/// A machine with one right-infinite tape and no stay move, which stops exactly in its accepting
/// and its rejecting state. Either of those may be the start state.
#[derive(Clone, Debug)]
pub struct PaperMachine {
    machine: Machine,
    accept: State,
    reject: State,
}

impl PaperMachine {
    /// Checks that `machine` has this shape, and makes `accept` its accepting state.
    pub fn new(mut machine: Machine, accept: State, reject: State) -> Result<Self, Diagnostic> {
        let fault = |cause: &str| Diagnostic::error(format!("not in the paper's model: {cause}"));
        if machine.tapes() != 1 || machine.tape_kind() != TapeKind::Paper {
            return Err(fault("it needs one tape, of kind `paper`"));
        }
        if !machine.is_deterministic() {
            return Err(fault("it is nondeterministic"));
        }
        if accept == reject {
            return Err(fault("one state both accepts and rejects"));
        }
        if machine.rules().any(|(_, _, action)| action.tapes[0].1 == Move::Stay) {
            return Err(fault("it has a stay move"));
        }
        if machine.rules().any(|(state, ..)| state == accept || state == reject) {
            return Err(fault("a halting state has a rule"));
        }
        if machine.rules().len() != (machine.states().len() - 2) * machine.symbols().len() {
            return Err(fault("a state lacks a rule for some symbol"));
        }
        machine.set_acceptance(Acceptance::States([accept].into()));
        Ok(Self { machine, accept, reject })
    }

    /// The states, symbols and letters, and the means to simulate it.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The accepting state.
    pub fn accept(&self) -> State {
        self.accept
    }

    /// The rejecting state.
    pub fn reject(&self) -> State {
        self.reject
    }

    /// T: one transition for each symbol and each state that does not halt.
    pub fn transitions(&self) -> impl ExactSizeIterator<Item = Transition> {
        self.machine.rules().map(|(from, read, action)| {
            let (write, direction) = action.tapes[0];
            Transition { from, read: read[0], write, direction, to: action.next }
        })
    }
}
