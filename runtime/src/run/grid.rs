//! A tape that is asked for the cell at a time and a position.

use std::ops::Range;

use super::walk::{Layout, Symbols};
use super::{Query, Run};
use crate::GaveUp;
use crate::engine::Value;
use crate::machine::{Action, Move};

/// One tape, with a number for each cell. The answers stay as they are once the machine has halted.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    /// The symbol in cell `[p]` at time `[n]`.
    pub symbol: Query,
}

fn has_cell(run: &mut Run, cell: isize) -> Result<bool, GaveUp> {
    Ok(cell >= 0 && run.count(cell.cast_unsigned() + 1)? > cell.cast_unsigned())
}

impl Layout for Grid {
    fn move_heads(&self, run: &mut Run, action: Option<&Action>) -> Result<bool, GaveUp> {
        let cell = run.now.heads[0] + shift(action.map(|action| action.tapes[0].1));
        let is_on_the_tape = has_cell(run, cell)?;
        if is_on_the_tape {
            run.now.heads[0] = cell;
        }
        Ok(is_on_the_tape)
    }

    /// They end where the counter does.
    fn symbols(&self, run: &mut Run, _: usize, cells: Range<isize>) -> Result<Symbols, GaveUp> {
        let mut symbols = Vec::new();
        for cell in cells {
            if has_cell(run, cell)? {
                symbols.push(run.observer.symbol(&self.symbol, &run.place(cell))?);
            }
        }
        Ok(symbols)
    }

    /// The counter may have no number for these cells. The input begins in cell 1.
    fn unread(&self, run: &mut Run, visited: Range<isize>) -> Result<Value, GaveUp> {
        let suffixes = run.observer.suffixes(run.observer.word);
        Ok(suffixes.take(visited.len()).last().unwrap_or(run.observer.word))
    }
}

pub(super) fn shift(movement: Option<Move>) -> isize {
    match movement {
        Some(Move::Left) => -1,
        Some(Move::Right) => 1,
        Some(Move::Stay) | None => 0,
    }
}
