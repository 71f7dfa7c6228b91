//! Runs a program. All of its stacks are on the heap, so calls may nest as deep as memory allows.

mod registers;
mod rounds;

use super::cycles::{Base, Call, Ending};
use super::memo::Memo;
use super::program::{Instruction, Memory, Operation, ProcedureId, Program, Register};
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

/// A running procedure, and the address of its instruction.
#[derive(Clone, Copy)]
struct Cursor {
    base: Base,
    address: usize,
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
        let mut at = self.enter(memo, Cursor { base: 0, address: Program::END }, call);
        while !memo.functions.is_abandoned {
            let frame = Registers::new(&mut self.stack, at.base);
            at.address = run_reads(&mut self.code, memo, frame, self.rounds.tree(), at.address);
            if at.address == Program::END {
                return Ok(Value(self.stack[0]));
            }
            at = self.step(memo, at);
            if memo.is_due() {
                memo.stack_bytes = self.stack.bytes() + self.rounds.bytes() + self.results.bytes();
                memo.check_limits()?;
            }
        }
        Ok(Value::EMPTY)
    }

    /// Carries out an instruction at which [`run_reads`] has stopped.
    #[inline(always)]
    fn step(&mut self, memo: &mut Memo, mut at: Cursor) -> Cursor {
        let mut frame = Registers::new(&mut self.stack, at.base);
        let Instruction { ref operation, to, .. } = self.code[at.address];
        let result = match *operation {
            Operation::Call { procedure, keys, tail_of } => {
                let call = (procedure, keys.map(|key| frame.get(key)));
                match memo.look_up(call, at.base) {
                    Some(result) => result,
                    None => return self.call(memo, at, call, tail_of),
                }
            }
            Operation::Return { result, procedure } => {
                let result = frame.operand(result);
                match self.rounds.after_leaf(memo, &mut frame, Register::ZERO, result) {
                    Next::Arm(address) => return Cursor { address, ..at },
                    Next::Value(result) => match self.leave(memo, &mut at, procedure, result) {
                        Some(result) => result,
                        None => return at,
                    },
                }
            }
            Operation::Yield(result) => {
                let result = frame.operand(result);
                match self.rounds.after_leaf(memo, &mut frame, to, result) {
                    Next::Arm(address) => return Cursor { address, ..at },
                    Next::Value(value) => value,
                }
            }
            Operation::Apply { function, probe } => {
                match memo.apply(frame.value(function), frame.get(probe), at.base) {
                    Ok(result) => result,
                    Err(call) => return self.enter(memo, at, call),
                }
            }
            Operation::Gather { result, pool, again } => {
                self.results.push(frame.value(result));
                let next = frame.get(Register::PROBE) + 1;
                frame.set(Register::PROBE, next);
                let goes_on = next < memo.functions.known_probes(pool);
                return Cursor { address: if goes_on { again as usize } else { at.address + 1 }, ..at };
            }
            Operation::Probe { pool, done } => {
                let has_none = memo.functions.known_probes(pool) == 0;
                return Cursor { address: if has_none { done as usize } else { at.address + 1 }, ..at };
            }
            _ => compute(memo, &mut frame, &mut self.results, operation),
        };
        let mut frame = Registers::new(&mut self.stack, at.base);
        let instruction = &mut self.code[at.address];
        let address = go_on(instruction, memo, &mut frame, result)
            .unwrap_or_else(|| self.rounds.begin(memo, &mut frame, instruction, result));
        Cursor { address, ..at }
    }

    /// Begins a call. A tail call takes over its caller's frame, if nothing else is pending there.
    #[inline(always)]
    fn call(&mut self, memo: &mut Memo, at: Cursor, call: Call, own: Option<ProcedureId>) -> Cursor {
        let is_free = || self.rounds.tree() < at.base && !memo.cycles.is_provisional(at.base);
        let Some(own) = own.filter(|_| is_free()) else { return self.enter(memo, at, call) };
        let mut frame = Registers::new(&mut self.stack, at.base);
        let cell = Cell::Open(memo.cycles.follow((own, frame.keys())));
        memo.tables[call.0.index()].insert(call.1, cell, &mut memo.spare);
        frame.set_keys(call.1);
        Cursor { address: memo.begin(call.0), ..at }
    }

    #[inline(always)]
    fn enter(&mut self, memo: &mut Memo, caller: Cursor, (procedure, keys): Call) -> Cursor {
        if let Memory::Tabled(_) = memo.program.procedures[procedure.index()].memory {
            let cell = Cell::Open(memo.cycles.open());
            memo.tables[procedure.index()].insert(keys, cell, &mut memo.spare);
        }
        let base = caller.base + self.code[caller.address].to.0 as usize + 1;
        self.stack.pad(base + memo.program.registers, 0);
        Registers::new(&mut self.stack, base).begin(keys, caller.address);
        Cursor { base, address: memo.begin(procedure) }
    }

    /// Records the result of the running call, goes back to its caller's instruction, and gives the
    /// result for that. If instead its cycle goes on, it begins the next call of that.
    #[inline(always)]
    fn leave(
        &mut self,
        memo: &mut Memo,
        at: &mut Cursor,
        procedure: ProcedureId,
        mut result: Value,
    ) -> Option<Value> {
        let mut frame = Registers::new(&mut self.stack, at.base);
        let (call, address) = ((procedure, frame.keys()), frame.get(Register::RETURN) as usize);
        let base = at.base - self.code[address].to.0 as usize - 1;
        match (memo.program.procedures[procedure.index()].memory, memo.cycles.is_provisional(at.base)) {
            (Memory::Tabled(_), false) => {
                memo.cycles.close(call, result, &mut memo.tables, &mut memo.spare);
            }
            (Memory::Cached, false) => {
                memo.tables[procedure.index()].insert(call.1, Cell::Settled(result.0), &mut memo.spare);
            }
            (Memory::Cached, true) => memo.cycles.pass_down(at.base, base),
            (Memory::Tabled(pool), true) => match memo.end([at.base, base], call, pool, result) {
                Ending::Return(so_far) => result = so_far,
                Ending::Run((procedure, keys)) => {
                    frame.set_keys(keys);
                    at.address = memo.begin(procedure);
                    return None;
                }
            },
        }
        *at = Cursor { base, address };
        Some(result)
    }
}

