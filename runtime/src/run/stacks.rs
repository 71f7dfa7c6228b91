//! Tapes that are asked for the stacks beside each head. A stack is named by a number.

use std::ops::Range;

use super::grid::shift;
use super::walk::{Layout, Symbols};
use super::{Query, Run};
use crate::GaveUp;
use crate::engine::{Tuple, Value};
use crate::machine::Action;

/// Any number of tapes, without positions.
#[derive(Clone, Debug, Default)]
pub struct Stacks {
    /// The input beyond the first tape's right stack at time `[n]`.
    pub unread: Query,
    /// Whether the stack `[n]` is empty.
    pub is_empty: Query,
    /// Each tape.
    pub tapes: Vec<Tape>,
}

/// One tape of [`Stacks`].
#[derive(Clone, Debug, Default)]
pub struct Tape {
    /// The symbol under the head at time `[n]`.
    pub read: Query,
    /// Where the head goes in step `[n]`.
    pub movement: Query,
    /// The top of the stack `[n]`, on either side. That of the empty stack is the blank.
    pub top: Query,
    /// The cells to the left of the head.
    pub left: Stack,
    /// Those to its right, as far as it has been.
    pub right: Stack,
}

/// One side of a head.
#[derive(Clone, Debug, Default)]
pub struct Stack {
    /// The stack at time `[n]`.
    pub at: Query,
    /// The stack `[n]` without its top.
    pub rest: Query,
}

/// A side of a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// Towards lower cells.
    Left,
    /// Towards higher cells.
    Right,
}

impl Stacks {
    pub(super) fn queries(&mut self) -> Vec<&mut Query> {
        let mut queries = vec![&mut self.unread, &mut self.is_empty];
        for Tape { read, movement, top, left, right } in &mut self.tapes {
            queries.extend([read, movement, top]);
            queries.extend([&mut left.at, &mut left.rest, &mut right.at, &mut right.rest]);
        }
        queries
    }

    /// The symbols at some depths on one side of a head, outwards.
    fn beside(
        &self,
        run: &mut Run,
        tape: usize,
        side: Side,
        depths: Range<usize>,
    ) -> Result<Symbols, GaveUp> {
        let Tape { top, left, right, .. } = &self.tapes[tape];
        let Stack { at, rest } = if side == Side::Left { left } else { right };
        let (mut stack, mut symbols) = (Tuple::new(), Vec::new());
        for depth in 0..depths.end {
            stack = match depth {
                0 => run.observer.ask(at, &run.now.number)?,
                _ => run.observer.ask(rest, &stack)?,
            };
            if run.observer.holds(&self.is_empty, &stack)? {
                let beyond = depths.start.saturating_sub(depth)..depths.end - depth;
                symbols.extend(if (tape, side) == (0, Side::Right) {
                    let unread = run.observer.ask(&self.unread, &run.now.number)?[0];
                    run.letters(unread, beyond)?
                } else {
                    vec![run.observer.symbol(top, &stack)?; beyond.len()]
                });
                break;
            }
            if depths.contains(&depth) {
                symbols.push(run.observer.symbol(top, &stack)?);
            }
        }
        Ok(symbols)
    }
}

impl Layout for Stacks {
    /// The action does not tell, since a wall may be in the way. A move that is none of the three
    /// counts as none, and shows in what is read next.
    fn move_heads(&self, run: &mut Run, _: Option<&Action>) -> Result<bool, GaveUp> {
        for (tape, head) in self.tapes.iter().zip(&mut run.now.heads) {
            let answer = run.observer.ask(&tape.movement, &run.now.number)?[0];
            *head += shift(run.observer.moves.get(&answer).copied());
        }
        Ok(true)
    }

    fn symbols(&self, run: &mut Run, tape: usize, cells: Range<isize>) -> Result<Symbols, GaveUp> {
        let head = run.now.heads[tape];
        let between = |low: isize, high: isize| high.saturating_sub(low).max(0).cast_unsigned();
        let lefts = between(cells.end, head)..between(cells.start, head);
        let mut symbols = self.beside(run, tape, Side::Left, lefts)?;
        symbols.reverse();
        if cells.contains(&head) {
            symbols.push(run.observer.symbol(&self.tapes[tape].read, &run.now.number)?);
        }
        let rights = between(head + 1, cells.start)..between(head + 1, cells.end);
        symbols.extend(self.beside(run, tape, Side::Right, rights)?);
        Ok(symbols)
    }

    fn unread(&self, run: &mut Run, _: Range<isize>) -> Result<Value, GaveUp> {
        Ok(run.observer.ask(&self.unread, &run.now.number)?[0])
    }
}
