//! The code that the interpreter runs.

use super::{PoolId, ProcedureId};
use crate::engine::tabled::store::Value;

/// A slot in a procedure's frame. It holds a value or the number of a tuple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register(pub(crate) u32);

impl Register {
    /// The procedure's two keys. No instruction writes to them.
    pub(crate) const KEYS: [Register; 2] = [Register(0), Register(1)];
    /// Always 0: the empty set, and the key that stands for no arguments.
    pub(crate) const ZERO: Register = Register(2);
}

/// A jump on the tag of each element of a set in turn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Switch {
    pub(crate) subject: Register,
    /// Receives the element. It equals the subject unless that has several elements.
    pub(crate) element: Register,
    /// The jump table has an address for each of `cases` tags from `lowest` up, then one for the
    /// other tags.
    pub(crate) table: u32,
    pub(crate) lowest: u32,
    pub(crate) cases: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction {
    Constant {
        to: Register,
        value: Value,
    },
    Copy {
        to: Register,
        from: Register,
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
    Switch(Switch),
    /// Ends an arm of the switch at `switch`, whose result is in `from`. After the last element,
    /// goes to `exit` with the union of the results in `to`.
    EndArm {
        to: Register,
        from: Register,
        subject: Register,
        element: Register,
        switch: u32,
        exit: u32,
    },
    Call {
        to: Register,
        procedure: ProcedureId,
        keys: [Register; 2],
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
    Return {
        result: Register,
        procedure: ProcedureId,
    },
}
