//! Switches that are going through a set of several elements.
//!
//! The value of such a *round* is the union of what its arms give for each element. So in the same
//! [situation](super::situations), two things need not be gone through again:
//!
//! - A set whose elements all have bits, and known results that have. That takes an `or` for each.
//! - The whole of an earlier set, if the new one contains it. That is looked for only where it
//!   saves more than a constant factor: within another round, and while a cycle is growing.

use super::registers::Registers;
use super::situations::{KNOWN, Present, Singles, Situation};
use crate::engine::tabled::memo::Memo;
use crate::engine::tabled::program::{Register, Switch, SwitchId};
use crate::engine::tabled::store::{Bits, Buffer, Value, map_bytes};
use crate::support::Map;

/// A round that is within no other of its procedure, by order of beginning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Outermost(u64);

#[derive(Clone, Copy, Debug)]
struct Round {
    /// Where the register of its tree lies on the stack.
    tree: usize,
    switch: SwitchId,
    set: Value,
    /// Where its elements that are still to come begin, and the results of its arms.
    pending: usize,
    results: usize,
    outermost: Outermost,
    /// [`Rounds::provisional_reads`] when it began.
    reads_before: u64,
    /// Whether its whole result is worth keeping.
    may_recur: bool,
}

/// The last result in a situation for a whole set.
#[derive(Clone, Copy, Debug)]
struct Whole {
    set: Value,
    result: Value,
    /// If its arms read an open call, it holds only within this round, where that cannot grow.
    only_within: Option<Outermost>,
}

#[derive(Debug, Default)]
pub(super) struct Rounds {
    /// The `tree` of the innermost round, or else 0.
    tree: usize,
    rounds: Buffer<Round>,
    /// The last element of a round is the one that its arms are working on.
    pending: Buffer<Value>,
    results: Buffer<Value>,
    newest: Outermost,
    singles: Singles,
    wholes: Map<Situation, Whole>,
    /// How often a whole result that rests on an open call has been used.
    provisional_uses: u64,
}

impl Rounds {
    /// Whether a round is unfinished in the running procedure.
    #[inline(always)]
    pub(super) fn has_any<const SMALL: bool>(&self, frame: &Registers<SMALL>) -> bool {
        self.tree >= frame.base
    }

    /// Whether the innermost round is in the tree that has this register.
    #[inline(always)]
    pub(super) fn is_in<const SMALL: bool>(
        &self,
        frame: &Registers<SMALL>,
        tree: Register,
    ) -> bool {
        self.tree == frame.place(tree)
    }

    /// Begins a round, and gives the address at which to go on.
    #[inline(never)]
    pub(super) fn begin(
        &mut self,
        memo: &mut Memo,
        frame: &mut Registers,
        id: SwitchId,
        set: Value,
    ) -> usize {
        let switch = &memo.program.switches[id.index()];
        memo.work.add(1);
        if let Some(bits) = Bits::of(set)
            && let Some(union) = self.singles.union(present(memo, frame, id), bits)
        {
            return done(frame, switch, memo.values.set_of(union));
        }
        self.push(memo, frame, id, set);
        self.go_on(memo, frame)
    }

    #[inline(never)]
    fn push(&mut self, memo: &mut Memo, frame: &Registers, id: SwitchId, set: Value) {
        let switch = &memo.program.switches[id.index()];
        let outer = self.rounds.last().filter(|_| self.has_any(frame)).map(|it| it.outermost);
        self.newest.0 += 1;
        let round = Round {
            tree: frame.place(switch.tree),
            switch: id,
            set,
            pending: self.pending.len(),
            results: self.results.len(),
            outermost: outer.unwrap_or(self.newest),
            reads_before: self.provisional_reads(memo),
            may_recur: outer.is_some() || memo.cycles.is_repairing(),
        };
        if !(round.may_recur && self.extend(memo, &round, &present(memo, frame, id).situation())) {
            memo.values.for_each_element(set, &mut |element| self.pending.push(element));
        }
        self.pending[round.pending..].reverse();
        memo.work.add(self.pending.len() - round.pending);
        self.tree = round.tree;
        self.rounds.push(round);
    }

