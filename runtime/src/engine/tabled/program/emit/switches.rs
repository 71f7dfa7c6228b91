//! Switches: the code of a match.

use itertools::Itertools;

use super::Emitter;
use crate::engine::tabled::program::expression::{Binder, Expression, Operator};
use crate::engine::tabled::program::{
    Branch, Instruction, Operand, Operation, PoolId, Register, Switch, SwitchId,
};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::deep;

impl Emitter<'_> {
    /// Emits the switch of a match, and has `emit` write each [arm](Self::arm). An arm may be
    /// skipped, so nothing after it uses its registers.
    pub(super) fn switch(
        &mut self,
        matching: Expression,
        pool: Option<PoolId>,
        tree: Register,
        emit: impl Fn(&mut Self, usize),
    ) {
        let operands = self.expressions.operands(matching);
        let Operator::Match(binder, cases, _) = self.expressions.operator(matching) else {
            unreachable!("only a match has a switch");
        };
        self.hoist(*binder, &operands[1..]);
        let (subject, element) = (self.value(operands[0]), self.fresh());
        self.elements.insert(*binder, element);
        let (switch, otherwise) = (SwitchId::new(self.program.switches.len()), self.here() + 2);
        let lowest = cases.first().map_or(Tag::EMPTY, |case| case.0);
        let targets = vec![otherwise; cases.last().map_or(0, |it| it.0.0 - lowest.0 + 1) as usize];
        self.program.switches.push(Switch {
            tree,
            pool,
            element,
            context: Vec::new(),
            targets,
            lowest,
            otherwise,
            done: otherwise - 1,
        });
        let copy = Operation::Yield(Operand(subject, Value::EMPTY));
        let branch = Some(Branch { switch, element, last: Value::EMPTY });
        self.program.code.push(Instruction {
            operation: copy,
            to: element,
            branch,
            next: otherwise,
        });
        self.leaf(Operand(element, Value::EMPTY), tree);

        let (known, read, next_register) =
            (self.computed.len(), self.read.len(), self.next_register);
        let mut starts = vec![0; operands.len()];
        // What comes first serves all other tags. In a match without cases, that is arm 1.
        for (arm, start) in starts.iter_mut().enumerate().skip(usize::from(cases.is_empty())) {
            *start = self.here();
            deep(|| emit(self, arm));
            self.computed.truncate(known);
            self.next_register = next_register;
        }
        let Switch { targets, context, .. } = &mut self.program.switches[switch.index()];
        context.extend(self.read.drain(read..).filter(|&it| it < element).sorted().dedup());
        self.read.extend(&*context);
        for &(tag, arm) in cases.iter() {
            targets[(tag.0 - lowest.0) as usize] = starts[arm];
        }
    }

    /// Computes what several arms all need and that does not depend on the element. A round then
    /// does so once, and has the result in its context instead of all that it is computed from.
    fn hoist(&mut self, binder: Binder, arms: &[Expression]) {
        let expressions = self.expressions;
        let varies = |part: &Expression| expressions.facts(*part).binders.contains(&binder);
        if arms.len() < 2 || !arms.iter().any(varies) {
            return;
        }
        let mut common = expressions.needed_parts(arms[0]);
        common.retain(|part| !varies(part) && expressions.as_constant(*part).is_none());
        for &arm in &arms[1..] {
            let needed = if common.is_empty() { return } else { expressions.needed_parts(arm) };
            common.retain(|part| needed.binary_search(part).is_ok());
        }
        common.into_iter().for_each(|part| _ = self.value(part));
    }

    /// A match numbers its arms from 1, which leaves 0 for all other tags.
    pub(super) fn arm(&self, matching: Expression, arm: usize) -> Expression {
        if arm == 0 { self.empty } else { self.expressions.operands(matching)[arm] }
    }
}

/// Lets each instruction make the switch that comes next, if that is on its result.
pub(super) fn fuse(code: &mut [Instruction]) {
    // Jumps go forward, so what comes next has not been fused itself.
    for address in 0..code.len() {
        let Instruction { to, branch: None, next, .. } = code[address] else { continue };
        if let Some(&switch @ Instruction { branch: Some(_), .. }) = code.get(next as usize)
            && matches!(switch.operation, Operation::Yield(Operand(subject, _)) if subject == to)
        {
            (code[address].branch, code[address].next) = (switch.branch, switch.next);
        }
    }
}
