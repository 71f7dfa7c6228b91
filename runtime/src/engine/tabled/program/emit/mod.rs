//! From expressions to instructions. What every path has computed already is not computed again.

mod tuples;

use std::ops::Range;

use super::expression::{Binder, Cases, Expression, Expressions, Operator};
use super::{
    Compute, Definition, Draft, Instruction, Jump, Key, Memory, Operand, PoolId, Procedure,
    ProcedureId, Program, Register, Switch, SwitchId,
};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::{Map, deep, narrow};

pub(super) fn emit(draft: Draft, keys: Vec<[Key; 2]>) -> Program {
    let Draft { mut expressions, definitions, pools, entries, .. } = draft;
    let empty = expressions.constant(Value::EMPTY);
    let mut program = Program { pools, entries, keys, ..Program::default() };
    for (index, definition) in definitions.iter().enumerate() {
        let start = program.code.len();
        let mut emitter = Emitter {
            expressions: &expressions,
            empty,
            program: &mut program,
            definitions: &definitions,
            computed: Map::default(),
            history: Vec::new(),
            elements: Map::default(),
            leaves: Vec::new(),
            next_register: Register::ZERO.0 + 1,
            registers: Register::ZERO.0 + 1,
        };
        emitter.branch(definition.body, Tree::Result(ProcedureId::new(index)));
        let registers = emitter.registers as usize;
        let Definition { memory, pool, captures_functions, .. } = *definition;
        program.procedures.push(Procedure { start, registers, memory, pool, captures_functions });
    }
    program
}

/// Where the leaves of a tree of switches deliver.
#[derive(Clone, Copy)]
enum Tree {
    Result(ProcedureId),
    Into(Register),
}

