//! A machine's rules, gathered into the arrows of its state diagram.

use std::mem;

use consfree_runtime::machine::{Machine, Move, State, TapeSymbol};
use indexmap::IndexMap;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::formats::direction_letter;
use crate::report::marks::Marks;

/// A clause is broken into lines of about this many characters.
const LINE_LENGTH: usize = 20;

/// All the rules that lead from one state to another.
pub(super) struct Arrow {
    pub from: State,
    pub to: State,
    pub clauses: Vec<Clause>,
}

/// Rules that do the same, such as `0 1 → R`: one for each choice of a symbol on every tape.
pub(super) struct Clause {
    /// Their places in [`Machine::rules`].
    pub rules: Vec<usize>,
    pub never_fired: bool,
    tapes: Vec<OnTape>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct OnTape {
    reads: Vec<TapeSymbol>,
    /// `None` leaves the symbol as it is.
    write: Option<TapeSymbol>,
    direction: Move,
}

/// The arrows, in the order of their first rules. A rule beyond `fired` is not marked.
pub(super) fn arrows(machine: &Machine, fired: &[bool]) -> Vec<Arrow> {
    let mut arrows = IndexMap::<_, Vec<_>>::new();
    for (rule, (state, read, action)) in machine.rules().enumerate() {
        let tapes = read.iter().zip(&action.tapes).map(|(&read, &(write, direction))| OnTape {
            reads: vec![read],
            write: (write != read).then_some(write),
            direction,
        });
        let never_fired = fired.get(rule) == Some(&false);
        let clause = Clause { rules: vec![rule], never_fired, tapes: tapes.collect() };
        arrows.entry((state, action.next)).or_default().push(clause);
    }
    let merged = |clauses| (0..machine.tapes()).fold(clauses, merge);
    arrows.into_iter().map(|((from, to), it)| Arrow { from, to, clauses: merged(it) }).collect()
}

/// Joins the clauses that differ only in what they read on this tape.
fn merge(clauses: Vec<Clause>, tape: usize) -> Vec<Clause> {
    let mut groups = IndexMap::<_, (Vec<_>, Vec<_>)>::new();
    for mut clause in clauses {
        let read = mem::take(&mut clause.tapes[tape].reads);
        let (reads, rules) = groups.entry((clause.tapes, clause.never_fired)).or_default();
        reads.extend(read);
        rules.extend(clause.rules);
    }
    let groups = groups.into_iter().map(|((mut tapes, never_fired), (mut reads, rules))| {
        reads.sort();
        tapes[tape].reads = reads;
        Clause { rules, never_fired, tapes }
    });
    groups.collect()
}

impl Clause {
    /// The clause as text. What happens on one tape stays on one line, if it can.
    pub fn lines(&self, symbols: &Marks<TapeSymbol>) -> Vec<String> {
        let tapes = self.tapes.iter().enumerate().flat_map(|(index, tape)| {
            let bar = if index + 1 < self.tapes.len() { " |" } else { "" };
            let reads = tape.reads.iter().map(|&read| symbols.get(read).to_owned());
            fill(reads.chain([tape.effect(symbols) + bar]), LINE_LENGTH)
        });
        fill(tapes, LINE_LENGTH + 8 * (self.tapes.len() - 1))
    }
}

impl OnTape {
    fn effect(&self, symbols: &Marks<TapeSymbol>) -> String {
        let direction = direction_letter(self.direction);
        match self.write {
            Some(write) => format!("→ {},{direction}", symbols.get(write)),
            None => format!("→ {direction}"),
        }
    }
}

/// The pieces with spaces between them, in lines of at most `length` or of one piece.
fn fill(pieces: impl Iterator<Item = String>, length: usize) -> Vec<String> {
    let lines = pieces.coalesce(|line, piece| {
        let fits = line.width() + piece.width() < length;
        if fits { Ok(format!("{line} {piece}")) } else { Err((line, piece)) }
    });
    lines.collect()
}
