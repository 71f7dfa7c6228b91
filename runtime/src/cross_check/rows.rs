//! One tape at one time, as the system has it.

use std::ops::Range;

use super::diagram::{Cell, Reading};
use super::observer::Observer;
use super::questions::{Question, Side, Unknown};
use crate::GaveUp;
use crate::machine::TapeSymbol;

/// Reads rows, and remembers where the system has said that each head goes.
pub(super) struct Rows<'a, 'b, 'engine> {
    pub(super) observer: &'a mut Observer<'b, 'engine>,
    /// For each tape, the head's cell at the first few times.
    heads: Vec<Vec<isize>>,
}

impl<'a, 'b, 'engine> Rows<'a, 'b, 'engine> {
    pub(super) fn new(observer: &'a mut Observer<'b, 'engine>, tapes: usize) -> Self {
        Self { observer, heads: vec![vec![0]; tapes] }
    }

    /// Some cells of a tape, after a number of steps that has been counted.
    pub(super) fn row(
        &mut self,
        step: usize,
        tape: usize,
        cells: Range<isize>,
    ) -> Result<Vec<Cell>, GaveUp> {
        if self.observer.questions.is_by_position() {
            cells.map(|cell| self.cell_at(step, cell.cast_unsigned())).collect()
        } else {
            self.row_of_stacks(step, tape, cells)
        }
    }

    fn cell_at(&mut self, step: usize, cell: usize) -> Result<Cell, GaveUp> {
        let (time, position) = (self.observer.number(step), self.observer.number(cell));
        let given = [(Unknown::Time, &time[..]), (Unknown::Position, &position)];
        let symbol = self.observer.symbol(Question::SymbolAt, &given)?;
        Ok(Cell { symbol, head: self.observer.state(Question::StateAt, &given)? })
    }

    fn row_of_stacks(
        &mut self,
        step: usize,
        tape: usize,
        cells: Range<isize>,
    ) -> Result<Vec<Cell>, GaveUp> {
        let (head, time) = (self.head(step, tape)?, self.observer.number(step));
        let now = [(Unknown::Time, &time[..])];
        let under = Cell {
            symbol: self.observer.symbol(Question::Read(tape), &now)?,
            head: self.observer.state(Question::State, &now)?,
        };
        let left =
            self.side(step, tape, Side::Left, (head - cells.start).max(0).cast_unsigned())?;
        let right =
            self.side(step, tape, Side::Right, (cells.end - 1 - head).max(0).cast_unsigned())?;
        let cell = |cell: isize| {
            let side = if cell < head { &left } else { &right };
            match cell.abs_diff(head).checked_sub(1) {
                Some(depth) => Cell { symbol: side[depth].clone(), head: Reading::One(None) },
                None => under.clone(),
            }
        };
        Ok(cells.map(cell).collect())
    }

    fn head(&mut self, step: usize, tape: usize) -> Result<isize, GaveUp> {
        for earlier in self.heads[tape].len() - 1..step {
            let time = self.observer.number(earlier);
            let shift = self.observer.shift(tape, &[(Unknown::Time, &time)])?;
            let head = self.heads[tape][earlier] + shift;
            self.heads[tape].push(head);
        }
        Ok(self.heads[tape][step])
    }

    /// The first `count` symbols beside a head, outwards.
    fn side(
        &mut self,
        step: usize,
        tape: usize,
        side: Side,
        count: usize,
    ) -> Result<Vec<Reading<TapeSymbol>>, GaveUp> {
        let observer = &mut *self.observer;
        let (time, mut symbols) = (observer.number(step), Vec::new());
        let mut stack = observer.ask(Question::Stack(tape, side), &[(Unknown::Time, &time)])?;
        let meets_input = tape == 0 && side == Side::Right;
        while symbols.len() < count && !(meets_input && observer.holds(Question::IsZero, &stack)?) {
            symbols.push(observer.symbol(Question::Top(tape), &[(Unknown::Time, &stack)])?);
            stack = observer.ask(Question::Rest(tape, side), &[(Unknown::Time, &stack)])?;
        }
        let mut unread = observer.ask(Question::Unread, &[(Unknown::Time, &time)])?;
        while symbols.len() < count {
            symbols.push(observer.symbol(Question::Letter, &[(Unknown::Suffix, &unread)])?);
            unread[0] = observer.tail(unread[0]).unwrap_or(unread[0]);
        }
        Ok(symbols)
    }
}
