//! Direct simulation: the side of the cross-check that does no rewriting.

use std::collections::VecDeque;
use std::ops::Range;

use super::table::Rule;
use super::{Acceptance, Machine, Move, State, TapeKind, TapeSymbol};
use crate::{Diagnostic, GaveUp, Limits};

/// How a simulation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// The machine stopped and accepted.
    Accept,
    /// The machine stopped and rejected.
    Reject,
    /// The machine was still running at the step limit.
    Timeout,
    /// A rule moved a head left from cell 0 of a `paper` tape. That step is not carried out.
    FellOff,
}

/// The end of a simulation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// How it ended.
    pub outcome: Outcome,
    /// The steps taken.
    pub steps: u64,
    /// The last state.
    pub state: State,
    /// The first tape, without its outer blanks.
    pub tape: String,
}

#[derive(Clone, Debug)]
struct Tape {
    /// The input and every cell visited, so never empty.
    cells: VecDeque<TapeSymbol>,
    /// How many of them lie left of the cell where the head started.
    origin: usize,
    head: usize,
}

/// A machine in the middle of a run. Cell 0 of each tape is where its head started.
#[derive(Clone, Debug)]
pub struct Simulation<'a> {
    machine: &'a Machine,
    state: State,
    tapes: Vec<Tape>,
    steps: u64,
}

impl Machine {
    /// The initial configuration for a word.
    pub fn begin(&self, word: &str) -> Result<Simulation<'_>, Diagnostic> {
        let mut input = VecDeque::from(self.encode(word)?);
        if self.tape_kind() == TapeKind::Paper || input.is_empty() {
            input.push_front(self.blank());
        }
        let mut tapes =
            vec![Tape { cells: [self.blank()].into(), origin: 0, head: 0 }; self.tapes()];
        tapes[0].cells = input;
        Ok(Simulation { machine: self, state: self.start(), tapes, steps: 0 })
    }

    /// Runs the machine on a word for at most `max_steps` steps. For a nondeterministic one, it
    /// gives the run of the [`Branch`](super::Branch) that a search finds.
    pub fn simulate(&self, word: &str, max_steps: u64) -> Result<Run, Diagnostic> {
        let run = self.begin(word)?.finish(max_steps, &Limits::default());
        Ok(run.expect("there is no limit to reach"))
    }
}

impl<'a> Simulation<'a> {
    /// Takes steps until the run ends or `max_steps` have been taken in all. Of several choices it
    /// takes the first, so for a nondeterministic machine only [`Self::search`] has the verdict.
    pub fn advance(&mut self, max_steps: u64) -> Outcome {
        self.advance_noting(max_steps, |_| ())
    }

    /// As [`Simulation::advance`]. It tells `fired` the place in [`Machine::rules`] of each rule.
    pub fn advance_noting(&mut self, max_steps: u64, fired: impl FnMut(usize)) -> Outcome {
        let mut tapes = std::mem::take(&mut self.tapes);
        // The loop is the same, but compiles to far less where there is known to be one tape.
        let interrupted = match &mut tapes[..] {
            one @ [_] => self.take_steps(one, max_steps, fired),
            several => self.take_steps(several, max_steps, fired),
        };
        self.tapes = tapes;
        interrupted.unwrap_or_else(|| self.judge())
    }

    /// Takes steps until no rule applies, or else says why it could not.
    #[inline(always)]
    fn take_steps(
        &mut self,
        tapes: &mut [Tape],
        max_steps: u64,
        mut fired: impl FnMut(usize),
    ) -> Option<Outcome> {
        let (machine, table, kind) = (self.machine, self.machine.table(), self.machine.tape_kind());
        loop {
            let read = tapes.iter().map(|tape| tape.cells[tape.head]);
            let Rule { place, action, next } = table.rule(machine, self.state, read)?;
            if self.steps >= max_steps {
                return Some(Outcome::Timeout);
            }
            let mut moves = tapes.iter().zip(action);
            if kind == TapeKind::Paper && moves.any(|(t, &(_, to))| t.head == 0 && to == Move::Left)
            {
                return Some(Outcome::FellOff);
            }
            for (tape, &(symbol, direction)) in tapes.iter_mut().zip(action) {
                tape.cells[tape.head] = symbol;
                tape.shift(direction, kind, machine.blank());
            }
            fired(place);
            self.state = next;
            self.steps += 1;
        }
    }

