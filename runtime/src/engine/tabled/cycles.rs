//! The least fixpoint, one cycle of calls at a time.
//!
//! A tabled call is *open* from when it starts until its result is final, and has a *place* among
//! the open calls. Reading an open call gives its result so far, at first ∅. A call that ends while
//! it rests on an older one stays open. When a result grows, the calls that have read it are
//! *stale*. The oldest call of a cycle *leads* it: it runs stale calls again until none is left.
//! Then all the results satisfy the rules, and are final. Results only grow and B is finite, so
//! this ends.
//!
//! A call that has read only final results, and ends in a tail call, has exactly that call's
//! result. It then *follows* the tail call: the two share a place, and are settled together.

use std::hint::cold_path;

use smallvec::SmallVec;

use super::program::ProcedureId;
use super::store::{Buffer, Cell, Table, Value};

/// A procedure and its two keys.
pub(super) type Call = (ProcedureId, [u32; 2]);

/// A running procedure, by the place of its first register.
pub(super) type Base = usize;

/// Where a call stands among the open ones, the oldest first.
type Place = u32;

/// An open call that is known to lie on a cycle.
#[derive(Clone, Debug, Default)]
struct Node {
    /// It is filled in when the call first ends.
    call: Option<Call>,
    so_far: Value,
    /// The places of the calls that have read this result.
    readers: SmallVec<[Place; 4]>,
    is_stale: bool,
}

/// That a running procedure has read an open call.
#[derive(Clone, Copy, Debug)]
struct Read {
    by: Base,
    place: Option<Place>,
    /// The oldest call that it rests on as a result.
    oldest: Place,
}

/// Calls of one procedure that follow the open call at `place`. Their first keys form a range, so
/// a loop along a chain of numbers takes no memory here.
#[derive(Clone, Copy, Debug)]
struct Followers {
    place: Place,
    procedure: ProcedureId,
    lowest: u32,
    highest: u32,
    second_key: u32,
}

/// What comes after a call that rests on an open one.
pub(super) enum Ending {
    Return(Value),
    /// This stale call must run in the same frame.
    Run(Call),
}

#[derive(Debug, Default)]
pub(super) struct Cycles {
    /// The number of open calls.
    places: Place,
    /// By place. Calls after the last that has been on a cycle have none.
    nodes: Buffer<Node>,
    /// The readers of all nodes.
    edges: usize,
    /// Each of these four ascends, by frame or by cycle.
    reads: Buffer<Read>,
    followers: Buffer<Followers>,
    stale: Buffer<Place>,
    /// The frames that are running a stale call, each with the place of its leader.
    repairs: Buffer<(Base, Place)>,
    /// How often an open call has been read.
    pub(super) all_reads: u64,
}

impl Cycles {
    /// Opens a call, and returns its place.
    #[inline(always)]
    pub(super) fn open(&mut self) -> Place {
        self.places += 1;
        self.places - 1
    }

