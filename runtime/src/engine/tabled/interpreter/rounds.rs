//! Switches that are going through a set of several elements.

use super::fast_path::Registers;
use crate::GaveUp;
use crate::engine::tabled::memo::Memo;
use crate::engine::tabled::program::{Register, SwitchId};
use crate::engine::tabled::store::{Buffer, Tag, Value};

#[derive(Clone, Copy, Debug)]
struct Round {
    /// The first register of the procedure that it is in, and the register of its tree.
    owner: (usize, Register),
    switch: SwitchId,
    element: Register,
    set: Value,
    /// How many elements have been taken.
    taken: usize,
    /// Where the results of its arms begin.
    results: usize,
}

#[derive(Debug, Default)]
pub(super) struct Rounds {
    rounds: Buffer<Round>,
    results: Buffer<Value>,
}

impl Rounds {
    /// The tree of the innermost round, if that is in the procedure whose registers start at `base`.
    #[inline(always)]
    pub(super) fn unfinished(&self, base: usize) -> Option<Register> {
        self.rounds.last().filter(|round| round.owner.0 == base).map(|round| round.owner.1)
    }

    /// Begins a round on a set of several elements.
    pub(super) fn begin(
        &mut self,
        memo: &Memo,
        base: usize,
        switch: SwitchId,
        element: Register,
        set: Value,
    ) {
        let (owner, results) =
            ((base, memo.program.switches[switch.index()].tree), self.results.len());
        self.rounds.push(Round { owner, switch, element, set, taken: 0, results });
    }

    /// Loads the next element of the innermost round, and gives the address of its arm. Each half
    /// of a large set gets a round of its own.
    #[inline(always)]
    pub(super) fn next_arm(&mut self, memo: &Memo, mut frame: Registers) -> usize {
        loop {
            let round = self.rounds.last_mut().expect("a round is unfinished");
            let element = memo.values.child(round.set, round.taken);
            round.taken += 1;
            let (round, tag) = (*round, memo.values.tag(element));
            if tag != Tag::SEVERAL {
                frame.set(round.element, element.0);
                return memo.program.switches[round.switch.index()].target(tag) as usize;
            }
            self.rounds.push(Round {
                set: element,
                taken: 0,
                results: self.results.len(),
                ..round
            });
        }
    }

    /// Takes the `result` of a leaf of the tree `owner`. After the last, gives the tree's value.
    #[inline(always)]
    pub(super) fn after_leaf(
        &mut self,
        memo: &mut Memo,
        owner: (usize, Register),
        mut result: Value,
    ) -> Result<Option<Value>, GaveUp> {
        while let Some(&round) = self.rounds.last().filter(|round| round.owner == owner) {
            if result != Value::EMPTY && self.results[round.results..].last() != Some(&result) {
                self.results.push(result);
            }
            if round.taken < memo.values.children(round.set).len() {
                return Ok(None);
            }
            memo.work += round.taken;
            let pool = memo.program.switches[round.switch.index()].pool;
            result = memo.join_all(pool, &self.results[round.results..]);
            self.results.truncate(round.results);
            self.rounds.pop();
            if memo.tick() {
                memo.check_limits()?;
            }
        }
        Ok(Some(result))
    }

    pub(super) fn bytes(&self) -> usize {
        self.rounds.bytes() + self.results.bytes()
    }
}
