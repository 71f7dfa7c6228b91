//! The code that the interpreter runs.

use super::{PoolId, ProcedureId, SwitchId};
use crate::engine::tabled::store::{Tag, Value};

/// A slot in a procedure's frame. It holds a value or the number of a tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Register(pub(crate) u32);

impl Register {
    /// The procedure's two keys.
    pub(crate) const KEYS: [Register; 2] = [Register(0), Register::PROBE];
    /// A procedure that makes a function has one key, and counts probes where the second would be.
    pub(crate) const PROBE: Register = Register(1);
    /// Always 0: the empty set, and the key that stands for no arguments.
    pub(crate) const ZERO: Register = Register(2);
    /// The address at which the caller goes on, and its register for the result.
    pub(crate) const RETURN: Register = Register(3);
    pub(crate) const RESULT: Register = Register(4);
    pub(super) const FIRST_FREE: Register = Register(5);
}

/// The rest of an [`Instruction::Switch`].
///
/// A switch and those that its arms end in form one *tree*. Each leaf is an [`Instruction::Yield`]
/// or an [`Instruction::Return`], and the tree's value is the union of the leaves that are reached.
#[derive(Clone, Debug)]
pub(crate) struct Switch {
    /// The register for the tree's value, or [`Register::ZERO`] if that is the procedure's result.
    pub(crate) tree: Register,
    /// If the leaves are tuples, their pool.
    pub(crate) pool: Option<PoolId>,
    pub(crate) element: Register,
    /// The registers that are filled before the switch and read by its arms.
    pub(crate) context: Vec<Register>,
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

/// Each puts its result in the register `to`. If it may call, no later register is in use.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Instruction {
    Call {
        to: Register,
        procedure: ProcedureId,
        keys: [Register; 2],
        /// The caller, if it returns the result at once and both are tabled.
        tail_of: Option<ProcedureId>,
    },
    /// Jumps on the tag of each element of `subject` in turn, with that element in `element`.
    Switch {
        subject: Register,
        element: Register,
        switch: SwitchId,
        /// The last subject that had at most one element, and where it went. Comparing with it is
        /// a branch that the processor predicts, whereas it would have to wait for the jump table.
        last: (Value, u32),
    },
    /// A leaf. After the last one, goes to `exit` with the tree's value.
    Yield { to: Register, result: Operand, exit: u32 },
    /// A leaf. After the last one, returns the tree's value.
    Return { result: Operand, procedure: ProcedureId },
    /// An argument of a data term, or a component of a pair.
    Child { to: Register, of: Register, index: u32 },
    /// A component of the tuple with this number.
    Component { to: Register, pool: PoolId, of: Register, index: u32 },
    /// The components are the program's operands from `start` on.
    Tuple { to: Register, pool: PoolId, start: u32 },
    /// A tuple, but for the components that are the operands in `start..end`.
    Replace { to: Register, pool: PoolId, of: Register, start: u32, end: u32 },
    /// A function's result on the probe with this number.
    Apply { to: Register, function: Register, probe: Register },
    /// Begins a loop over the known probes of a pool, or goes to `done` if there are none.
    Probe { pool: PoolId, done: u32 },
    /// Keeps the result on one probe, and goes to `again` if there is another.
    Gather { result: Register, pool: PoolId, again: u32 },
    /// The function that has the gathered results, which `body` gives on this procedure's key.
    Function { to: Register, body: ProcedureId, pool: PoolId },
    Word { to: Register },
    Pair { to: Register, sides: [Register; 2] },
    /// The union of two sets, or with a pool of two tuples.
    Union { to: Register, sets: [Register; 2], pool: Option<PoolId> },
    /// Where the outermost call returns to.
    End,
}
