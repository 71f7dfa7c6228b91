//! The least fixpoint, one cycle of calls at a time.
//!
//! A tabled call is *open* from when it starts until its result is final. Reading an open call
//! gives its result so far, at first ∅, and makes the reader depend on it. A call that ends while
//! it depends on an older one stays open. The oldest call of a cycle decides for all: if no result
//! grew after it was read, they satisfy the rules and are final; otherwise the cycle runs again
//! from the results so far. Results only grow and B is finite, so this ends.
//!
//! A call that has read only final results, and ends in a tail call, has exactly that call's result.
//! The tail call then *follows* it: it shares its place, and is settled with it.

use super::program::ProcedureId;
use super::store::{Buffer, Cell, Table, Value, map_bytes};
use crate::support::Map;

/// A procedure and its two keys.
pub(super) type Call = (ProcedureId, [u32; 2]);

/// The place on the stack of the oldest open call that something depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Oldest(pub(super) usize);

impl Oldest {
    /// It depends on no open call.
    pub(super) const NONE: Oldest = Oldest(usize::MAX);
}

#[derive(Clone, Copy, Debug)]
struct Open {
    call: Call,
    so_far: Value,
    was_read: bool,
    /// Its result grew after it was read.
    misled: bool,
}

/// Calls of one procedure that follow the open call at `place`. Their first keys form a range, so
/// a loop along a chain of numbers takes no memory here.
#[derive(Clone, Copy, Debug)]
struct Followers {
    place: usize,
    procedure: ProcedureId,
    lowest: u32,
    highest: u32,
    second_key: u32,
}

/// What became of a call that depends on an open one.
pub(super) enum Ending {
    /// It is part of an older call's cycle, and stays open.
    Provisional,
    /// Its cycle has settled.
    Settled,
    /// Its cycle must run again, starting with this call.
    Repeat(Call),
}

#[derive(Debug, Default)]
pub(super) struct Cycles {
    /// The open calls, oldest first.
    open: Buffer<Open>,
    /// In ascending order of place.
    followers: Buffer<Followers>,
    /// Results from earlier rounds, of calls that this round has not reached yet.
    earlier: Map<Call, Value>,
}

impl Cycles {
    /// Opens a call, and returns its place.
    #[inline(always)]
    pub(super) fn open(&mut self, call: Call) -> usize {
        let earlier = if self.earlier.is_empty() { None } else { self.take_earlier(call) };
        let so_far = earlier.unwrap_or(Value::EMPTY);
        self.open.push(Open { call, so_far, was_read: false, misled: false });
        self.open.len() - 1
    }

    #[cold]
    fn take_earlier(&mut self, call: Call) -> Option<Value> {
        self.earlier.remove(&call)
    }

    /// Lets a call follow the newest open one, and returns their place.
    pub(super) fn follow(&mut self, (procedure, [key, second_key]): Call) -> usize {
        let place = self.open.len() - 1;
        let range = (self.followers.last_mut())
            .filter(|it| (it.place, it.procedure, it.second_key) == (place, procedure, second_key));
        match range {
            Some(range) if key == range.highest + 1 => range.highest = key,
            Some(range) if key + 1 == range.lowest => range.lowest = key,
            _ => {
                let (lowest, highest) = (key, key);
                self.followers.push(Followers { place, procedure, lowest, highest, second_key });
            }
        }
        place
    }

    /// Closes the newest call, and tells the tables what is now known of it and its followers.
    #[inline(always)]
    pub(super) fn close(&mut self, cell: Cell, tables: &mut [Table]) {
        let (procedure, keys) = self.open.pop().expect("a call is open").call;
        tables[procedure.index()].update(keys, cell);
        if self.followers.last().is_some_and(|last| last.place == self.open.len()) {
            self.close_followers(self.open.len(), cell, tables);
        }
    }

    #[inline(never)]
    fn close_followers(&mut self, place: usize, cell: Cell, tables: &mut [Table]) {
        while let Some(&range) = self.followers.last().filter(|last| last.place == place) {
            for key in range.lowest..=range.highest {
                tables[range.procedure.index()].update([key, range.second_key], cell);
            }
            self.followers.pop();
        }
    }

    /// The result so far of an open call, for use by another.
    pub(super) fn read(&mut self, place: usize) -> Value {
        self.open[place].was_read = true;
        self.open[place].so_far
    }

    pub(super) fn so_far(&self, place: usize) -> Value {
        self.open[place].so_far
    }

    /// Ends a call that depends on an open one. Its `result` must include its result so far.
    pub(super) fn end(
        &mut self,
        place: usize,
        result: Value,
        oldest: Oldest,
        tables: &mut [Table],
    ) -> Ending {
        let open = &mut self.open[place];
        open.misled = open.was_read && open.so_far != result;
        open.so_far = result;
        if oldest < Oldest(place) {
            return Ending::Provisional;
        }
        if !self.open[place..].iter().any(|open| open.misled) {
            while let Some(open) = self.open[place..].last() {
                self.close(Cell::Settled(open.so_far.0), tables);
            }
            return Ending::Settled;
        }
        while let Some(open) = self.open[place + 1..].last() {
            self.earlier.insert(open.call, open.so_far);
            self.close(Cell::Unknown, tables);
        }
        self.close_followers(place, Cell::Unknown, tables);
        self.open[place].was_read = false;
        Ending::Repeat(self.open[place].call)
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.open.bytes() + self.followers.bytes() + map_bytes(&self.earlier)
    }
}
