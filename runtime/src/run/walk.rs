//! Following a run from time 0, and reading its configuration at each time.

use std::ops::Range;

use super::{Cell, Observer, Reading, RunReader, Tapes};
use crate::afs::{ConsFree, TermId, Verdict};
use crate::engine::{self, EngineError, Identity, Oracle, Tuple, Value};
use crate::limits::Meter;
use crate::machine::{Action, State, TapeSymbol};
use crate::{GaveUp, Limits};

/// Asking for a step or a cell takes about as long as this many calls, beside those that it makes.
const WORK_PER_QUERY: u64 = 10;

pub(super) type Symbols = Vec<Reading<TapeSymbol>>;

/// A time in the run.
#[derive(Clone)]
pub(crate) struct Time {
    /// The steps taken before it.
    pub(crate) step: u64,
    /// The same as a number of the system.
    pub(super) number: Tuple,
    /// The cell of each head, counted from where it started.
    pub(super) heads: Vec<isize>,
}

/// What sets one layout of tapes apart from the other.
pub(super) trait Layout {
    /// Moves the heads past the present step, unless a tape or the counter ends there. Without
    /// the action, a layout that has positions leaves its head where it is.
    fn move_heads(&self, run: &mut Run, action: Option<&Action>) -> Result<bool, GaveUp>;

    fn symbols(&self, run: &mut Run, tape: usize, cells: Range<isize>) -> Result<Symbols, GaveUp>;

    /// The input beyond the cells that the first head has visited.
    fn unread(&self, run: &mut Run, visited: Range<isize>) -> Result<Value, GaveUp>;
}

/// The run on one word as the system has it, and the time that it has been followed to.
pub(crate) struct Run<'a, 'engine> {
    pub(super) observer: Observer<'a, 'engine>,
    pub(super) reader: &'a RunReader,
    pub(super) layout: &'a dyn Layout,
    pub(crate) now: Time,
    /// The first numbers of the counter, as the system itself counts them. Zero is always there.
    pub(super) numbers: Vec<Tuple>,
    meter: Meter,
}

impl RunReader {
    /// Runs `job` with the run on a word, and with the entry `decide(word)`. It may be run several
    /// times, as [`engine::consult`] says.
    pub(crate) fn observe<T>(
        &self,
        system: &ConsFree,
        word: &str,
        limits: &Limits,
        mut job: impl FnMut(&mut Run, TermId) -> Result<T, GaveUp>,
    ) -> Result<T, EngineError> {
        let entries = (&self.entries()[..], self.zero.parameters.first().copied());
        engine::consult_on_word(
            system,
            entries,
            word,
            Identity::ByClosure,
            limits,
            |oracle, goal| {
                let word = oracle.word();
                job(&mut Run::new(oracle, self, word, limits)?, goal)
            },
        )
    }
}

impl<'a, 'engine> Run<'a, 'engine> {
    pub(super) fn new(
        oracle: &'a mut Oracle<'engine>,
        reader: &'a RunReader,
        word: Value,
        limits: &Limits,
    ) -> Result<Self, GaveUp> {
        let (layout, tapes): (&dyn Layout, _) = match &reader.tapes {
            Tapes::Grid(grid) => (grid, 1),
            Tapes::Stacks(stacks) => (stacks, stacks.tapes.len()),
        };
        let mut observer = Observer::new(oracle, &reader.table, word);
        let zero = observer.ask_aside(&reader.zero, &[])?;
        let now = Time { step: 0, number: zero.clone(), heads: vec![0; tapes] };
        Ok(Self { observer, reader, layout, now, numbers: vec![zero], meter: limits.meter() })
    }

    /// Whether each cell has a number, and the last configuration is kept after halting.
    pub(crate) fn has_positions(&self) -> bool {
        matches!(self.reader.tapes, Tapes::Grid(_))
    }

    /// `[n]`, and `[p]` if cells have numbers. The cell must then have been counted.
    pub(super) fn place(&self, cell: isize) -> Tuple {
        let position = self.has_positions().then(|| &self.numbers[cell.cast_unsigned()]);
        self.now.number.iter().chain(position.into_iter().flatten()).copied().collect()
    }

    /// Counts the work of some queries, and the bytes that the answer to each will take.
    pub(super) fn charge(&mut self, queries: usize, bytes: usize) -> Result<(), GaveUp> {
        let bytes = size_of_val(&self.numbers[..]) + queries * bytes;
        self.meter.report(bytes, queries as u64 * WORK_PER_QUERY)
    }