struct Emitter<'a> {
    expressions: &'a Expressions,
    /// The expression ∅.
    empty: Expression,
    program: &'a mut Program,
    definitions: &'a [Definition],
    /// The expressions whose values are in registers on every path to this point.
    computed: Map<Expression, Register>,
    /// The keys of `computed` in order, so that leaving an arm can forget what it added.
    history: Vec<Expression>,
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
        self.history.push(expression);
        register
    }

    fn compute(&mut self, expression: Expression) -> Register {
        let operator = self.expressions.operator(expression);
        let operands = self.expressions.operands(expression);
        match *operator {
            Operator::Constant(Value::EMPTY) => return Register::ZERO,
            Operator::Parameter(index) => return Register::KEYS[index],
            Operator::Element(binder) => return self.elements[&binder],
            Operator::Match(..) => return self.tree(expression),
            Operator::Tuple(pool) if self.has_shared_test(pool, operands) => {
                return self.tree(expression);
            }
            Operator::Tuple(pool) => return self.tuple(pool, operands),
            _ => {}
        }
        let from: Vec<_> = operands.iter().map(|&operand| self.value(operand)).collect();
        let to = self.fresh();
        let instruction = match *operator {
            Operator::Constant(value) => return self.load(to, value),
            Operator::Call(procedure) => {
                Instruction::Call { to, procedure, keys: [from[0], from[1]], is_tail: false }
            }
            Operator::Child(index) => {
                Instruction::Compute(Compute::Child { to, of: from[0], index: narrow(index) })
            }
            Operator::Component(pool, index) => Instruction::Compute(Compute::Component {
                to,
                pool,
                of: from[0],
                index: narrow(index),
            }),
            Operator::Apply => {
                Instruction::Compute(Compute::Apply { to, function: from[0], probe: from[1] })
            }
            Operator::Word => Instruction::Compute(Compute::Word { to }),
            Operator::Pair => {
                Instruction::Compute(Compute::Pair { to, components: [from[0], from[1]] })
            }
            Operator::Union(pool) => {
                let mut so_far = from[0];
                for &set in &from[2..] {
                    self.program.code.push(Instruction::Compute(Compute::Union {
                        to,
                        sets: [so_far, set],
                        pool,
                    }));
                    so_far = to;
                }
                Instruction::Compute(Compute::Union { to, sets: [so_far, from[1]], pool })
            }
            Operator::Tabulate(body, pool) => {
                let probe = self.fresh();
                self.load(probe, Value::EMPTY);
                Instruction::Compute(Compute::Function { to, body, captured: from[0], probe, pool })
            }
            _ => unreachable!("{operator:?} is handled above, or replaced when keys are assigned"),
        };
        self.program.code.push(instruction);
        to
    }

    /// A constant is a tree of one leaf.
    fn load(&mut self, to: Register, value: Value) -> Register {
        let (result, exit) = (Operand(Register::ZERO, value), self.here() + 1);
        self.program.code.push(Instruction::Jump(Jump::Yield { to, result, exit }));
        to
    }

    /// Marks the last instruction as a tail call if it is one, given that `result` is returned next.
    fn mark_tail_call(&mut self, caller: ProcedureId, result: Register) {
        let is_tabled = |it: ProcedureId| self.definitions[it.index()].memory == Memory::Tabled;
        if let Some(Instruction::Call { to, procedure, is_tail, .. }) = self.program.code.last_mut()
        {
            *is_tail = *to == result && is_tabled(caller) && is_tabled(*procedure);
        }
    }

    /// The value of a match that more code follows.
    fn tree(&mut self, expression: Expression) -> Register {
        let (to, outer) = (self.fresh(), self.leaves.len());
        self.branch(expression, Tree::Into(to));
        let after = self.here();
        for leaf in self.leaves.drain(outer..) {
            if let Instruction::Jump(Jump::Yield { exit, .. }) = &mut self.program.code[leaf] {
                *exit = after;
            }
        }
        to
    }

    /// Emits an expression as a branch of `tree`: a further switch if it is a match, else a leaf.
    fn branch(&mut self, expression: Expression, tree: Tree) {
        let operands = self.expressions.operands(expression);
        match *self.expressions.operator(expression) {
            Operator::Constant(value) => self.leaf(Operand(Register::ZERO, value), tree),
            _ if let Some(&register) = self.computed.get(&expression) => {
                self.leaf(Operand(register, Value::EMPTY), tree);
            }
            Operator::Match(binder, ref cases, pool) => {
                let (switch, element) = self.switch(operands[0], cases, pool, tree);
                self.elements.insert(binder, element);
                if !cases.is_empty() {
                    self.leaf(Operand(Register::ZERO, Value::EMPTY), tree);
                }
                self.arms(switch, cases, 1..operands.len(), |it, arm| {
                    it.branch(operands[arm], tree)
                });
            }
            Operator::Tuple(pool) => self.tuple_branch(pool, operands, tree),
            _ => {
                let result = self.value(expression);
                self.leaf(Operand(result, Value::EMPTY), tree);
            }
        }
    }

    fn leaf(&mut self, result: Operand, tree: Tree) {
        if let Tree::Result(procedure) = tree {
            self.mark_tail_call(procedure, result.0);
        }
        let address = self.program.code.len();
        self.program.code.push(match tree {
            Tree::Result(procedure) => Instruction::Jump(Jump::Return { result, procedure }),
            Tree::Into(to) => {
                self.leaves.push(address);
                Instruction::Jump(Jump::Yield { to, result, exit: 0 })
            }
        });
    }

    /// Emits a switch, and gives the register of its element. What follows serves all other tags.
    fn switch(
        &mut self,
        subject: Expression,
        cases: &Cases,
        pool: Option<PoolId>,
        tree: Tree,
    ) -> (SwitchId, Register) {
        let (subject, element) = (self.value(subject), self.fresh());
        let (switch, otherwise) = (SwitchId::new(self.program.switches.len()), self.here() + 1);
        let lowest = cases.first().map_or(Tag::NOTHING, |case| case.0);
        let targets = vec![otherwise; cases.last().map_or(0, |it| it.0.0 - lowest.0 + 1) as usize];
        let register = if let Tree::Into(to) = tree { to } else { Register::ZERO };
        self.program.switches.push(Switch { tree: register, pool, targets, lowest, otherwise });
        let last = (Value::EMPTY, otherwise);
        self.program.code.push(Instruction::Jump(Jump::Switch { subject, element, switch, last }));
        (switch, element)
    }

    /// Emits the arms of a switch. Each may be skipped, so nothing after it uses its registers.
    fn arms(
        &mut self,
        switch: SwitchId,
        cases: &Cases,
        arms: Range<usize>,
        emit: impl Fn(&mut Self, usize),
    ) {
        let (known, next_register) = (self.history.len(), self.next_register);
        let mut starts = vec![0; arms.end];
        for arm in arms {
            starts[arm] = self.here();
            deep(|| emit(self, arm));
            for forgotten in self.history.drain(known..) {
                self.computed.remove(&forgotten);
            }
            self.next_register = next_register;
        }
        let Switch { targets, lowest, .. } = &mut self.program.switches[switch.index()];
        for &(tag, arm) in cases.iter() {
            targets[(tag.0 - lowest.0) as usize] = starts[arm];
        }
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
