//! From expressions to instructions. What every path has computed already is not computed again.

mod tuples;

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::expression::{Binder, Expression, Expressions, Operator};
use super::{
    Definition, Draft, Instruction, Key, Memory, Operand, PoolId, Procedure,
    ProcedureId, Program, Register, Switch, SwitchId,
};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::{Map, deep, narrow};

pub(super) fn emit(draft: Draft, keys: Vec<[Key; 2]>) -> Program {
    let Draft { mut expressions, mut definitions, pools, entries, .. } = draft;
    let empty = expressions.constant(Value::EMPTY);
    let mut program = Program { pools, entries, keys, ..Program::default() };
    program.code.push(Instruction::End);
    program.registers = Register::FIRST_FREE.0 as usize;
    let mut caches = Map::default();
    while let Some(definition) = definitions.get(program.procedures.len()) {
        let Definition { body, memory, captures_functions, .. } = *definition;
        let start = narrow(program.code.len());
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
            _ => self.operation(operator, operands),
        }
    }

    /// Computes each operand by itself, and then the operator's result.
    fn operation(&mut self, operator: &Operator, operands: &[Expression]) -> Register {
        let from: Vec<_> = operands.iter().map(|&operand| self.value(operand)).collect();
        let to = self.fresh();
        let instruction = match *operator {
            Operator::Constant(value) => return self.load(to, value),
            Operator::Call(procedure) => return self.call(to, procedure, [from[0], from[1]]),
            Operator::Cached(body) => {
                let procedure = *self.caches.entry(body).or_insert_with(|| {
                    self.definitions.push(Definition::new(vec![false], body, Memory::Cached));
                    ProcedureId::new(self.definitions.len() - 1)
                });
                return self.call(to, procedure, [from[0], Register::ZERO]);
            }
            Operator::Child(index) => Instruction::Child { to, of: from[0], index: narrow(index) },
            Operator::Component(pool, index) => {
                Instruction::Component { to, pool, of: from[0], index: narrow(index) }
            }
            Operator::Apply => Instruction::Apply { to, function: from[0], probe: from[1] },
            Operator::Word => Instruction::Word { to },
            Operator::Pair => Instruction::Pair { to, sides: [from[0], from[1]] },
            Operator::Union(pool) => {
                let mut so_far = from[0];
                for &set in &from[2..] {
                    self.program.code.push(Instruction::Union { to, sets: [so_far, set], pool });
                    so_far = to;
                }
                Instruction::Union { to, sets: [so_far, from[1]], pool }
            }
            _ => unreachable!("{operator:?} is handled above, or replaced when keys are assigned"),
        };
        self.program.code.push(instruction);
        to
    }

    /// Makes a function, by a loop over the probes that has a copy of the code of `body`. This is a
    /// whole procedure, whose key is what the function captures.
    fn tabulate(&mut self, body: ProcedureId, pool: PoolId) -> Register {
        let (expressions, result) = (self.expressions, self.definitions[body.index()].body);
        for part in expressions.parts(result) {
            if let (Operator::Component(..), &[of]) =
                (expressions.operator(part), expressions.operands(part))
                && *expressions.operator(of) == Operator::Parameter(0)
            {
                self.value(part);
            }
        }
        let (before, again) = (self.program.code.len(), self.here() + 1);
        self.program.code.push(Instruction::End);
        let result = self.value(result);
        self.program.code.push(Instruction::Gather { result, pool, again });
        self.program.code[before] = Instruction::Probe { pool, done: self.here() };
        let to = self.fresh();
        self.program.code.push(Instruction::Function { to, body, pool });
        to
    }

    fn call(&mut self, to: Register, procedure: ProcedureId, keys: [Register; 2]) -> Register {
        self.program.code.push(Instruction::Call { to, procedure, keys, tail_of: None });
        to
    }

    /// A constant is a tree of one leaf.
    fn load(&mut self, to: Register, value: Value) -> Register {
        let (result, exit) = (Operand(Register::ZERO, value), self.here() + 1);
        self.program.code.push(Instruction::Yield { to, result, exit });
        to
    }

    /// Marks the last instruction as a tail call if it is one, given that `result` is returned next.
    fn mark_tail_call(&mut self, result: Register) {
        let is_tabled = |it: ProcedureId| self.definitions[it.index()].memory != Memory::Cached;
        if let Some(Instruction::Call { to, procedure, tail_of, .. }) = self.program.code.last_mut()
        {
            let is_tail = *to == result && is_tabled(self.procedure) && is_tabled(*procedure);
            *tail_of = is_tail.then_some(self.procedure);
        }
    }

    /// The value of a match that more code follows.
    fn tree(&mut self, expression: Expression) -> Register {
        let (to, outer) = (self.fresh(), self.leaves.len());
        self.branch(expression, to);
        let after = self.here();
        for leaf in self.leaves.drain(outer..) {
            if let Instruction::Yield { exit, .. } = &mut self.program.code[leaf] {
                *exit = after;
            }
        }
        to
    }

    /// Emits an expression as a branch of `tree`: a further switch if it is a match, else a leaf.
    /// A tree is named by its register, as in a [`Switch`].
    fn branch(&mut self, expression: Expression, tree: Register) {
        let operands = self.expressions.operands(expression);
        let is_new = !self.computed.contains_key(&expression);
        match *self.expressions.operator(expression) {
            Operator::Constant(value) => self.leaf(Operand(Register::ZERO, value), tree),
            Operator::Match(.., pool) if is_new => self.switch(expression, pool, tree, |emitter, arm| {
                emitter.branch(emitter.arm(expression, arm), tree);
            }),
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
            Instruction::Return { result, procedure: self.procedure }
        } else {
            self.leaves.push(self.program.code.len());
            Instruction::Yield { to: tree, result, exit: 0 }
        };
        self.program.code.push(leaf);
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
        let lowest = cases.first().map_or(Tag::EMPTY, |case| case.0);
        let targets = vec![otherwise; cases.last().map_or(0, |it| it.0.0 - lowest.0 + 1) as usize];
        self.program.switches.push(Switch { tree, pool, element, context: Vec::new(), targets, lowest, otherwise });
        let last = (Value::EMPTY, otherwise);
        self.program.code.push(Instruction::Switch { subject, element, switch, last });

        let (known, read, next_register) = (self.computed.len(), self.read.len(), self.next_register);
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

    /// A match numbers its arms from 1, which leaves 0 for all other tags.
    fn arm(&self, matching: Expression, arm: usize) -> Expression {
        if arm == 0 { self.empty } else { self.expressions.operands(matching)[arm] }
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
