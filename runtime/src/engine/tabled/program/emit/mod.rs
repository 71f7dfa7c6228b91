//! From expressions to instructions. What every path has computed already is not computed again.

mod tuples;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::expression::{Binder, Expression, Expressions, Operator};
use super::{
    Compute, Definition, Draft, Instruction, Jump, Key, Memory, Operand, PoolId, Procedure,
    ProcedureId, Program, Register, Switch, SwitchId,
};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::{Map, deep, narrow};

pub(super) fn emit(draft: Draft, keys: Vec<[Key; 2]>) -> Program {
    let Draft { mut expressions, mut definitions, pools, entries, .. } = draft;
    let empty = expressions.constant(Value::EMPTY);
    let mut program = Program { pools, entries, keys, ..Program::default() };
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
            next_register: Register::ZERO.0 + 1,
            registers: Register::ZERO.0 + 1,
        };
        emitter.branch(body, Register::ZERO);
        let registers = emitter.registers as usize;
        program.procedures.push(Procedure { start, registers, memory, captures_functions });
    }
    program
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
    next_register: u32,
    /// The most registers in use at once.
    registers: u32,
}

impl Emitter<'_> {
    /// Emits what is needed for the value of an expression, and says where it then is.
    fn value(&mut self, expression: Expression) -> Register {
        if let Some(&register) = self.computed.get(&expression) {
            return register;
        }
        let register = deep(|| self.compute(expression));
        self.computed.insert(expression, register);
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
            _ => self.operation(operator, operands),
        }
    }

    /// Computes each operand by itself, and then the operator's result.
    fn operation(&mut self, operator: &Operator, operands: &[Expression]) -> Register {
        let from: Vec<_> = operands.iter().map(|&operand| self.value(operand)).collect();
        let to = self.fresh();
        let compute = match *operator {
            Operator::Constant(value) => return self.load(to, value),
            Operator::Call(procedure) => return self.call(to, procedure, [from[0], from[1]]),
            Operator::Cached(body) => {
                let procedure = *self.caches.entry(body).or_insert_with(|| {
                    self.definitions.push(Definition::new(vec![false], body, Memory::Cached));
                    ProcedureId::new(self.definitions.len() - 1)
                });
                return self.call(to, procedure, [from[0], Register::ZERO]);
            }
            Operator::Child(index) => Compute::Child { of: from[0], index: narrow(index) },
            Operator::Component(pool, index) => {
                Compute::Component { pool, of: from[0], index: narrow(index) }
            }
            Operator::Apply => Compute::Apply { function: from[0], probe: from[1] },
            Operator::Word => Compute::Word,
            Operator::Pair => Compute::Pair([from[0], from[1]]),
            Operator::Tuple(pool) => {
                let start = narrow(self.program.operands.len());
                self.program.operands.extend(from);
                Compute::Tuple { pool, start }
            }
            Operator::Union(pool) => {
                let mut so_far = from[0];
                for &set in &from[2..] {
                    let union = Compute::Union([so_far, set], pool);
                    self.program.code.push(Instruction::Compute(to, union));
                    so_far = to;
                }
                Compute::Union([so_far, from[1]], pool)
            }
            Operator::Tabulate(body, pool) => {
                let probe = self.fresh();
                self.load(probe, Value::EMPTY);
                Compute::Function { body, captured: from[0], probe, pool }
            }
            _ => unreachable!("{operator:?} is handled above, or replaced when keys are assigned"),
        };
        self.program.code.push(Instruction::Compute(to, compute));
        to
    }

    fn call(&mut self, to: Register, procedure: ProcedureId, keys: [Register; 2]) -> Register {
        self.program.code.push(Instruction::Call { to, procedure, keys, is_tail: false });
        to
    }

    /// A constant is a tree of one leaf.
    fn load(&mut self, to: Register, value: Value) -> Register {
        let (result, exit) = (Operand(Register::ZERO, value), self.here() + 1);
        self.program.code.push(Instruction::Jump(Jump::Yield { to, result, exit }));
        to
    }

    /// Marks the last instruction as a tail call if it is one, given that `result` is returned next.
    fn mark_tail_call(&mut self, result: Register) {
        let is_tabled = |it: ProcedureId| self.definitions[it.index()].memory != Memory::Cached;
        if let Some(Instruction::Call { to, procedure, is_tail, .. }) = self.program.code.last_mut()
        {
            *is_tail = *to == result && is_tabled(self.procedure) && is_tabled(*procedure);
        }
    }

    /// The value of a match that more code follows.
    fn tree(&mut self, expression: Expression) -> Register {
        let (to, outer) = (self.fresh(), self.leaves.len());
        self.branch(expression, to);
        let after = self.here();
        for leaf in self.leaves.drain(outer..) {
            if let Instruction::Jump(Jump::Yield { exit, .. }) = &mut self.program.code[leaf] {
                *exit = after;
            }
        }
        to
    }

    /// Emits an expression as a branch of `tree`: a further switch if it is a match, else a leaf.
    /// A tree is named by its register, as in a [`Switch`].
    fn branch(&mut self, expression: Expression, tree: Register) {
        let operands = self.expressions.operands(expression);
        match *self.expressions.operator(expression) {
            Operator::Constant(value) => self.leaf(Operand(Register::ZERO, value), tree),
            _ if let Some(&register) = self.computed.get(&expression) => {
                self.leaf(Operand(register, Value::EMPTY), tree);
            }
            Operator::Match(.., pool) => self.switch(expression, pool, tree, |emitter, arm| {
                emitter.branch(emitter.arm(expression, arm), tree);
            }),
            Operator::Tuple(pool) => self.tuple_branch(pool, operands, tree),
            _ => {
                let result = self.value(expression);
                self.leaf(Operand(result, Value::EMPTY), tree);
            }
        }
    }

    fn leaf(&mut self, result: Operand, tree: Register) {
        let leaf = if tree == Register::ZERO {
            self.mark_tail_call(result.0);
            Jump::Return { result, procedure: self.procedure }
        } else {
            self.leaves.push(self.program.code.len());
            Jump::Yield { to: tree, result, exit: 0 }
        };
        self.program.code.push(Instruction::Jump(leaf));
    }

    /// Emits the switch of a match, and has `emit` write each [arm](Self::arm). An arm may be
    /// skipped, so nothing after it uses its registers.
    fn switch(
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
        let (subject, element) = (self.value(operands[0]), self.fresh());
        self.elements.insert(*binder, element);
        let (switch, otherwise) = (SwitchId::new(self.program.switches.len()), self.here() + 1);
        let lowest = cases.first().map_or(Tag::NOTHING, |case| case.0);
        let targets = vec![otherwise; cases.last().map_or(0, |it| it.0.0 - lowest.0 + 1) as usize];
        self.program.switches.push(Switch { tree, pool, targets, lowest, otherwise });
        let last = (Value::EMPTY, otherwise);
        self.program.code.push(Instruction::Jump(Jump::Switch { subject, element, switch, last }));

        let (known, next_register) = (self.computed.len(), self.next_register);
        let mut starts = vec![0; operands.len()];
        // What comes first serves all other tags. In a match without cases, that is arm 1.
        for (arm, start) in starts.iter_mut().enumerate().skip(usize::from(cases.is_empty())) {
            *start = self.here();
            deep(|| emit(self, arm));
            self.computed.truncate(known);
            self.next_register = next_register;
        }
        let targets = &mut self.program.switches[switch.index()].targets;
        for &(tag, arm) in cases.iter() {
            targets[(tag.0 - lowest.0) as usize] = starts[arm];
        }
    }

    /// A match numbers its arms from 1, which leaves 0 for all other tags.
    fn arm(&self, matching: Expression, arm: usize) -> Expression {
        if arm == 0 { self.empty } else { self.expressions.operands(matching)[arm] }
    }

    fn fresh(&mut self) -> Register {
        self.next_register += 1;
        self.registers = self.registers.max(self.next_register);
        Register(self.next_register - 1)
    }

    fn here(&self) -> u32 {
        narrow(self.program.code.len())
    }
}
