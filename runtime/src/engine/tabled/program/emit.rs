//! From expressions to instructions. What every path has computed already is not computed again.

use std::cell::Cell;

use super::expression::{Binder, Expression, Expressions, Operator};
use super::{
    Draft, Instruction, Operand, Procedure, ProcedureId, Program, Register, Switch, SwitchId,
};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::{Map, deep, narrow};

/// The procedures from `first_cache` on have one key.
pub(super) fn emit(draft: Draft, first_cache: usize) -> Program {
    let Draft { expressions, definitions, pools, entries, .. } = draft;
    let mut program = Program { pools, entries, ..Program::default() };
    for (index, definition) in definitions.iter().enumerate() {
        let start = program.code.len();
        let mut emitter = Emitter {
            expressions: &expressions,
            program: &mut program,
            first_cache,
            computed: Map::default(),
            history: Vec::new(),
            elements: Map::default(),
            leaves: Vec::new(),
            next_register: Register::ZERO.0 + 1,
            registers: Register::ZERO.0 + 1,
        };
        emitter.branch(definition.body, Tree::Result(ProcedureId::new(index)));
        let registers = emitter.registers as usize;
        program.procedures.push(Procedure { start, registers, memory: definition.memory });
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
    program: &'a mut Program,
    first_cache: usize,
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
            _ => {}
        }
        let from: Vec<_> = operands.iter().map(|&operand| self.value(operand)).collect();
        let to = self.fresh();
        let instruction = match *operator {
            Operator::Constant(value) => Instruction::Constant { to, value },
            Operator::Child(index) => Instruction::Child { to, of: from[0], index: narrow(index) },
            Operator::Pair => Instruction::Pair { to, components: [from[0], from[1]] },
            Operator::Call(procedure) if procedure.index() >= self.first_cache => {
                Instruction::Recall { to, procedure, key: from[0] }
            }
            Operator::Call(procedure) => {
                Instruction::Call { to, procedure, keys: [from[0], from[1]] }
            }
            Operator::Apply => Instruction::Apply { to, function: from[0], probe: from[1] },
            Operator::Component(pool, index) => {
                Instruction::Component { to, pool, of: from[0], index: narrow(index) }
            }
            Operator::Tuple(pool) => {
                let start = narrow(self.program.operands.len());
                self.program.operands.extend(&from);
                Instruction::Tuple { to, pool, start, end: narrow(self.program.operands.len()) }
            }
            Operator::Union => {
                let mut so_far = from[0];
                for &set in &from[2..] {
                    self.program.code.push(Instruction::Union { to, sets: [so_far, set] });
                    so_far = to;
                }
                Instruction::Union { to, sets: [so_far, from[1]] }
            }
            Operator::Tabulate(body, pool) => {
                let (captured, probe, result) = (from[0], self.fresh(), self.fresh());
                self.program.code.extend([
                    Instruction::Constant { to: probe, value: Value::EMPTY },
                    Instruction::Tabulate { to, body, captured, pool, probe },
                    Instruction::Call { to: result, procedure: body, keys: [captured, probe] },
                ]);
                Instruction::Collect { result, probe }
            }
            _ => unreachable!("{operator:?} is handled above, or replaced when keys are assigned"),
        };
        self.program.code.push(instruction);
        to
    }

    /// The value of a match that more code follows.
    fn tree(&mut self, expression: Expression) -> Register {
        let (to, outer) = (self.fresh(), self.leaves.len());
        self.branch(expression, Tree::Into(to));
        let after = self.here();
        for leaf in self.leaves.drain(outer..) {
            if let Instruction::Yield { exit, .. } = &mut self.program.code[leaf] {
                *exit = after;
            }
        }
        to
    }

    /// Emits an expression as a branch of `tree`: a further switch if it is a match, else a leaf.
    fn branch(&mut self, expression: Expression, tree: Tree) {
        let result = match *self.expressions.operator(expression) {
            Operator::Match(binder, ref cases) if !self.computed.contains_key(&expression) => {
                let operands = self.expressions.operands(expression);
                return deep(|| self.switch(binder, cases, operands, tree));
            }
            Operator::Constant(value) => Operand(Register::ZERO, value),
            _ => Operand(self.value(expression), Value::EMPTY),
        };
        self.leaf(result, tree);
    }

    fn leaf(&mut self, result: Operand, tree: Tree) {
        let address = self.program.code.len();
        self.program.code.push(match tree {
            Tree::Result(procedure) => Instruction::Return { result, procedure },
            Tree::Into(to) => {
                self.leaves.push(address);
                Instruction::Yield { to, result, exit: 0 }
            }
        });
    }

    /// `operands` are the subject and the arms, and `cases` maps tags to arms.
    fn switch(
        &mut self,
        binder: Binder,
        cases: &[(Tag, usize)],
        operands: &[Expression],
        tree: Tree,
    ) {
        let nothing = Operand(Register::ZERO, Value::EMPTY);
        let (Some(&(lowest, _)), Some(&(highest, _))) = (cases.first(), cases.last()) else {
            return self.leaf(nothing, tree);
        };
        let (subject, element) = (self.value(operands[0]), self.fresh());
        self.elements.insert(binder, element);
        let (switch, otherwise) = (SwitchId::new(self.program.switches.len()), self.here() + 1);
        let targets = vec![otherwise; (highest.0 - lowest.0) as usize + 1];
        let register = if let Tree::Into(to) = tree { to } else { Register::ZERO };
        self.program.switches.push(Switch { tree: register, targets, lowest, otherwise });
        let last = Cell::new((Value::EMPTY, otherwise));
        self.program.code.push(Instruction::Switch { subject, element, switch, last });
        self.leaf(nothing, tree);

        let starts: Vec<_> = operands[1..].iter().map(|&arm| self.arm(arm, tree)).collect();
        let targets = &mut self.program.switches[switch.index()].targets;
        for &(tag, operand) in cases {
            targets[(tag.0 - lowest.0) as usize] = starts[operand - 1];
        }
    }

    /// Emits an arm and gives its address. It may be skipped, so nothing after it uses its registers.
    fn arm(&mut self, expression: Expression, tree: Tree) -> u32 {
        let (start, known, next_register) = (self.here(), self.history.len(), self.next_register);
        self.branch(expression, tree);
        for forgotten in self.history.drain(known..) {
            self.computed.remove(&forgotten);
        }
        self.next_register = next_register;
        start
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
