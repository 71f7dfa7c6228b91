//! Compiles a system and its goals to flat code, in four passes:
//!
//! 1. [`survey`] finds the arguments that matter, those that travel together, and what to table;
//! 2. [`translate`] turns rules into expressions, matching lazily and inlining the other symbols;
//! 3. [`keys`] gives each procedure at most two keys, and caches what depends on one of them;
//! 4. [`emit`] writes the instructions.

mod emit;
mod expression;
mod instruction;
mod keys;
mod survey;
mod translate;

pub(super) use instruction::{
    Branch, Callee, Instruction, Operand, Operation, Pointwise, Register, Switch,
};

use super::store::Values;
use crate::afs::{System, TermId, VariableId};
use crate::support::{Map, id};
use expression::{Expression, Expressions};

id! {
    /// A procedure, and its table.
    pub(super) struct ProcedureId
}

id! {
    /// A pool of tuples.
    pub(super) struct PoolId
}

id! {
    /// A jump table.
    pub(super) struct SwitchId
}

/// How a procedure's results are remembered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Memory {
    /// Its results can be joined, and may grow until their cycle settles. With a pool, they are
    /// tuples.
    Tabled(Option<PoolId>),
    /// Its calls are never open, so a result is kept only if it rests on no open call. Every cycle
    /// of calls also passes through a tabled procedure.
    Cached,
}

/// What a pool holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct PoolShape {
    pub(super) length: usize,
    /// If the tuples are the probes of a function type, the order of that type.
    pub(super) probes_of_order: Option<usize>,
}

/// What is known of the values that a parameter takes.
#[derive(Clone, Copy, Debug, Default)]
struct Kind {
    /// The highest order of its components, and their number. The more, the more values it may
    /// have.
    breadth: (usize, usize),
    is_function: bool,
}

/// A procedure while it is still an expression.
#[derive(Clone, Debug)]
struct Definition {
    parameters: Vec<Kind>,
    body: Expression,
    memory: Memory,
    /// In the body of an abstraction, the last parameters are a probe from this pool.
    probes: Option<PoolId>,
    /// Whether the other parameters of such a body may hold functions.
    captures_functions: bool,
}

impl Definition {
    fn new(parameters: Vec<Kind>, body: Expression, memory: Memory) -> Self {
        Self { parameters, body, memory, probes: None, captures_functions: false }
    }
}

/// The program while it is still expressions.
#[derive(Debug, Default)]
struct Draft {
    expressions: Expressions,
    definitions: Vec<Definition>,
    pools: Vec<PoolShape>,
    entries: Map<TermId, Entry>,
}

impl Draft {
    fn define(&mut self, definition: Definition) -> ProcedureId {
        self.definitions.push(definition);
        ProcedureId::new(self.definitions.len() - 1)
    }

    fn add_pool(&mut self, shape: PoolShape) -> PoolId {
        self.pools.push(shape);
        PoolId::new(self.pools.len() - 1)
    }
}

/// The way in for one goal.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) procedure: ProcedureId,
    /// The variables, and subterms of a left side, whose values are the procedure's arguments.
    pub(super) inputs: Vec<TermId>,
}

/// Which arguments of a procedure make up one of its keys.
#[derive(Clone, Debug, Default)]
pub(super) struct Key {
    pub(super) arguments: Vec<usize>,
    /// The pool that numbers them. Without one, the key is the only argument, or else 0.
    pub(super) pool: Option<PoolId>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Procedure {
    /// The address of its first instruction.
    pub(super) start: usize,
    pub(super) memory: Memory,
    /// As in its [`Definition`].
    pub(super) captures_functions: bool,
}

#[derive(Debug, Default)]
pub(super) struct Program {
    pub(super) code: Vec<Instruction>,
    pub(super) switches: Vec<Switch>,
    /// The components of all tuples that are made: the index of each, and its register.
    pub(super) operands: Vec<(usize, Register)>,
    /// The most registers that any procedure has.
    pub(super) registers: usize,
    pub(super) procedures: Vec<Procedure>,
    pub(super) pools: Vec<PoolShape>,
    pub(super) entries: Map<TermId, Entry>,
    /// The keys of each procedure that [`translate`] made, which includes every entry.
    pub(super) keys: Vec<[Key; 2]>,
}

impl Program {
    /// The address of [`Operation::End`].
    pub(super) const END: usize = 0;

    /// For the body of a [`Pointwise`] abstraction, the pools of what it captures and of its
    /// probes.
    pub(super) fn pools_of(&self, body: ProcedureId) -> [PoolId; 2] {
        self.keys[body.index()].each_ref().map(|key| key.pool.expect("both keys are tuples"))
    }

    /// In the goals, the variable `word` stands for a data term that is given when the program
    /// runs.
    pub(super) fn new(
        system: &System,
        values: &Values,
        goals: &[TermId],
        word: Option<VariableId>,
    ) -> Self {
        let functions = survey::survey(system, values, goals, word);
        let mut draft = translate::translate(system, values, &functions, goals, word);
        let keys = keys::assign(&mut draft);
        emit::emit(draft, keys)
    }
}
