//! A machine's rules, gathered into the labelled arrows of its state diagram.

use std::mem;

use consfree_runtime::machine::{Machine, Move, State, TapeSymbol};
use indexmap::IndexMap;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::formats::direction_letter;
use crate::report::marks::Marks;
use crate::text;

/// A clause is broken into lines of about this many characters, or twice that for several tapes.
const LINE_LENGTH: usize = 18;
/// Beyond these lines, a label only counts its rules.
const MOST_LINES: usize = 24;
/// A longer list of symbols is told by what it leaves out, if that is shorter.
const LONGEST_LIST: usize = 4;
/// `any` reads every symbol, and `not a b` every other than these.
pub(super) const ANY: &str = "any";
pub(super) const NOT: &str = "not";

/// All the rules that lead from one state to another.
pub(super) struct Arrow {
    pub from: State,
    pub to: State,
    pub clauses: Vec<Clause>,
}

/// A part of a label, such as `0 1 → R`.
pub(super) struct Clause {
    pub lines: Vec<String>,
    /// The places in [`Machine::rules`] of the rules that it stands for.
    pub rules: Vec<usize>,
    pub never_fired: bool,
}

/// Rules that do the same: one for each choice of a symbol on every tape.
#[derive(Clone)]
struct Group {
    tapes: Vec<OnTape>,
    rules: Vec<usize>,
    never_fired: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct OnTape {
    /// In ascending order.
    reads: Vec<TapeSymbol>,
    /// `None` leaves the symbol as it is.
    write: Option<TapeSymbol>,
    direction: Move,
}

/// The arrows, in the order of their first rules. A rule beyond `fired` is not marked.
pub(super) fn arrows(machine: &Machine, symbols: &Marks<TapeSymbol>, fired: &[bool]) -> Vec<Arrow> {
    let mut arrows = IndexMap::<_, Vec<_>>::new();
    for (rule, (state, read, action)) in machine.rules().enumerate() {
        let tapes = read.iter().zip(&action.tapes).map(|(&read, &(write, direction))| OnTape {
            reads: vec![read],
            write: (write != read).then_some(write),
            direction,
        });
        let never_fired = fired.get(rule) == Some(&false);
        let group = Group { rules: vec![rule], never_fired, tapes: tapes.collect() };
        arrows.entry((state, action.next)).or_default().push(group);
    }
    let notation = Notation { machine, symbols };
    let arrows = arrows.into_iter().map(|((from, to), rules)| {
        let groups = (0..machine.tapes()).fold(rules, merge);
        Arrow { from, to, clauses: notation.label(groups) }
    });
    arrows.collect()
}

impl Arrow {
    pub fn lines(&self) -> impl Iterator<Item = &String> + Clone {
        self.clauses.iter().flat_map(|clause| &clause.lines)
    }
}

/// Makes fewer groups of those that each read one symbol on this tape. A rule that leaves an `x`
/// as it is may go with those that leave other symbols, or with those that write `x`.
fn merge(groups: Vec<Group>, tape: usize) -> Vec<Group> {
    if groups.len() == 1 {
        return groups;
    }
    let mut writing = groups.clone();
    for OnTape { reads, write, .. } in writing.iter_mut().map(|group| &mut group.tapes[tape]) {
        write.get_or_insert(reads[0]);
    }
    let [leaving, writing] = [groups, writing].map(|groups| join(groups, tape));
    if writing.len() < leaving.len() { writing } else { leaving }
}

/// Joins the groups that differ only in what they read on this tape.
fn join(groups: Vec<Group>, tape: usize) -> Vec<Group> {
    let mut joined = IndexMap::<_, (Vec<_>, Vec<_>)>::new();
    for mut group in groups {
        let read = mem::take(&mut group.tapes[tape].reads);
        let (reads, rules) = joined.entry((group.tapes, group.never_fired)).or_default();
        reads.extend(read);
        rules.extend(group.rules);
    }
    let groups = joined.into_iter().map(|((mut tapes, never_fired), (mut reads, rules))| {
        reads.sort();
        tapes[tape].write.take_if(|write| reads == [*write]);
        tapes[tape].reads = reads;
        Group { tapes, rules, never_fired }
    });
    groups.collect()
}

/// How a machine's rules are put into text.
struct Notation<'a> {
    machine: &'a Machine,
    symbols: &'a Marks<TapeSymbol>,
}

impl Notation<'_> {
    fn label(&self, groups: Vec<Group>) -> Vec<Clause> {
        let mut height = 0;
        let clauses = groups.into_iter().map(|Group { tapes, rules, never_fired }| Clause {
            lines: self.lines(&tapes),
            rules,
            never_fired,
        });
        let (mut shown, rest): (Vec<_>, Vec<_>) = clauses.partition(|clause| {
            height += clause.lines.len();
            height <= MOST_LINES
        });
        for never_fired in [false, true] {
            let alike = rest.iter().filter(|clause| clause.never_fired == never_fired);
            let rules: Vec<_> = alike.flat_map(|clause| &clause.rules).copied().collect();
            if !rules.is_empty() {
                let noun = if shown.is_empty() { "rule" } else { "more rule" };
                let lines = vec![format!("({})", text::count(rules.len(), noun))];
                shown.push(Clause { lines, rules, never_fired });
            }
        }
        shown
    }

    /// What happens on one tape stays on one line, if it can.
    fn lines(&self, tapes: &[OnTape]) -> Vec<String> {
        let pieces = tapes.iter().enumerate().flat_map(|(index, tape)| {
            let bar = if index + 1 < tapes.len() { " |" } else { "" };
            let reads = self.reads(&tape.reads).into_iter().map(str::to_owned);
            fill(reads.chain([self.effect(tape) + bar]), LINE_LENGTH)
        });
        fill(pieces, LINE_LENGTH * tapes.len().min(2))
    }

    fn reads(&self, reads: &[TapeSymbol]) -> Vec<&str> {
        let name = |symbol| self.symbols.get(symbol);
        let is_long = reads.len() > LONGEST_LIST.max(self.machine.symbols().len() / 2 + 1);
        if !is_long || [ANY, NOT].iter().any(|word| self.machine.symbol_named(word).is_some()) {
            return reads.iter().copied().map(name).collect();
        }
        let word = if reads.len() == self.machine.symbols().len() { ANY } else { NOT };
        let others = self.machine.symbols().filter(|it| reads.binary_search(it).is_err());
        [word].into_iter().chain(others.map(name)).collect()
    }

    fn effect(&self, tape: &OnTape) -> String {
        let direction = direction_letter(tape.direction);
        match tape.write {
            Some(write) => format!("→ {},{direction}", self.symbols.get(write)),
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
