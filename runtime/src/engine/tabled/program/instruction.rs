//! The code that the interpreter runs.

use std::cell::Cell;

use super::{PoolId, ProcedureId, SwitchId};
use crate::engine::tabled::store::{Tag, Value};

/// A slot in a procedure's frame. It holds a value or the number of a tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register(pub(crate) u32);

impl Register {
    /// The procedure's two keys. No instruction writes to them.
    pub(crate) const KEYS: [Register; 2] = [Register(0), Register(1)];
    /// Always 0: the empty set, and the key that stands for no arguments.
    pub(crate) const ZERO: Register = Register(2);
}

/// The jump table of an [`Instruction::Switch`].
///
/// A switch and those that its arms end in form one *tree*. Each leaf is an [`Instruction::Yield`]
/// or an [`Instruction::Return`], and the tree's value is the union of the leaves that are reached.
#[derive(Clone, Debug)]
pub(crate) struct Switch {
    /// The register for the tree's value, or [`Register::ZERO`] if that is the procedure's result.
    pub(crate) tree: Register,
    /// An address for each tag from `lowest` up.
    pub(crate) targets: Vec<u32>,
    pub(crate) lowest: Tag,
    /// The address for all other tags.
    pub(crate) otherwise: u32,
}

impl Switch {
    #[inline]
    pub(crate) fn target(&self, tag: Tag) -> u32 {
        let case = tag.0.wrapping_sub(self.lowest.0);
        self.targets.get(case as usize).copied().unwrap_or(self.otherwise)
    }
}

/// A register or a constant. The other one is zero, so reading it takes no branch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand(pub(crate) Register, pub(crate) Value);

#[derive(Clone, Debug)]
pub(crate) enum Instruction {
    Constant {
        to: Register,
        value: Value,
    },
    Child {
        to: Register,
        of: Register,
        index: u32,
    },
    Pair {
        to: Register,
        components: [Register; 2],
    },
    Union {
        to: Register,
        sets: [Register; 2],
    },
    /// The components are the registers at `start..end` among the program's operands.
    Tuple {
        to: Register,
        pool: PoolId,
        start: u32,
        end: u32,
    },
    Component {
        to: Register,
        pool: PoolId,
        of: Register,
        index: u32,
    },
    /// Jumps on the tag of each element of `subject` in turn, with that element in `element`.
    Switch {
        subject: Register,
        element: Register,
        switch: SwitchId,
        /// The last subject that had at most one element, and where it went. Comparing with it is
        /// a branch that the processor predicts, whereas it would have to wait for the jump table.
        last: Cell<(Value, u32)>,
    },
    /// A leaf. After the last one, goes to `exit` with the tree's value in `to`.
    Yield {
        to: Register,
        result: Operand,
        exit: u32,
    },
    Call {
        to: Register,
        procedure: ProcedureId,
        keys: [Register; 2],
    },
    /// A call of a procedure that has one key.
    Recall {
        to: Register,
        procedure: ProcedureId,
        key: Register,
    },
    Apply {
        to: Register,
        function: Register,
        probe: Register,
    },
    /// Heads the loop `Tabulate; Call; Collect`. Once `probe` has passed every known probe, leaves
    /// the loop with the function that the collected results make.
    Tabulate {
        to: Register,
        body: ProcedureId,
        captured: Register,
        pool: PoolId,
        probe: Register,
    },
    Collect {
        result: Register,
        probe: Register,
    },
    /// A leaf. After the last one, returns the tree's value.
    Return {
        result: Operand,
        procedure: ProcedureId,
    },
}
