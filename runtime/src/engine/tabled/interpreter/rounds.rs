//! Switches that are going through a set of several elements.

use crate::GaveUp;
use crate::engine::tabled::knowledge::Knowledge;
use crate::engine::tabled::program::{Program, Register, SwitchId};
use crate::engine::tabled::store::Value;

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

/// The arm for one element, which goes into `register`.
#[derive(Clone, Copy)]
pub(super) struct Arm {
    pub(super) address: usize,
    pub(super) register: Register,
    pub(super) element: Value,
}

impl Round {
    #[inline(always)]
    fn next_arm(&mut self, program: &Program, known: &Knowledge) -> Option<Arm> {
        let &element = known.values.children(self.set).get(self.taken)?;
        self.taken += 1;
        let address = program.switches[self.switch.index()].target(known.values.tag(element));
        Some(Arm { address: address as usize, register: self.element, element })
    }
}

/// What follows a leaf.
pub(super) enum Next {
    Arm(Arm),
    /// Nothing: this is the value of the tree.
    Done(Value),
}

#[derive(Debug, Default)]
pub(super) struct Rounds {
    rounds: Vec<Round>,
    results: Vec<Value>,
}

impl Rounds {
    /// The tree of the innermost round, if that is in the procedure whose registers start at `base`.
    #[inline(always)]
    pub(super) fn unfinished(&self, base: usize) -> Option<Register> {
        self.rounds.last().filter(|round| round.owner.0 == base).map(|round| round.owner.1)
    }

    /// Begins a round, and gives its first arm.
    pub(super) fn begin(
        &mut self,
        program: &Program,
        known: &Knowledge,
        base: usize,
        switch: SwitchId,
        element: Register,
        set: Value,
    ) -> Arm {
        let (owner, results) = ((base, program.switches[switch.index()].tree), self.results.len());
        let round = self.rounds.push_mut(Round { owner, switch, element, set, taken: 0, results });
        round.next_arm(program, known).expect("the set has several elements")
    }

    /// Takes the `result` of a leaf of the tree `owner`.
    #[inline(always)]
    pub(super) fn after_leaf(
        &mut self,
        program: &Program,
        known: &mut Knowledge,
        owner: (usize, Register),
        mut result: Value,
    ) -> Result<Next, GaveUp> {
        while let Some(round) = self.rounds.last_mut().filter(|round| round.owner == owner) {
            if result != Value::EMPTY && self.results[round.results..].last() != Some(&result) {
                self.results.push(result);
            }
            if let Some(arm) = round.next_arm(program, known) {
                return Ok(Next::Arm(arm));
            }
            known.work += round.taken;
            result = match self.results[round.results..] {
                [] => Value::EMPTY,
                [only] => only,
                ref several => known.union_of_all(several),
            };
            self.results.truncate(round.results);
            self.rounds.pop();
            if known.tick() {
                known.check_limits()?;
            }
        }
        Ok(Next::Done(result))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.rounds[..]) + size_of_val(&self.results[..])
    }
}