/// The inner loop. It runs from `address` for as long as instructions only read what is known, and
/// gives the address of the first that needs more. `unfinished` is as in [`Rounds::tree`].
///
/// It calls nothing, so that all of its state stays in the processor's registers.
#[inline(never)]
fn run_reads(
    code: &mut [Instruction],
    memo: &Memo,
    mut frame: Registers,
    unfinished: usize,
    mut address: usize,
) -> usize {
    let (tables, unfinished) = (&memo.tables[..], unfinished.wrapping_sub(frame.base));
    loop {
        let instruction = &mut code[address];
        let result = match instruction.operation {
            Operation::Call { procedure, keys: [row, column], .. } => {
                tables[procedure.index()].settled([frame.get(row), frame.get(column)])
            }
            Operation::Yield(result) if instruction.to.0 as usize != unfinished => {
                Some(frame.operand(result))
            }
            Operation::Child { of, index } => memo.values.get_child(frame.value(of), index as usize),
            Operation::Component { pool, of, index } => {
                Some(Value(memo.pools[pool.index()].component(frame.get(of), index as usize)))
            }
            Operation::Apply { function, probe } => {
                memo.values.get_child(frame.value(function), frame.get(probe) as usize)
            }
            _ => None,
        };
        match result.and_then(|result| go_on(instruction, memo, &mut frame, result)) {
            Some(next) => address = next,
            None => return address,
        }
    }
}

/// Puts an instruction's result in its register, and gives the address of the next instruction.
/// There is none if it switches on several elements.
#[inline(always)]
fn go_on(
    instruction: &mut Instruction,
    memo: &Memo,
    frame: &mut Registers,
    result: Value,
) -> Option<usize> {
    frame.set(instruction.to, result.0);
    if let Some(branch) = &mut instruction.branch {
        if result != branch.last {
            let tag = Some(memo.values.tag(result)).filter(|tag| !tag.has_several())?;
            instruction.next = memo.program.switches[branch.switch.index()].target(tag);
            branch.last = result;
        }
        frame.set(branch.element, result.0);
    }
    Some(instruction.next as usize)
}

/// The result of an operation that neither calls nor jumps.
#[inline(never)]
fn compute(
    memo: &mut Memo,
    frame: &mut Registers,
    results: &mut Buffer<Value>,
    operation: &Operation,
) -> Value {
    match *operation {
        Operation::Child { of, index } => memo.values.child(frame.value(of), index as usize),
        Operation::Component { pool, of, index } => {
            Value(memo.pools[pool.index()].component(frame.get(of), index as usize))
        }
        Operation::Tuple { pool, start } => {
            let components = &memo.program.operands[start as usize..];
            Value(memo.tuple(pool, |index| frame.get(components[index].1)))
        }
        Operation::Replace { pool, of, start, end } => {
            let changes = memo.program.operands[start as usize..end as usize].iter();
            let changes = changes.map(|&(index, with)| (index, frame.get(with)));
            Value(memo.replaced(pool, frame.get(of), changes))
        }
        Operation::Function { body, pool } => {
            let [captured, probes] = frame.keys();
            frame.set(Register::PROBE, 0);
            let start = results.len() - probes as usize;
            let function = memo.function((body, captured), pool, &results[start..]);
            results.truncate(start);
            function
        }
        Operation::Word => memo.word,
        Operation::Pair(sides) => memo.values.intern(Head::Pair, &sides.map(|it| frame.value(it))),
        Operation::Union([left, right], pool) => memo.join(pool, frame.value(left), frame.value(right)),
        _ => unreachable!("{operation:?} is carried out before"),
    }
}
