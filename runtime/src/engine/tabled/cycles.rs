//! The least fixpoint, one cycle of calls at a time.
//!
//! A tabled call is *open* from when it starts until its result is final. Reading an open call
//! gives its result so far, at first ∅, and makes the reader depend on it. A call that ends while
//! it depends on an older one stays open. The oldest call of a cycle decides for all: if no result
//! grew after it was read, they satisfy the rules and are final; otherwise the cycle runs again
//! from the results so far. Results only grow and B is finite, so this ends.

use super::program::ProcedureId;
use super::store::{Cell, Table, Value};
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

#[derive(Debug)]
struct Open {
    call: Call,
    so_far: Value,
    was_read: bool,
    /// Its result grew after it was read.
    misled: bool,
}

/// What became of a call that depends on an open one.
pub(super) enum Ending {
    /// It is part of an older call's cycle, and stays open.
    Provisional,
    /// Its cycle has settled.
    Settled,
    /// Its cycle must run again, starting with this call.
    Repeat,
}

#[derive(Debug, Default)]
pub(super) struct Cycles {
    /// The open calls, oldest first.
    open: Vec<Open>,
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

    /// Closes the newest call, which depended on no open call.
    #[inline]
    pub(super) fn close(&mut self) {
        self.open.pop();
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
            for Open { call: (procedure, keys), so_far, .. } in self.open.drain(place..) {
                tables[procedure.index()].update(keys, Cell::Settled(so_far.0));
            }
            return Ending::Settled;
        }
        for Open { call, so_far, .. } in self.open.drain(place + 1..) {
            tables[call.0.index()].update(call.1, Cell::Unknown);
            self.earlier.insert(call, so_far);
        }
        self.open[place].was_read = false;
        Ending::Repeat
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.open[..]) + self.earlier.capacity() * size_of::<(Call, Value)>()
    }
}
