//! The code that the interpreter runs.

use super::{PoolId, ProcedureId, SwitchId};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::narrow;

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
    /// The address of the instruction that made the call.
    pub(crate) const RETURN: Register = Register(3);
    pub(super) const FIRST_FREE: Register = Register(4);
}

/// A jump on the tag of each element of a set in turn.
///
/// A switch and those that its arms end in form one *tree*. Each leaf is an [`Operation::Yield`]
/// or an [`Operation::Return`], and the tree's value is the union of the leaves that are reached.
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
    /// The address of a leaf that gives what is in `element`: the union over a whole set.
    pub(crate) done: u32,
}

impl Switch {
    #[inline]
    pub(crate) fn target(&self, tag: Tag) -> u32 {
        let case = tag.0.wrapping_sub(self.lowest.0);
        self.targets.get(case as usize).copied().unwrap_or(self.otherwise)
    }
}

/// An abstraction that applies a captured function to its own probe, and to nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pointwise {
    pub(crate) body: ProcedureId,
    /// Which component of what it captures that is.
    pub(crate) function: u32,
}

/// A register or a constant. The other one is zero, so reading it takes no branch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Operand(pub(crate) Register, pub(crate) Value);

/// An operation, the register for its result, and what comes next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub(crate) operation: Operation,
    /// If the operation may call, no later register is in use.
    pub(crate) to: Register,
    pub(crate) branch: Option<Branch>,
    /// With a branch, this is where it went last.
    pub(crate) next: u32,
}

impl Instruction {
    pub(super) fn new(to: Register, operation: Operation, next: usize) -> Self {
        Self { operation, to, branch: None, next: narrow(next) }
    }

    /// The registers that are in use while it calls.
    #[inline(always)]
    pub(crate) fn frame(&self) -> usize {
        self.to.0 as usize + 1
    }
}

/// A switch on an instruction's result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub(crate) switch: SwitchId,
    /// As in the switch.
    pub(crate) element: Register,
    /// The last result that had at most one element. Comparing with it is a branch that the
    /// processor predicts, whereas it would have to wait for the jump table.
    pub(crate) last: Value,
}

/// What a call needs to know of its procedure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Callee {
    pub(crate) procedure: ProcedureId,
    pub(crate) start: u32,
    pub(crate) is_tabled: bool,
    /// The caller, if it returns the result at once and both are tabled.
    pub(crate) tail_of: Option<ProcedureId>,
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Operation {
    /// A call of a procedure whose second key is always 0.
    Call(Register, Callee),
    CallOnTwo([Register; 2], Callee),
    /// A copy. If it is a leaf, then after the last one its result is the tree's value.
    Yield(Operand),
    /// An argument of a data term, or a component of a pair.
    Child {
        of: Register,
        index: u32,
    },
    /// A component of the tuple with this number.
    Component {
        pool: PoolId,
        of: Register,
        index: u32,
    },
    /// A function's result on the probe with this number.
    Apply {
        function: Register,
        probe: Register,
    },
    /// A leaf. After the last one, returns the tree's value.
    Return {
        result: Operand,
        procedure: ProcedureId,
        is_tabled: bool,
    },
    /// The components are the program's operands from `start` on.
    Tuple {
        pool: PoolId,
        start: u32,
    },
    /// A tuple, but for the components that are the operands in `start..end`.
    Replace {
        pool: PoolId,
        of: Register,
        start: u32,
        end: u32,
    },
    /// Begins a loop over the known probes of a pool, or goes to `done` if there are none.
    Probe {
        pool: PoolId,
        done: u32,
    },
    /// Keeps the result on one probe, and goes to `again` if there is another.
    Gather {
        result: Register,
        pool: PoolId,
        again: u32,
    },
    /// The function that has the gathered results, which `body` gives on this procedure's key. If
    /// that is [`Pointwise`], `applied` is its `function`.
    Function {
        body: ProcedureId,
        pool: PoolId,
        applied: Option<u32>,
    },
    /// It stands before a tuple of what an abstraction captures, and the call that makes a function
    /// of that. If the function can be made from what is known, that call has its result already.
    Recall(Pointwise),
    Word,
    Pair([Register; 2]),
    /// The union of two sets, or with a pool of two tuples.
    Union([Register; 2], Option<PoolId>),
    /// It stands for the caller of an entry, and is never carried out.
    End,
}
