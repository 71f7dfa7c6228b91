//! From expressions to instructions. What every path has computed already is not computed again.

use super::expression::{Binder, Expression, Expressions, Operator};
use super::{Draft, Instruction, Procedure, ProcedureId, Program, Register, Switch};
use crate::engine::tabled::store::{Tag, Value};
use crate::support::{Map, deep, narrow};

pub(super) fn emit(draft: Draft) -> Program {
    let Draft { expressions, definitions, pools, entries, .. } = draft;
    let mut program = Program { pools, entries, ..Program::default() };
    for (index, definition) in definitions.iter().enumerate() {
        let start = program.code.len();
        let mut emitter = Emitter {
            expressions: &expressions,
            program: &mut program,
            computed: Map::default(),
            history: Vec::new(),
            elements: Map::default(),
            next_register: Register::ZERO.0 + 1,
            registers: Register::ZERO.0 + 1,
        };
        let result = emitter.value(definition.body);
        let registers = emitter.registers as usize;
        program.code.push(Instruction::Return { result, procedure: ProcedureId::new(index) });
        program.procedures.push(Procedure { start, registers, memory: definition.memory });
    }
    program
}

struct Emitter<'a> {
    expressions: &'a Expressions,
    program: &'a mut Program,
    /// The expressions whose values are in registers on every path to this point.
    computed: Map<Expression, Register>,
    /// The keys of `computed` in order, so that leaving an arm can forget what it added.
    history: Vec<Expression>,
    elements: Map<Binder, Register>,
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
            Operator::Match(binder, ref cases) => return self.switch(binder, cases, operands),
            _ => {}
        }
        let from: Vec<_> = operands.iter().map(|&operand| self.value(operand)).collect();
        let to = self.fresh();
        let instruction = match *operator {
            Operator::Constant(value) => Instruction::Constant { to, value },
            Operator::Child(index) => Instruction::Child { to, of: from[0], index: narrow(index) },
            Operator::Pair => Instruction::Pair { to, components: [from[0], from[1]] },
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
                    Instruction::Copy { to: probe, from: Register::ZERO },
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

    /// `operands` are the subject and the arms, and `cases` maps tags to arms.
    fn switch(
        &mut self,
        binder: Binder,
        cases: &[(Tag, usize)],
        operands: &[Expression],
    ) -> Register {
        let (Some(&(Tag(lowest), _)), Some(&(Tag(highest), _))) = (cases.first(), cases.last())
        else {
            return Register::ZERO;
        };
        let subject = self.value(operands[0]);
        let (to, element) = (self.fresh(), self.fresh());
        self.elements.insert(binder, element);
        let (switch, table, count) =
            (self.here(), self.program.targets.len(), highest - lowest + 1);
        self.program.targets.resize(table + count as usize + 1, 0);
        let jump = Switch { subject, element, table: narrow(table), lowest, cases: count };
        self.program.code.push(Instruction::Switch(jump));

        // Arm 0 is for the tags that no rule matches.
        let (mut starts, mut ends) = (Vec::new(), Vec::new());
        for arm in [None].into_iter().chain(operands[1..].iter().map(Some)) {
            starts.push(self.here());
            let from = arm.map_or(Register::ZERO, |&arm| self.conditionally(arm));
            ends.push(self.program.code.len());
            self.program.code.push(Instruction::EndArm {
                to,
                from,
                subject,
                element,
                switch,
                exit: 0,
            });
        }
        let after = self.here();
        for end in ends {
            if let Instruction::EndArm { exit, .. } = &mut self.program.code[end] {
                *exit = after;
            }
        }
        let targets = &mut self.program.targets[table..][..=count as usize];
        targets.fill(starts[0]);
        for &(Tag(tag), arm) in cases {
            targets[(tag - lowest) as usize] = starts[arm];
        }
        to
    }

    /// As [`Emitter::value`], for code that may be skipped: nothing after it can use its registers.
    fn conditionally(&mut self, expression: Expression) -> Register {
        let (known, next_register) = (self.history.len(), self.next_register);
        let result = self.value(expression);
        for forgotten in self.history.drain(known..) {
            self.computed.remove(&forgotten);
        }
        self.next_register = next_register;
        result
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
