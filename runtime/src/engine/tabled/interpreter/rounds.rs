//! Switches that are going through a set of several elements.
//!
//! The value of such a *round* is the union of what its arms give for each element. The arms see
//! nothing else but the switch's context. So if it comes to the same set again in the same context,
//! or to a larger one, only the new elements are gone through. That is looked for where it can save
//! more than a constant factor: within another round, and while a cycle is growing.

use smallvec::SmallVec;

use super::registers::Registers;
use crate::engine::tabled::memo::Memo;
use crate::engine::tabled::program::{Register, Switch, SwitchId};
use crate::engine::tabled::store::{Buffer, Value, map_bytes};
use crate::support::Map;

/// The most rounds that are remembered at a time.
const REMEMBERED: usize = 1 << 12;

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
    /// If it is to be remembered, [`Rounds::provisional_reads`] when it began.
    reads_before: Option<u64>,
}

/// A switch, and the contents of its context.
type Situation = (SwitchId, SmallVec<[u32; 4]>);

#[derive(Clone, Copy, Debug)]
struct Remembered {
    set: Value,
    result: Value,
    /// If its arms read an open call, it holds only as long as that is sure not to grow.
    only_within: Option<Outermost>,
}

/// What follows a leaf.
pub(super) enum Next {
    /// The arm at this address, for the next element.
    Arm(u32),
    /// Nothing: this is the value of its tree.
    Value(Value),
}

#[derive(Debug, Default)]
pub(super) struct Rounds {
    /// The `tree` of the last round, or 0.
    tree: usize,
    rounds: Buffer<Round>,
    pending: Buffer<Value>,
    results: Buffer<Value>,
    newest: Outermost,
    remembered: Map<Situation, Remembered>,
    /// How often one that read an open call has been used.
    provisional_uses: u64,
}

impl Rounds {
    /// Whether a round is unfinished in the running procedure.
    #[inline(always)]
    pub(super) fn has_any(&self, frame: &Registers) -> bool {
        self.tree >= frame.base
    }

    /// Begins a round, and gives the address of its first arm.
    #[inline(never)]
    pub(super) fn begin(
        &mut self,
        memo: &mut Memo,
        frame: &mut Registers,
        switch: SwitchId,
        set: Value,
    ) -> u32 {
        let outer = self.rounds.last().filter(|_| self.has_any(frame)).map(|it| it.outermost);
        self.newest.0 += 1;
        let may_recur = outer.is_some() || memo.cycles.is_repairing();
        let round = Round {
            tree: frame.place(memo.program.switches[switch.index()].tree),
            switch,
            set,
            pending: self.pending.len(),
            results: self.results.len(),
            outermost: outer.unwrap_or(self.newest),
            reads_before: may_recur.then(|| self.provisional_reads(memo)),
        };
        if !(may_recur && self.recall(memo, frame, round)) {
            memo.values.for_each_element(set, &mut |element| self.pending.push(element));
        }
        self.pending[round.pending..].reverse();
        memo.work += self.pending.len() - round.pending;
        self.tree = round.tree;
        self.rounds.push(round);
        self.next_arm(memo, frame, switch)
    }

    /// Takes over what an earlier round has found, if there is one that this extends.
    fn recall(&mut self, memo: &mut Memo, frame: &Registers, round: Round) -> bool {
        let Some(&earlier) = self.remembered.get(&situation(memo, frame, round.switch)) else {
            return false;
        };
        let mut new = Vec::new();
        if earlier.only_within.is_some_and(|outermost| outermost != round.outermost)
            || !memo.values.beyond(round.set, earlier.set, &mut new)
        {
            return false;
        }
        self.provisional_uses += u64::from(earlier.only_within.is_some());
        self.results.push(earlier.result);
        // A round must reach a leaf. The arm for ∅ adds nothing to what any element gives.
        new.resize(new.len().max(1), Value::EMPTY);
        new.into_iter().for_each(|element| self.pending.push(element));
        true
    }

    fn provisional_reads(&self, memo: &Memo) -> u64 {
        memo.cycles.all_reads + self.provisional_uses
    }

    #[inline(always)]
    fn next_arm(&mut self, memo: &Memo, frame: &mut Registers, switch: SwitchId) -> u32 {
        let element = self.pending.pop().expect("the round has another element");
        let switch = &memo.program.switches[switch.index()];
        frame.set(switch.element, element.0);
        switch.target(memo.values.tag(element))
    }

    /// Takes the `result` of a leaf of the tree that has this register.
    #[inline(always)]
    pub(super) fn after_leaf(
        &mut self,
        memo: &mut Memo,
        frame: &mut Registers,
        tree: Register,
        mut result: Value,
    ) -> Next {
        while self.tree == frame.place(tree) {
            let round = self.rounds.last().expect("a round is unfinished");
            if result != Value::EMPTY && self.results[round.results..].last() != Some(&result) {
                self.results.push(result);
            }
            if self.pending.len() > round.pending {
                return Next::Arm(self.next_arm(memo, frame, round.switch));
            }
            result = self.finish(memo, frame);
        }
        Next::Value(result)
    }

    #[inline(never)]
    fn finish(&mut self, memo: &mut Memo, frame: &Registers) -> Value {
        let round = self.rounds.pop().expect("a round is unfinished");
        self.tree = self.rounds.last().map_or(0, |outer| outer.tree);
        let Switch { pool, .. } = memo.program.switches[round.switch.index()];
        let result = memo.join_all(pool, &self.results[round.results..]);
        self.results.truncate(round.results);
        if let Some(before) = round.reads_before {
            if self.remembered.len() >= REMEMBERED {
                self.remembered.clear();
            }
            let only_within = (before != self.provisional_reads(memo)).then_some(round.outermost);
            let remembered = Remembered { set: round.set, result, only_within };
            self.remembered.insert(situation(memo, frame, round.switch), remembered);
        }
        result
    }

    pub(super) fn bytes(&self) -> usize {
        let stacks = self.rounds.bytes() + self.pending.bytes() + self.results.bytes();
        stacks + map_bytes(&self.remembered)
    }
}

fn situation(memo: &Memo, frame: &Registers, switch: SwitchId) -> Situation {
    let context = memo.program.switches[switch.index()].context.iter();
    (switch, context.map(|&register| frame.get(register)).collect())
}