    /// Takes over an earlier result, if the round's set contains its set.
    fn extend(&mut self, memo: &mut Memo, round: &Round, situation: &Situation) -> bool {
        let (Some(&whole), mut new) = (self.wholes.get(situation), Vec::new()) else {
            return false;
        };
        if whole.only_within.is_some_and(|outermost| outermost != round.outermost)
            || !memo.values.beyond(round.set, whole.set, &mut new)
        {
            return false;
        }
        self.provisional_uses += u64::from(whole.only_within.is_some());
        self.results.push(whole.result);
        new.into_iter().for_each(|element| self.pending.push(element));
        true
    }

    fn provisional_reads(&self, memo: &Memo) -> u64 {
        memo.cycles.all_reads + self.provisional_uses
    }

    /// Takes what the arms of the innermost round have given, and gives the address at which to go
    /// on.
    #[inline(never)]
    pub(super) fn after_leaf(
        &mut self,
        memo: &mut Memo,
        frame: &mut Registers,
        result: Value,
    ) -> usize {
        let round = *self.rounds.last().expect("a round is unfinished");
        let element = self.pending.pop().expect("its arms had an element");
        if result != Value::EMPTY && self.results[round.results..].last() != Some(&result) {
            self.results.push(result);
        }
        if Bits::of(round.set).is_some()
            && memo.program.switches[round.switch.index()].pool.is_none()
            && round.reads_before == self.provisional_reads(memo)
            && let Some((element, result)) = memo.values.bits(element).zip(memo.values.bits(result))
        {
            self.singles.note(present(memo, frame, round.switch), element, result);
        }
        self.go_on(memo, frame)
    }

    /// Loads the next element of the innermost round and gives its arm, or else ends the round.
    #[inline(always)]
    fn go_on(&mut self, memo: &mut Memo, frame: &mut Registers) -> usize {
        let round = self.rounds.last().expect("a round is unfinished");
        let switch = &memo.program.switches[round.switch.index()];
        let Some(&element) = self.pending[round.pending..].last() else {
            let result = self.finish(memo, frame);
            return done(frame, switch, result);
        };
        frame.set(switch.element, element.0);
        switch.target(memo.values.tag(element)) as usize
    }

    #[inline(never)]
    fn finish(&mut self, memo: &mut Memo, frame: &Registers) -> Value {
        let round = self.rounds.pop().expect("a round is unfinished");
        self.tree = self.rounds.last().map_or(0, |outer| outer.tree);
        let switch = &memo.program.switches[round.switch.index()];
        let result = memo.join_all(switch.pool, &self.results[round.results..]);
        self.results.truncate(round.results);
        if round.may_recur {
            if self.wholes.len() >= KNOWN {
                self.wholes.clear();
            }
            let is_final = round.reads_before == self.provisional_reads(memo);
            let only_within = (!is_final).then_some(round.outermost);
            let whole = Whole { set: round.set, result, only_within };
            self.wholes.insert(present(memo, frame, round.switch).situation(), whole);
        }
        result
    }

    pub(super) fn bytes(&self) -> usize {
        let stacks = self.rounds.bytes() + self.pending.bytes() + self.results.bytes();
        stacks + map_bytes(&self.wholes) + self.singles.bytes()
    }
}

/// Hands the value of a whole round to the leaf that is there for it.
#[inline(always)]
fn done(frame: &mut Registers, switch: &Switch, value: Value) -> usize {
    frame.set(switch.element, value.0);
    switch.done as usize
}

#[inline(always)]
fn present<'a>(memo: &Memo<'a>, frame: &'a Registers, switch: SwitchId) -> Present<'a> {
    Present { switch, context: &memo.program.switches[switch.index()].context, frame }
}
