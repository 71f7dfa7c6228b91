//! The code that the interpreter runs.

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

/// The jump table of an [`Jump::Switch`].
///
/// A switch and those that its arms end in form one *tree*. Each leaf is an [`Jump::Yield`]
/// or an [`Jump::Return`], and the tree's value is the union of the leaves that are reached.
#[derive(Clone, Debug)]
pub(crate) struct Switch {
    /// The register for the tree's value, or [`Register::ZERO`] if that is the procedure's result.
    pub(crate) tree: Register,
    /// If the leaves are tuples, their pool.
    pub(crate) pool: Option<PoolId>,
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

/// The instructions come in groups so that no `match` on a busy path has more than three cases and
/// a default. Those compile to branches, which processors predict far better than a jump table.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Instruction {
    Call {
        to: Register,
        procedure: ProcedureId,
        keys: [Register; 2],
        /// Its result is returned at once, and both procedures are tabled.
        is_tail: bool,
    },
    Jump(Jump),
    /// Puts a result in the register.
    Compute(Register, Compute),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Jump {
    /// Jumps on the tag of each element of `subject` in turn, with that element in `element`.
    Switch {
        subject: Register,
        element: Register,
        switch: SwitchId,
        /// The last subject that had at most one element, and where it went. Comparing with it is
        /// a branch that the processor predicts, whereas it would have to wait for the jump table.
        last: (Value, u32),
    },
    /// A leaf. After the last one, goes to `exit` with the tree's value in `to`.
    Yield { to: Register, result: Operand, exit: u32 },
    /// A leaf. After the last one, returns the tree's value.
    Return { result: Operand, procedure: ProcedureId },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Compute {
    /// An argument of a data term, or a component of a pair.
    Child { of: Register, index: u32 },
    /// A component of the tuple with this number.
    Component { pool: PoolId, of: Register, index: u32 },
    /// A function's result on the probe with this number.
    Apply { function: Register, probe: Register },
    /// The components are the registers from `start` on among the program's operands.
    Tuple { pool: PoolId, start: u32 },
    /// The word.
    Word,
    /// The pair of two values.
    Pair([Register; 2]),
    /// The union of two sets, or with a pool of two tuples.
    Union([Register; 2], Option<PoolId>),
    /// The function that `body` computes with what it has `captured`. `probe` must be 0 at first:
    /// the instruction then runs once for each known probe, with the result before in its register.
    Function { body: ProcedureId, captured: Register, probe: Register, pool: PoolId },
}