    /// Lets the newest open call follow its tail call, and returns their place.
    #[inline(always)]
    pub(super) fn follow(&mut self, (procedure, [key, second_key]): Call) -> Place {
        let place = self.places - 1;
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

    /// Settles the newest open call and its followers.
    #[inline(always)]
    pub(super) fn close(&mut self, call: Call, result: Value, to: &mut [Table], spare: &mut usize) {
        self.places -= 1;
        to[call.0.index()].update(call.1, Cell::Settled(result), spare);
        if self.followers.last().is_some_and(|last| last.place == self.places) {
            cold_path();
            self.close_followers(Cell::Settled(result), to, spare);
        }
    }

    #[inline(never)]
    fn close_followers(&mut self, cell: Cell, tables: &mut [Table], spare: &mut usize) {
        while let Some(&range) = self.followers.last().filter(|last| last.place == self.places) {
            for key in range.lowest..=range.highest {
                tables[range.procedure.index()].update([key, range.second_key], cell, spare);
            }
            self.followers.pop();
        }
    }

    pub(super) fn so_far(&self, place: Place) -> Value {
        self.nodes.get(place as usize).map_or(Value::EMPTY, |node| node.so_far)
    }

    /// The result so far of an open call, for use by a running procedure.
    #[cold]
    pub(super) fn read(&mut self, by: Base, place: Place) -> Value {
        self.all_reads += 1;
        self.reads.push(Read { by, place: Some(place), oldest: place });
        self.so_far(place)
    }

    /// Whether the newest running procedure rests on an open call.
    #[inline(always)]
    pub(super) fn is_provisional(&self, frame: Base) -> bool {
        self.reads.last().is_some_and(|read| read.by == frame)
    }

    /// Whether a stale call is being run again.
    pub(super) fn is_repairing(&self) -> bool {
        !self.repairs.is_empty()
    }

    /// What a procedure without a place has read, its caller has.
    pub(super) fn pass_down(&mut self, frame: Base, caller: Base) {
        let own = self.reads.iter_mut().rev().take_while(|read| read.by == frame);
        own.for_each(|read| read.by = caller);
    }

    /// Ends a call that rests on an open one. Its `result` must include its result so far.
    pub(super) fn end(
        &mut self,
        [frame, caller]: [Base; 2],
        (call, place): (Call, Place),
        result: Value,
        tables: &mut [Table],
        spare: &mut usize,
    ) -> Ending {
        self.nodes.pad(place as usize + 1, Node::default());
        self.node(place).call = Some(call);
        let oldest = self.note_reads(frame, place);
        if std::mem::replace(&mut self.node(place).so_far, result) != result {
            self.alert_readers(place);
        }
        let leader = self.repairs.pop_if(|repair| repair.0 == frame).map_or(place, |it| it.1);
        let result = self.node(leader).so_far;
        if oldest < leader {
            self.all_reads += 1;
            self.reads.push(Read { by: caller, place: Some(leader), oldest });
            return Ending::Return(result);
        }
        if let Some(stale) = self.stale.pop_if(|&stale| stale >= leader) {
            self.node(stale).is_stale = false;
            self.repairs.push((frame, leader));
            self.reads.push(Read { by: frame, place: None, oldest: leader });
            return Ending::Run(self.node(stale).call.expect("a reader has ended"));
        }
        self.nodes.truncate(self.places as usize);
        while self.places > leader {
            let node = self.nodes.pop().expect("each call of the cycle has a node");
            self.edges -= node.readers.len();
            self.close(node.call.expect("each has ended"), node.so_far, tables, spare);
        }
        Ending::Return(result)
    }

    /// Makes the call that has run in `frame` a reader of all that it has read, none of which has
    /// grown since. Gives the oldest call that it rests on.
    fn note_reads(&mut self, frame: Base, reader: Place) -> Place {
        let mut oldest = reader;
        while let Some(read) = self.reads.pop_if(|read| read.by == frame) {
            oldest = oldest.min(read.oldest);
            let Some(place) = read.place else { continue };
            let readers = &mut self.nodes[place as usize].readers;
            self.edges -= readers.len();
            if readers.len() == readers.capacity() {
                readers.sort_unstable();
                readers.dedup();
                readers.reserve(readers.len());
            }
            readers.push(reader);
            self.edges += readers.len();
        }
        oldest
    }

    fn node(&mut self, place: Place) -> &mut Node {
        &mut self.nodes[place as usize]
    }

    fn alert_readers(&mut self, place: Place) {
        for reader in std::mem::take(&mut self.node(place).readers) {
            self.edges -= 1;
            if !std::mem::replace(&mut self.node(reader).is_stale, true) {
                self.stale.push(reader);
            }
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.places as usize
    }

    pub(super) fn bytes(&self) -> usize {
        let graph = self.nodes.bytes() + 2 * self.edges * size_of::<u32>();
        graph
            + self.reads.bytes()
            + self.followers.bytes()
            + self.stale.bytes()
            + self.repairs.bytes()
    }
}
