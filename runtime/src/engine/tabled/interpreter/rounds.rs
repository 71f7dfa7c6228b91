//! Switches that are going through a set of several elements.
//!
//! The value of such a *round* is the union of what its arms give for each element. Beside the
//! element, the arms see only the switch's context. So in the same *situation*, which is the same
//! switch in the same context, two things need not be done again:
//!
//! - an element for which the arms' result is still known;
//! - the whole of an earlier set, if the new one contains it. That is looked for only where it saves
//!   more than a constant factor: within another round, and while a cycle is growing.

use smallvec::SmallVec;

use super::registers::Registers;
use crate::engine::tabled::memo::Memo;
use crate::engine::tabled::program::{Instruction, Register, SwitchId};
use crate::engine::tabled::store::{Buffer, Value, map_bytes};
use crate::support::Map;

/// The most situations, and the most results for single elements, that are known at a time.
const KNOWN: usize = 1 << 12;

/// A round, by its place in the order of beginning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Serial(u64);

/// A switch, and the contents of its context.
type Situation = (SwitchId, SmallVec<[u32; 4]>);

#[derive(Clone, Copy, Debug)]
struct Round {
    /// Where the register of its tree lies on the stack.
    tree: usize,
    switch: SwitchId,
    set: Value,
    /// Where its elements that are still to come begin, and the results of its arms.
    pending: usize,
    results: usize,
    /// The first round in its situation, which serves as a name for that.
    situation: Serial,
    /// The round around it in its procedure that is within no other, or else itself.
    outermost: Serial,
    /// [`Rounds::provisional_reads`] when it began.
    reads_before: u64,
    /// Whether its whole result is worth keeping.
    may_recur: bool,
}

/// The last whole result in a situation.
#[derive(Clone, Copy, Debug)]
struct Whole {
    set: Value,
    result: Value,
    /// If its arms read an open call, it holds only within this round, where that cannot grow.
    only_within: Option<Serial>,
}

/// What follows a leaf.
pub(super) enum Next {
    /// The arm at this address, for the next element.
    Arm(usize),
    /// Nothing: this is the value of its tree.
    Value(Value),
}

#[derive(Debug, Default)]
pub(super) struct Rounds {
    tree: usize,
    rounds: Buffer<Round>,
    /// The last element of a round is the one that its arms are working on.
    pending: Buffer<Value>,
    results: Buffer<Value>,
    newest: Serial,
    situations: Map<Situation, (Serial, Option<Whole>)>,
    /// A situation, an element and its result, each at its [`slot`].
    singles: Vec<(Serial, Value, Value)>,
    /// How often a whole result that rests on an open call has been used.
    provisional_uses: u64,
}

impl Rounds {
    /// Where on the stack the tree of the innermost round has its register, or else 0.
    #[inline(always)]
    pub(super) fn tree(&self) -> usize {
        self.tree
    }

    /// Begins the round of an instruction's switch, and gives the address of its first arm.
    #[inline(never)]
    pub(super) fn begin(
        &mut self,
        memo: &mut Memo,
        frame: &mut Registers,
        instruction: &Instruction,
        set: Value,
    ) -> usize {
        let switch = instruction.branch.expect("only a switch stops at a set").switch;
        let outer = self.rounds.last().filter(|it| it.tree >= frame.base).map(|it| it.outermost);
        self.newest.0 += 1;
        if self.situations.len() >= KNOWN {
            self.situations.clear();
        }
        let known = self.situations.entry(situation(memo, frame, switch));
        let (situation, whole) = *known.or_insert((self.newest, None));
        let round = Round {
            tree: frame.place(memo.program.switches[switch.index()].tree),
            switch,
            set,
            pending: self.pending.len(),
            results: self.results.len(),
            situation,
            outermost: outer.unwrap_or(self.newest),
            reads_before: self.provisional_reads(memo),
            may_recur: outer.is_some() || memo.cycles.is_repairing(),
        };
        if !whole.is_some_and(|whole| round.may_recur && self.extend(memo, &round, whole)) {
            self.take_elements(memo, &round);
        }
        // A round must reach a leaf. The arm for ∅ adds nothing to what any element gives.
        self.pending.pad(round.pending + 1, Value::EMPTY);
        self.pending[round.pending..].reverse();
        self.tree = round.tree;
        self.rounds.push(round);
        self.arm(memo, frame, switch)
    }

