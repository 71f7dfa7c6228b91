//! Runs a program. All of its stacks are on the heap, so calls may nest as deep as memory allows.

mod registers;
mod rounds;

use super::cycles::{Base, Call, Ending};
use super::memo::Memo;
use super::program::{Instruction, Memory, Program, Register};
use super::store::{Buffer, Cell, Head, Value};
use crate::GaveUp;
use registers::Registers;
use rounds::{Next, Rounds};

#[derive(Debug, Default)]
pub(super) struct Interpreter {
    /// A copy, since switches remember where they went.
    code: Vec<Instruction>,
    /// The registers of all running procedures. Those of a call begin after its result's.
    stack: Buffer<u32>,
    rounds: Rounds,
    /// The results gathered for functions that are being made.
    results: Buffer<Value>,
}

/// A procedure, and the address at which it goes on.
type Cursor = (Base, u32);

/// Why the running procedure cannot go on by itself.
enum Stop {
    /// It needs the result of a call that no table has, in this register.
    Call(Call, Register),
    /// It has the result of this call.
    Follow(Call, Call),
    Return(Call, Value),
    /// It is time to look at the limits.
    Pause,
    End,
}

impl Interpreter {
    pub(super) fn new(program: &Program) -> Self {
        Self { code: program.code.clone(), ..Self::default() }
    }

    /// The final result of a call.
    pub(super) fn run(&mut self, memo: &mut Memo, call: Call) -> Result<Value, GaveUp> {
        match memo.tables[call.0.index()].get(call.1) {
            _ if memo.functions.is_abandoned => return Ok(Value::EMPTY),
            Cell::Settled(result) => return Ok(Value(result)),
            _ => {}
        }
        let mut at = self.enter(memo, (0, Program::END), call, Register(0));
        while !memo.functions.is_abandoned {
            at = match self.advance(memo, &mut at) {
                Stop::Call(call, to) => self.enter(memo, at, call, to),
                Stop::Follow(own, call) => self.follow(memo, at.0, own, call),
                Stop::Return(call, result) => self.leave(memo, at.0, call, result),
                Stop::Pause => at,
                Stop::End => return Ok(Value(self.stack[0])),
            };
            if memo.is_due() {
                memo.stack_bytes = self.stack.bytes() + self.rounds.bytes() + self.results.bytes();
                memo.check_limits()?;
            }
        }
        Ok(Value::EMPTY)
    }

    /// Carries out instructions for as long as they stay within one procedure.
    #[inline(always)]
    fn advance(&mut self, memo: &mut Memo, (base, address): &mut Cursor) -> Stop {
        let Self { code, stack, rounds, results } = self;
        let (code, mut frame) = (&mut code[..], Registers::new(stack, *base));
        loop {
            let instruction = &mut code[*address as usize];
            *address += 1;
            let (to, result) = match *instruction {
                Instruction::Call { to, procedure, keys, tail_of } => {
                    let call = (procedure, keys.map(|key| frame.get(key)));
                    match (memo.tables[procedure.index()].get(call.1), tail_of) {
                        (Cell::Settled(result), _) => (to, result),
                        (Cell::Open(place), _) => (to, memo.cycles.read(frame.base, place).0),
                        (Cell::Unknown, Some(own))
                            if !rounds.has_any(&frame) && !memo.cycles.is_provisional(*base) =>
                        {
                            return Stop::Follow((own, frame.keys()), call);
                        }
                        (Cell::Unknown, _) => return Stop::Call(call, to),
                    }
                }
                Instruction::Switch { subject, element, switch, ref mut last } => {
                    let subject = frame.value(subject);
                    if subject != last.0 {
                        let tag = memo.values.tag(subject);
                        if tag.has_several() {
                            *address = rounds.begin(memo, &mut frame, switch, subject);
                            continue;
                        }
                        *last = (subject, memo.program.switches[switch.index()].target(tag));
                    }
                    *address = last.1;
                    (element, subject.0)
                }
                Instruction::Yield { to, result, exit } => {
                    let result = frame.operand(result);
                    match rounds.after_leaf(memo, &mut frame, to, result) {
                        Next::Arm(arm) => {
                            *address = arm;
                            if memo.is_due() {
                                return Stop::Pause;
                            }
                            continue;
                        }
                        Next::Value(value) => {
                            *address = exit;
                            (to, value.0)
                        }
                    }
                }
                Instruction::Return { result, procedure } => {
                    let result = frame.operand(result);
                    match rounds.after_leaf(memo, &mut frame, Register::ZERO, result) {
                        Next::Arm(arm) => {
                            *address = arm;
                            if memo.is_due() {
                                return Stop::Pause;
                            }
                            continue;
                        }
                        Next::Value(value) => return Stop::Return((procedure, frame.keys()), value),
                    }
                }
                Instruction::Child { to, of, index } => {
                    (to, memo.values.child(frame.value(of), index as usize).0)
                }
                Instruction::Component { to, pool, of, index } => {
                    (to, memo.pools[pool.index()].component(frame.get(of), index as usize))
                }
                Instruction::Tuple { to, pool, start } => {
                    let components = &memo.program.operands[start as usize..];
                    (to, memo.tuple(pool, |index| frame.get(components[index].1)))
                }
                Instruction::Replace { to, pool, of, start, end } => {
                    let changes = memo.program.operands[start as usize..end as usize].iter();
                    let changes = changes.map(|&(index, with)| (index, frame.get(with)));
                    (to, memo.replaced(pool, frame.get(of), changes))
                }
                Instruction::Apply { to, function, probe } => {
                    let (function, probe) = (frame.value(function), frame.get(probe));
                    if let Some(result) = memo.values.get_child(function, probe as usize) {
                        (to, result.0)
                    } else if let Some(call) = memo.functions.call_through(function, probe) {
                        match memo.tables[call.0.index()].get(call.1) {
                            Cell::Settled(result) => (to, result),
                            Cell::Open(place) => (to, memo.cycles.read(frame.base, place).0),
                            Cell::Unknown => return Stop::Call(call, to),
                        }
                    } else {
                        (to, Value::EMPTY.0)
                    }
                }
                Instruction::Probe { pool, done } => {
                    if memo.functions.known_probes(pool) == 0 {
                        *address = done;
                    }
                    continue;
                }
                Instruction::Gather { result, pool, again } => {
                    results.push(frame.value(result));
                    let next = frame.get(Register::PROBE) + 1;
                    if next < memo.functions.known_probes(pool) {
                        *address = again;
                    }
                    (Register::PROBE, next)
                }
                Instruction::Function { to, body, pool } => {
                    let [captured, probes] = frame.keys();
                    let start = results.len() - probes as usize;
                    let function = memo.function((body, captured), pool, &results[start..]);
                    results.truncate(start);
                    frame.set(Register::PROBE, 0);
                    (to, function.0)
                }
                Instruction::Word { to } => (to, memo.word.0),
                Instruction::Pair { to, sides } => {
                    (to, memo.values.intern(Head::Pair, &sides.map(|it| frame.value(it))).0)
                }
                Instruction::Union { to, sets: [left, right], pool } => {
                    (to, memo.join(pool, frame.value(left), frame.value(right)).0)
                }
                Instruction::End => return Stop::End,
            };
            frame.set(to, result);
        }
    }

