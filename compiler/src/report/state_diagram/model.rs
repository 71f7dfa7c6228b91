//! What a state diagram says, in whatever format. None of its text holds a control character.

use consfree_runtime::machine::{Acceptance, Machine, State, TapeSymbol};
use rustc_hash::FxHashSet;

use super::arrows::{Arrow, arrows};
use crate::lower::is_accepting;
use crate::report::marks::Marks;
use crate::text;

/// The characters that a state's name may take, and a symbol's.
const STATE_ROOM: usize = 28;
const SYMBOL_ROOM: usize = 10;

pub(super) struct Diagram<'a> {
    pub machine: &'a Machine,
    /// One for each state, by its index.
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    pub states: Marks<State>,
    pub symbols: Marks<TapeSymbol>,
}

pub(super) struct Node {
    pub name: String,
    pub role: Role,
}

/// Its name is that of its style, in SVG and in TikZ.
#[derive(Clone, Copy, PartialEq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Role {
    Ordinary,
    Accepting,
    /// The machine stops there at once, and rejects whatever is on the tape.
    Rejecting,
}

impl<'a> Diagram<'a> {
    /// `fired` tells of each rule whether it did, or is empty.
    pub fn new(machine: &'a Machine, fired: &[bool]) -> Self {
        let states = Marks::of_states(machine, machine.states(), STATE_ROOM);
        let symbols = Marks::of_symbols(machine, machine.symbols(), SYMBOL_ROOM);
        let arrows = arrows(machine, &symbols, fired);
        let working: FxHashSet<_> = arrows.iter().map(|arrow| arrow.from).collect();
        let role = |state| match machine.acceptance() {
            _ if is_accepting(machine, state) => Role::Accepting,
            Acceptance::States(_) if !working.contains(&state) => Role::Rejecting,
            _ => Role::Ordinary,
        };
        let node = |state| Node { name: states.get(state).to_owned(), role: role(state) };
        Self { machine, nodes: machine.states().map(node).collect(), arrows, states, symbols }
    }

    /// The lines that a picture needs below it if it is to stand alone.
    pub fn footnotes(&self) -> Vec<String> {
        let marks = self.states.meanings().chain(self.symbols.meanings());
        let marks = marks.map(|(mark, name)| {
            format!("{mark} stands for '{}'", text::abbreviated(name, "character"))
        });
        let acceptance = match self.machine.acceptance() {
            Acceptance::Output(it) => Some(format!("accepts with the output {}", text::word(it))),
            _ => None,
        };
        marks.chain(acceptance).collect()
    }
}
