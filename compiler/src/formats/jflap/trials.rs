//! Going back from a building block that fails.
//!
//! JFLAP 8 runs a block on a copy of the tape, and takes the transition into it only if it ends in
//! a final state. A machine has no copies, so it logs each step of such a trial on a second tape,
//! and after a failure undoes them, back to the mark that it left on entering the block.

use consfree_runtime::machine::{Action, Machine, Move, State, TapeKind, TapeSymbol};
use consfree_runtime::{Diagnostic, Setting, Span};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::place::Path;
use crate::formats::reading::{Reading, direction_letter};

/// What the rules of a machine with one tape leave out.
#[derive(Default)]
pub(super) struct Trials {
    /// The retreats of each state that has any.
    pub retreats: FxHashMap<State, Vec<Path>>,
    /// The rules that start a trial, by their state, symbol and next state, with its depth.
    pub starts: FxHashMap<(State, TapeSymbol, State), usize>,
    /// The next state and the place of each rule that is one of several choices.
    pub choices: Vec<(State, Span)>,
    /// By the state to go back to.
    pub failures: IndexMap<State, Failure>,
}

/// The ways in which a trial fails.
pub(super) struct Failure {
    pub retreat: Path,
    /// The states and symbols on which it is stuck.
    pub cases: Vec<(State, TapeSymbol)>,
}

/// What a cell of the log holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    /// The start of a trial at this depth.
    Mark(usize),
    /// A step that read this symbol and made this move.
    Step(TapeSymbol, Move),
}

impl Entry {
    /// No other symbol of a JFLAP machine has several characters.
    fn symbol(self, machine: &mut Machine) -> TapeSymbol {
        let name = match self {
            Self::Mark(depth) => format!("|{depth}"),
            Self::Step(read, to) => {
                format!("{}{}", machine.symbol_name(read), direction_letter(to))
            }
        };
        machine.add_symbol(&name)
    }
}

impl Trials {
    /// The machine that goes back from its failures. If it has none, that is the `plain` one.
    pub fn apply(&self, reading: &mut Reading<'_>, plain: Machine) -> Result<Machine, Diagnostic> {
        if self.failures.is_empty() {
            return Ok(plain);
        }
        self.refuse_choices(reading)?;
        let mut machine = with_second_tape(&plain);
        let entries = self.add_logging_rules(&plain, &mut machine);
        if reading.overrides.tape == Some(TapeKind::OneWay)
            && entries.iter().any(|entry| matches!(entry, Entry::Step(_, Move::Left)))
        {
            return Err(Diagnostic::error("a block that fails cannot be undone on a one-way tape")
                .in_file(reading.source.name())
                .with_hint("there a left move may stay put")
                .with_remedy("JFLAP's own tape is {}", [Setting::Tape.to("two-way")]));
        }
        for (&back, failure) in &self.failures {
            reading.count_rules(plain.symbols().len().saturating_mul(entries.len()))?;
            add_undoing_rules(&plain, &mut machine, &entries, back, failure);
        }
        let title = "a block may fail, so the machine gets a second tape to undo its steps";
        let hint = "as in JFLAP 8, the run then stays in the block before";
        reading.remark(Diagnostic::note(title).with_hint(hint));
        Ok(machine)
    }

    /// One branch cannot tell that all the others have failed too.
    fn refuse_choices(&self, reading: &Reading<'_>) -> Result<(), Diagnostic> {
        let failing: FxHashSet<_> = self.failures.values().map(|it| &it.retreat).collect();
        let may_fail = |state| self.retreats[state].iter().any(|path| failing.contains(path));
        let in_trials = self.choices.iter().filter(|(next, _)| self.retreats.contains_key(next));
        let first = in_trials.filter(|(next, _)| may_fail(next)).map(|&(_, span)| span).min();
        let Some(span) = first else { return Ok(()) };
        let title = "this is one of several choices, on the way through a block that may fail";
        Err(reading.error(title, span).with_hint(
            "if all of them fail, JFLAP 8 stays in the block before, and no one branch can tell \
             that; accept by state, and only in blocks that lead nowhere",
        ))
    }

    /// Copies the rules, and gives all that can come to be in the log.
    fn add_logging_rules(&self, plain: &Machine, machine: &mut Machine) -> IndexSet<Entry> {
        let (mut entries, blank) = (IndexSet::new(), plain.blank());
        for (state, read, &Action { ref tapes, next }) in plain.rules() {
            let (read, step @ (_, direction)) = (read[0], tapes[0]);
            let is_logged = self.retreats.contains_key(&next) && step != (read, Move::Stay);
            let entry = match self.starts.get(&(state, read, next)) {
                Some(&depth) => Some(Entry::Mark(depth)),
                None if is_logged => {
                    // Once its move is undone, the entry of a step becomes this one.
                    entries.insert(Entry::Step(read, Move::Stay));
                    Some(Entry::Step(read, direction))
                }
                None => None,
            };
            entries.extend(entry);
            let log = entry.map_or((blank, Move::Stay), |it| (it.symbol(machine), Move::Right));
            machine.add_choice(state, &[read, blank], Action { tapes: vec![step, log], next });
        }
        entries
    }
}

/// A machine with the same states, symbols, letters and acceptance, and no rules.
fn with_second_tape(plain: &Machine) -> Machine {
    let (start, blank) = (plain.state_name(plain.start()), plain.symbol_name(plain.blank()));
    let mut machine = Machine::new(start, blank, 2);
    plain.states().for_each(|state| _ = machine.add_state(plain.state_name(state)));
    plain.symbols().for_each(|symbol| _ = machine.add_symbol(plain.symbol_name(symbol)));
    plain.letters().for_each(|(letter, symbol)| machine.add_letter(letter, symbol));
    machine.set_acceptance(plain.acceptance().clone());
    machine
}

/// The rules that lead from a failure to the state `back`, and take its trial off the log.
fn add_undoing_rules(
    plain: &Machine,
    machine: &mut Machine,
    entries: &IndexSet<Entry>,
    back: State,
    failure: &Failure,
) {
    let mut name = format!("{}[undo]", plain.state_name(back));
    while machine.state_named(&name).is_some() {
        name.push('\'');
    }
    let (undo, blank) = (machine.add_state(&name), plain.blank());
    let pop = (blank, Move::Left);
    for &(state, read) in &failure.cases {
        let tapes = vec![(read, Move::Stay), pop];
        machine.set_rule(state, &[read, blank], Action { tapes, next: undo });
    }
    for &entry in entries {
        for read in plain.symbols() {
            let (tapes, next) = match entry {
                Entry::Mark(depth) if depth == failure.retreat.len() => {
                    (vec![(read, Move::Stay), (blank, Move::Stay)], back)
                }
                Entry::Mark(_) => (vec![(read, Move::Stay), pop], undo),
                Entry::Step(old, Move::Stay) => (vec![(old, Move::Stay), pop], undo),
                Entry::Step(old, direction) => {
                    let opposite = if direction == Move::Left { Move::Right } else { Move::Left };
                    let rest = Entry::Step(old, Move::Stay).symbol(machine);
                    (vec![(read, opposite), (rest, Move::Stay)], undo)
                }
            };
            let logged = entry.symbol(machine);
            machine.set_rule(undo, &[read, logged], Action { tapes, next });
        }
    }
}