    /// The verdict that `decide(word)` gives, and whether it reaches both.
    pub(super) fn verdicts(&mut self, goal: TermId) -> Result<(Verdict, bool), GaveUp> {
        let value = self.observer.oracle.value(goal, &[])?;
        Ok(self.observer.oracle.system().verdicts(&self.observer.oracle.data(value)))
    }

    /// Counts on from zero until it has `wanted` numbers or the counter ends, and says how many of
    /// them there are.
    pub(crate) fn count(&mut self, wanted: usize) -> Result<usize, GaveUp> {
        while self.numbers.len() < wanted {
            let Some(next) = self.after(self.numbers[self.numbers.len() - 1].clone())? else {
                break;
            };
            self.numbers.push(next);
        }
        Ok(self.numbers.len().min(wanted))
    }

    /// The next number, if the counter has one.
    pub(super) fn after(&mut self, number: Tuple) -> Result<Option<Tuple>, GaveUp> {
        self.charge(1, 0)?;
        if self.observer.holds(&self.reader.is_last, &number)? {
            return Ok(None);
        }
        self.observer.ask_aside(&self.reader.successor, &number).map(Some)
    }

    /// Goes back to time 0.
    pub(crate) fn rewind(&mut self) {
        (self.now.step, self.now.number) = (0, self.numbers[0].clone());
        self.now.heads.fill(0);
    }

    /// What the system says that the machine does now.
    pub(super) fn action(&mut self) -> Result<Reading<Result<Action, State>>, GaveUp> {
        self.observer.action(&self.reader.step, &self.place(self.now.heads[0]))
    }

    /// The state if a head is on this cell. Only a grid can be asked where the head is not.
    pub(super) fn state(
        &mut self,
        tape: usize,
        cell: isize,
    ) -> Result<Reading<Option<State>>, GaveUp> {
        if !self.has_positions() && cell != self.now.heads[tape] {
            return Ok(Reading::One(None));
        }
        let answer = self.observer.ask(&self.reader.state, &self.place(cell))?[0];
        Ok(self.observer.state(answer))
    }

    /// Takes the machine's next step, if there is one.
    pub(super) fn step(&mut self) -> Result<bool, GaveUp> {
        match self.action()? {
            Reading::One(Ok(action)) => self.advance(Some(&action)),
            _ => Ok(false),
        }
    }

    /// Goes on to the next time, unless the counter or the tape ends here. It also stops once the
    /// engine needs another pass, since numbers may then be confused.
    pub(super) fn advance(&mut self, action: Option<&Action>) -> Result<bool, GaveUp> {
        let Some(next) = self.after(self.now.number.clone())? else { return Ok(false) };
        if !self.observer.oracle.is_exact_so_far() || !self.layout.move_heads(self, action)? {
            return Ok(false);
        }
        (self.now.step, self.now.number) = (self.now.step + 1, next);
        Ok(true)
    }

    /// Goes on to a step, whatever the machine does, and says whether the counter has it.
    pub(crate) fn reach(&mut self, step: u64) -> Result<bool, GaveUp> {
        while self.now.step < step && self.advance(None)? {}
        Ok(self.now.step == step)
    }

    /// The first head's cell now, if cells have numbers.
    pub(super) fn position(&self) -> Option<usize> {
        self.has_positions().then_some(self.now.heads[0].cast_unsigned())
    }

    /// The configuration now, on some cells of one tape.
    pub(crate) fn cells(&mut self, tape: usize, cells: Range<isize>) -> Result<Vec<Cell>, GaveUp> {
        self.charge(cells.len(), 2 * size_of::<Cell>())?;
        let symbols = self.layout.symbols(self, tape, cells.clone())?;
        let cell = |(cell, symbol)| Ok(Cell { symbol, head: self.state(tape, cell)? });
        cells.zip(symbols).map(cell).collect()
    }

    /// The symbols at some places in a suffix of the input, which blanks follow.
    pub(super) fn letters(
        &mut self,
        suffix: Value,
        places: Range<usize>,
    ) -> Result<Symbols, GaveUp> {
        let suffixes: Vec<_> = self.observer.suffixes(suffix).take(places.end).collect();
        let suffixes = places.map(|place| suffixes[place.min(suffixes.len() - 1)]);
        suffixes.map(|suffix| self.observer.symbol(&self.reader.letter, &[suffix])).collect()
    }
}