    /// Takes one step by the rule at this place in [`Machine::rules`], such as those of a
    /// [`Branch`](super::Branch). The rule must apply, and keep the heads on their tapes.
    pub fn take(&mut self, rule: usize) {
        let (machine, action) = (self.machine, self.machine.action_at(rule));
        for (tape, &(symbol, direction)) in self.tapes.iter_mut().zip(&action.tapes) {
            tape.cells[tape.head] = symbol;
            tape.shift(direction, machine.tape_kind(), machine.blank());
        }
        self.state = action.next;
        self.steps += 1;
    }

    /// As [`Machine::simulate`] does, but within limits on time and on the memory of the tapes.
    pub fn finish(self, max_steps: u64, limits: &Limits) -> Result<Run, GaveUp> {
        self.finish_noting(max_steps, limits, |_| ())
    }

    /// As [`Simulation::finish`], and it tells `fired` of each rule as [`Self::advance_noting`]
    /// does.
    pub fn finish_noting(
        mut self,
        max_steps: u64,
        limits: &Limits,
        mut fired: impl FnMut(usize),
    ) -> Result<Run, GaveUp> {
        if !self.machine.is_deterministic() {
            let branch = self.search(max_steps.saturating_sub(self.steps), limits, fired)?;
            branch.rules.iter().for_each(|&rule| self.take(rule));
            return self.run(branch.outcome, limits);
        }
        let mut meter = limits.meter();
        loop {
            let outcome = self.advance_noting(max_steps.min(self.steps + (1 << 16)), &mut fired);
            if outcome != Outcome::Timeout || self.steps >= max_steps {
                drop(meter);
                return self.run(outcome, limits);
            }
            meter.report(self.bytes(), 0)?;
        }
    }

    /// The run so far, which has ended in this way. The text of the tape can be far larger than
    /// its cells, so it counts towards the limit on memory.
    pub fn run(&self, outcome: Outcome, limits: &Limits) -> Result<Run, GaveUp> {
        let names = self.tapes[0].cells.iter().map(|&it| self.machine.symbol_name(it).len());
        limits.meter().report(self.bytes() + names.sum::<usize>(), 0)?;
        Ok(Run { outcome, steps: self.steps, state: self.state, tape: self.output() })
    }

    fn bytes(&self) -> usize {
        self.tapes.iter().map(|tape| tape.cells.capacity() * size_of::<TapeSymbol>()).sum()
    }

    /// The machine that runs.
    pub fn machine(&self) -> &'a Machine {
        self.machine
    }

    /// The current state.
    pub fn state(&self) -> State {
        self.state
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The cell under the head of a tape.
    pub fn head(&self, tape: usize) -> isize {
        let Tape { head, origin, .. } = self.tapes[tape];
        head.cast_signed() - origin.cast_signed()
    }

    /// The cells of a tape that held input or have been visited. All others are blank.
    pub fn extent(&self, tape: usize) -> Range<isize> {
        let Tape { cells, origin, .. } = &self.tapes[tape];
        -origin.cast_signed()..(cells.len() - origin).cast_signed()
    }

    /// The symbol in a cell of a tape.
    pub fn symbol(&self, tape: usize, cell: isize) -> TapeSymbol {
        let Tape { cells, origin, .. } = &self.tapes[tape];
        let symbol = origin.checked_add_signed(cell).and_then(|index| cells.get(index));
        symbol.copied().unwrap_or(self.machine.blank())
    }

    fn judge(&self) -> Outcome {
        let accepted = match self.machine.acceptance() {
            Acceptance::States(states) => states.contains(&self.state),
            Acceptance::Output(text) => self.output() == *text,
        };
        if accepted { Outcome::Accept } else { Outcome::Reject }
    }

    fn output(&self) -> String {
        self.machine.spell(self.tapes[0].cells.iter().copied())
    }
}

impl Tape {
    #[inline(always)]
    fn shift(&mut self, direction: Move, kind: TapeKind, blank: TapeSymbol) {
        match direction {
            Move::Left if self.head > 0 => self.head -= 1,
            Move::Left if kind == TapeKind::TwoWay => {
                self.cells.push_front(blank);
                self.origin += 1;
            }
            Move::Left | Move::Stay => {}
            Move::Right => {
                self.head += 1;
                if self.head == self.cells.len() {
                    self.cells.push_back(blank);
                }
            }
        }
    }
}
