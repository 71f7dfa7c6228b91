//! From expressions to instructions. What every path has computed already is not computed again.

mod functions;
mod switches;
mod tuples;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::expression::{Binder, Expression, Expressions, Operator};
use super::{
    Callee, Definition, Draft, Instruction, Key, Kind, Memory, Operand, Operation, Procedure,
    ProcedureId, Program, Register,
};
use crate::engine::tabled::store::Value;
use crate::support::{Map, deep, narrow};

pub(super) fn emit(draft: Draft, keys: Vec<[Key; 2]>) -> Program {
    let Draft { mut expressions, mut definitions, pools, entries, .. } = draft;
    let empty = expressions.constant(Value::EMPTY);
    let mut program = Program { pools, entries, keys, ..Program::default() };
    program.code.push(Instruction::new(Register(0), Operation::End, Program::END));
    program.registers = Register::FIRST_FREE.0 as usize;
    let mut caches = Map::default();
    while let Some(definition) = definitions.get(program.procedures.len()) {
        let Definition { body, memory, captures_functions, .. } = *definition;
        let start = program.code.len();
        let mut emitter = Emitter {
            expressions: &expressions,
            empty,
            procedure: ProcedureId::new(program.procedures.len()),
            program: &mut program,
            definitions: &mut definitions,
            caches: &mut caches,
            computed: IndexMap::default(),
            elements: Map::default(),
            leaves: Vec::new(),
            read: Vec::new(),
            next_register: Register::FIRST_FREE.0,
        };
        emitter.branch(body, Register::ZERO);
        program.procedures.push(Procedure { start, memory, captures_functions });
    }
    for callee in program.code.iter_mut().filter_map(callee) {
        callee.start = narrow(program.procedures[callee.procedure.index()].start);
    }
    switches::fuse(&mut program.code);
    program
}

fn callee(instruction: &mut Instruction) -> Option<&mut Callee> {
    match &mut instruction.operation {
        Operation::Call(_, callee) | Operation::CallOnTwo(_, callee) => Some(callee),
        _ => None,
    }
}

struct Emitter<'a> {
    expressions: &'a Expressions,
    /// The expression ∅.
    empty: Expression,
    procedure: ProcedureId,
    program: &'a mut Program,
    definitions: &'a mut Vec<Definition>,
    /// The procedure for each body of an [`Operator::Cached`]. It is defined when first met.
    caches: &'a mut Map<Expression, ProcedureId>,
    /// The expressions whose values are in registers on every path to this point. They are in
    /// order, so that leaving an arm can forget what it added.
    computed: IndexMap<Expression, Register, FxBuildHasher>,
    elements: Map<Binder, Register>,
    /// The addresses of the leaves whose exits are not known yet.
    leaves: Vec<usize>,
    /// The registers that the code so far reads.
    read: Vec<Register>,
    next_register: u32,
}