    /// Begins a call, whose result is to go to this register of its caller.
    #[inline(always)]
    fn enter(&mut self, memo: &mut Memo, caller: Cursor, call: Call, to: Register) -> Cursor {
        let (procedure, [key, second_key]) = call;
        if let Memory::Tabled(_) = memo.program.procedures[procedure.index()].memory {
            let cell = Cell::Open(memo.cycles.open());
            memo.tables[procedure.index()].insert(call.1, cell, &mut memo.spare);
        }
        let base = caller.0 + to.0 as usize + 1;
        self.stack.pad(base + memo.program.registers, 0);
        self.stack[base..][..5].copy_from_slice(&[key, second_key, 0, caller.1, to.0]);
        (base, memo.begin(procedure))
    }

    /// Goes on with a tail call in the frame of its caller.
    #[inline(always)]
    fn follow(&mut self, memo: &mut Memo, base: Base, own: Call, call: Call) -> Cursor {
        let cell = Cell::Open(memo.cycles.follow(own));
        memo.tables[call.0.index()].insert(call.1, cell, &mut memo.spare);
        Registers::new(&mut self.stack, base).set_keys(call.1);
        (base, memo.begin(call.0))
    }

    /// Records the result of the running call and returns to its caller, unless its cycle goes on.
    #[inline(always)]
    fn leave(&mut self, memo: &mut Memo, base: Base, call: Call, mut result: Value) -> Cursor {
        let mut frame = Registers::new(&mut self.stack, base);
        let caller = (base - frame.get(Register::RESULT) as usize - 1, frame.get(Register::RETURN));
        let memory = memo.program.procedures[call.0.index()].memory;
        match (memory, memo.cycles.is_provisional(base)) {
            (Memory::Tabled(_), false) => {
                memo.cycles.close(call, result, &mut memo.tables, &mut memo.spare);
            }
            (Memory::Cached, false) => {
                let cell = Cell::Settled(result.0);
                memo.tables[call.0.index()].insert(call.1, cell, &mut memo.spare);
            }
            (Memory::Cached, true) => memo.cycles.pass_down(base, caller.0),
            (Memory::Tabled(pool), true) => match memo.end([base, caller.0], call, pool, result) {
                Ending::Return(so_far) => result = so_far,
                Ending::Run((procedure, keys)) => {
                    frame.set_keys(keys);
                    return (base, memo.begin(procedure));
                }
            },
        }
        self.stack[base - 1] = result.0;
        caller
    }
}