    /// Takes over an earlier result, if the round's set contains its set.
    fn extend(&mut self, memo: &mut Memo, round: &Round, whole: Whole) -> bool {
        let mut new = Vec::new();
        if whole.only_within.is_some_and(|outermost| outermost != round.outermost)
            || !memo.values.beyond(round.set, whole.set, &mut new)
        {
            return false;
        }
        self.provisional_uses += u64::from(whole.only_within.is_some());
        self.results.push(whole.result);
        memo.work += 1 + new.len();
        new.into_iter().for_each(|element| self.pending.push(element));
        true
    }

    /// Takes the result for each element where it is known, and leaves the others pending.
    #[inline(always)]
    fn take_elements(&mut self, memo: &mut Memo, round: &Round) {
        self.singles.resize(KNOWN, Default::default());
        let (singles, mut last, mut count) = (&self.singles[..KNOWN], Value::EMPTY, 0);
        memo.values.for_each_element(round.set, &mut |element| {
            let (situation, known, result) = singles[slot(round.situation, element)];
            if (situation, known) != (round.situation, element) {
                self.pending.push(element);
            } else if result != last && result != Value::EMPTY {
                self.results.push(result);
                last = result;
            }
            count += 1;
        });
        memo.work += count;
    }

    fn provisional_reads(&self, memo: &Memo) -> u64 {
        memo.cycles.all_reads + self.provisional_uses
    }

    /// Loads the last pending element, and gives the address of its arm.
    fn arm(&self, memo: &Memo, frame: &mut Registers, switch: SwitchId) -> usize {
        let element = *self.pending.last().expect("the round has another element");
        let switch = &memo.program.switches[switch.index()];
        frame.set(switch.element, element.0);
        switch.target(memo.values.tag(element)) as usize
    }

    /// Takes the `result` of a leaf of the tree that has this register.
    #[inline(always)]
    pub(super) fn after_leaf(
        &mut self,
        memo: &mut Memo,
        frame: &mut Registers,
        tree: Register,
        result: Value,
    ) -> Next {
        if self.tree == frame.place(tree) { self.go_on(memo, frame, result) } else { Next::Value(result) }
    }

    #[inline(never)]
    fn go_on(&mut self, memo: &mut Memo, frame: &mut Registers, mut result: Value) -> Next {
        let tree = self.tree;
        while let Some(&round) = self.rounds.last().filter(|round| round.tree == tree) {
            let element = self.pending.pop().expect("the arms had an element");
            let is_final = round.reads_before == self.provisional_reads(memo);
            if let Some(single) = self.singles.get_mut(slot(round.situation, element)).filter(|_| is_final) {
                *single = (round.situation, element, result);
            }
            if result != Value::EMPTY && self.results[round.results..].last() != Some(&result) {
                self.results.push(result);
            }
            if self.pending.len() > round.pending {
                return Next::Arm(self.arm(memo, frame, round.switch));
            }
            let pool = memo.program.switches[round.switch.index()].pool;
            result = memo.join_all(pool, &self.results[round.results..]);
            if round.may_recur {
                let only_within = (!is_final).then_some(round.outermost);
                let whole = Some(Whole { set: round.set, result, only_within });
                self.situations.insert(situation(memo, frame, round.switch), (round.situation, whole));
            }
            self.results.truncate(round.results);
            self.rounds.pop();
            self.tree = self.rounds.last().map_or(0, |outer| outer.tree);
        }
        Next::Value(result)
    }

    pub(super) fn bytes(&self) -> usize {
        let stacks = self.rounds.bytes() + self.pending.bytes() + self.results.bytes();
        stacks + map_bytes(&self.situations) + size_of_val(&self.singles[..])
    }
}

#[inline(always)]
fn situation(memo: &Memo, frame: &Registers, switch: SwitchId) -> Situation {
    let context = memo.program.switches[switch.index()].context.iter();
    (switch, context.map(|&register| frame.get(register)).collect())
}

/// Neighbouring elements get neighbouring slots.
#[inline(always)]
fn slot(situation: Serial, element: Value) -> usize {
    let start = (situation.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize;
    start.wrapping_add(element.0 as usize) % KNOWN
}