impl Emitter<'_> {
    /// Emits what is needed for the value of an expression, and says where it then is.
    fn value(&mut self, expression: Expression) -> Register {
        let register = self.computed.get(&expression).copied().unwrap_or_else(|| {
            let register = deep(|| self.compute(expression));
            *self.computed.entry(expression).or_insert(register)
        });
        self.read.push(register);
        register
    }

    fn compute(&mut self, expression: Expression) -> Register {
        let operator = self.expressions.operator(expression);
        let operands = self.expressions.operands(expression);
        match *operator {
            Operator::Constant(Value::EMPTY) => Register::ZERO,
            Operator::Parameter(index) => Register::KEYS[index],
            Operator::Element(binder) => self.elements[&binder],
            Operator::Match(..) => self.tree(expression),
            Operator::Tuple(pool) if self.shared_test(pool, operands).is_some() => {
                self.tree(expression)
            }
            Operator::Tuple(pool) => self.tuple(pool, operands),
            Operator::Tabulate(body, pool) => self.tabulate(body, pool),
            Operator::Cached(body) => self.cached(body, operands[0]),
            _ => self.operation(operator, operands),
        }
    }

    /// Computes each operand by itself, and then the operator's result.
    fn operation(&mut self, operator: &Operator, operands: &[Expression]) -> Register {
        let from: Vec<_> = operands.iter().map(|&operand| self.value(operand)).collect();
        let to = self.fresh();
        let operation = match *operator {
            Operator::Constant(value) => Operation::Yield(Operand(Register::ZERO, value)),
            Operator::Call(procedure) => self.call(procedure, [from[0], from[1]]),
            Operator::Child(index) => Operation::Child { of: from[0], index: narrow(index) },
            Operator::Component(pool, index) => {
                Operation::Component { pool, of: from[0], index: narrow(index) }
            }
            Operator::Apply => Operation::Apply { function: from[0], probe: from[1] },
            Operator::Word => Operation::Word,
            Operator::Pair => Operation::Pair([from[0], from[1]]),
            Operator::Union(pool) => {
                let mut so_far = from[0];
                for &set in &from[2..] {
                    so_far = self.push(to, Operation::Union([so_far, set], pool));
                }
                Operation::Union([so_far, from[1]], pool)
            }
            _ => unreachable!("{operator:?} is handled above, or replaced when keys are assigned"),
        };
        self.push(to, operation)
    }

    fn cached(&mut self, body: Expression, key: Expression) -> Register {
        let (key, to) = (self.key(body, key), self.fresh());
        let procedure = *self.caches.entry(body).or_insert_with(|| {
            self.definitions.push(Definition::new(vec![Kind::default()], body, Memory::Cached));
            ProcedureId::new(self.definitions.len() - 1)
        });
        self.push(to, self.call(procedure, [key, Register::ZERO]))
    }

    /// The callee's address is filled in at the end.
    fn call(&self, procedure: ProcedureId, keys: [Register; 2]) -> Operation {
        let is_tabled = self.is_tabled(procedure);
        let callee = Callee { procedure, start: 0, is_tabled, tail_of: None };
        let has_two =
            self.program.keys.get(procedure.index()).is_some_and(|it| !it[1].arguments.is_empty());
        if has_two { Operation::CallOnTwo(keys, callee) } else { Operation::Call(keys[0], callee) }
    }

    fn is_tabled(&self, procedure: ProcedureId) -> bool {
        self.definitions[procedure.index()].memory != Memory::Cached
    }

    fn push(&mut self, to: Register, operation: Operation) -> Register {
        self.program.code.push(Instruction::new(to, operation, self.program.code.len() + 1));
        to
    }

    /// Marks the last instruction as a tail call if it is one, given that `result` is returned
    /// next.
    fn mark_tail_call(&mut self, result: Register) {
        let own = Some(self.procedure).filter(|&own| self.is_tabled(own));
        let last = self.program.code.last_mut().filter(|last| last.to == result);
        if let Some(callee) = last.and_then(callee).filter(|callee| callee.is_tabled) {
            callee.tail_of = own;
        }
    }

    /// The value of a match that more code follows.
    fn tree(&mut self, expression: Expression) -> Register {
        let (to, outer) = (self.fresh(), self.leaves.len());
        self.branch(expression, to);
        let after = self.here();
        self.leaves.drain(outer..).for_each(|leaf| self.program.code[leaf].next = after);
        to
    }

    /// Emits an expression as a branch of `tree`: a further switch if it is a match, else a leaf.
    /// A tree is named by its register, as in a [`Switch`](super::Switch).
    fn branch(&mut self, expression: Expression, tree: Register) {
        let operands = self.expressions.operands(expression);
        let is_new = !self.computed.contains_key(&expression);
        match *self.expressions.operator(expression) {
            Operator::Constant(value) => self.leaf(Operand(Register::ZERO, value), tree),
            Operator::Match(.., pool) if is_new => {
                self.switch(expression, pool, tree, |emitter, arm| {
                    emitter.branch(emitter.arm(expression, arm), tree);
                })
            }
            Operator::Tuple(pool) if is_new => self.tuple_branch(pool, operands, tree),
            _ => {
                let result = self.value(expression);
                self.leaf(Operand(result, Value::EMPTY), tree);
            }
        }
    }

    fn leaf(&mut self, result: Operand, tree: Register) {
        let leaf = if tree == Register::ZERO {
            self.mark_tail_call(result.0);
            Operation::Return {
                result,
                procedure: self.procedure,
                is_tabled: self.is_tabled(self.procedure),
            }
        } else {
            self.leaves.push(self.program.code.len());
            Operation::Yield(result)
        };
        self.push(tree, leaf);
    }

    fn fresh(&mut self) -> Register {
        self.next_register += 1;
        self.program.registers = self.program.registers.max(self.next_register as usize);
        Register(self.next_register - 1)
    }

    fn here(&self) -> u32 {
        narrow(self.program.code.len())
    }
}
