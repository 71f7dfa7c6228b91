//! Runs a program. All of its stacks are on the heap, so calls may nest as deep as memory allows.
//!
//! [`inner`] carries out the common instructions in their common cases, and this module the rest.

mod inner;
mod registers;
mod rounds;
mod situations;

use super::cycles::{Base, Call, Ending};
use super::memo::Memo;
use super::program::{Instruction, Memory, Operation, Pointwise, Program, Register};
use super::store::{Buffer, Cell, Head, Value};
use crate::GaveUp;
use inner::Stop;
use registers::{Registers, WINDOW};
use rounds::Rounds;

#[derive(Debug, Default)]
pub(super) struct Interpreter {
    /// A copy, since switches remember where they went.
    code: Vec<Instruction>,
    /// The registers of all running procedures. Those of a call begin after its result's.
    stack: Buffer<u32>,
    rounds: Rounds,
    /// The results of the functions that are being made, with room for each known probe.
    results: Buffer<Value>,
    /// The running procedure, and the address of its instruction.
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
            Cell::Settled(result) => return Ok(result),
            _ => {}
        }
        let room = 2 * memo.program.registers.max(WINDOW);
        self.stack.pad(room, 0);
        (self.base, self.address) = (0, Program::END);
        self.enter(memo, call);
        while self.address != Program::END {
            if memo.work.is_due() {
                memo.stack_bytes = self.stack.bytes() + self.rounds.bytes() + self.results.bytes();
                memo.check_limits()?;
            }
            if memo.functions.is_abandoned {
                return Ok(Value::EMPTY);
            }
            self.stack.pad(self.base + room, 0);
            let is_small = memo.program.registers <= WINDOW;
            match if is_small { self.inner::<true>(memo) } else { self.inner::<false>(memo) } {
                Stop::Instruction => self.step(memo),
                Stop::Several(set) => self.begin_round(memo, set),
                Stop::Pause => {}
            }
        }
        Ok(Value(self.stack[0]))
    }

    /// Carries out an instruction at which the inner loop has stopped.
    #[inline(always)]
    fn step(&mut self, memo: &mut Memo) {
        let mut frame: Registers = Registers::new(&mut self.stack, self.base);
        let result = match self.code[self.address].operation {
            Operation::Return { result, procedure, .. }
                if !self.rounds.is_in(&frame, Register::ZERO) =>
            {
                let (call, result) = ((procedure, frame.keys()), frame.operand(result));
                return self.leave_cycle(memo, call, result);
            }
            Operation::Yield(result) | Operation::Return { result, .. } => {
                let result = frame.operand(result);
                self.address = self.rounds.after_leaf(memo, &mut frame, result);
                return;
            }
            Operation::Apply { function, probe } => {
                let call = memo.call_through(frame.value(function), frame.get(probe));
                match call.map(|call| (call, memo.tables[call.0.index()].get(call.1))) {
                    Some((call, Cell::Unknown)) => return self.enter(memo, call),
                    Some((_, Cell::Open(place))) => memo.cycles.read(self.base, place),
                    Some((_, Cell::Settled(result))) => result,
                    None => Value::EMPTY,
                }
            }
            Operation::Probe { pool, done } => {
                let known = memo.functions.known_probes(pool) as usize;
                self.results.pad(self.results.len() + known, Value::EMPTY);
                self.address = if known == 0 { done as usize } else { self.address + 1 };
                return;
            }
            Operation::Function { body, pool, applied } => {
                let [key, probes] = frame.keys();
                frame.set(Register::PROBE, 0);
                let start = self.results.len() - probes as usize;
                let results = &self.results[start..];
                if let Some(function) = applied.filter(|_| !memo.cycles.is_provisional(self.base)) {
                    let captured = memo.pools[memo.program.pools_of(body)[0].index()].values(key);
                    let abstraction = Pointwise { body, function };
                    memo.functions.points.note(
                        &memo.values,
                        abstraction,
                        captured[..].into(),
                        results,
                    );
                }
                memo.work.add_calls(results.len());
                let function =
                    memo.functions.make(memo.program, &mut memo.values, (body, key), pool, results);
                self.results.truncate(start);
                function
            }
            Operation::Recall(abstraction) => {
                self.address += 1;
                let Operation::Tuple { pool, start } = self.code[self.address].operation else {
                    unreachable!("what is captured comes next");
                };
                let components = &memo.program.operands[start as usize..];
                let captured = components[..memo.program.pools[pool.index()].length].iter();
                let captured = captured.map(|component| frame.value(component.1)).collect();
                let [_, probes] = memo.program.pools_of(abstraction.body);
                let recalled =
                    memo.functions.recall(&mut memo.values, abstraction, probes, captured);
                let Some(function) = recalled else { return };
                memo.work.add_calls(1);
                self.address += 1;
                function
            }
            Operation::Tuple { pool, start } => {
                let components = &memo.program.operands[start as usize..];
                Value(memo.tuple(pool, |index| frame.get(components[index].1)))
            }
            Operation::Replace { pool, of, start, end } => {
                let changes = memo.program.operands[start as usize..end as usize].iter();
                let mut components = memo.pools[pool.index()].values(frame.get(of));
                changes.for_each(|&(index, with)| components[index] = frame.value(with));
                Value(memo.tuple_of(pool, &components))
            }
            Operation::Pair(sides) => {
                memo.values.intern(Head::Pair, &sides.map(|it| frame.value(it)))
            }
            Operation::Union([left, right], pool) => {
                memo.join(pool, frame.value(left), frame.value(right))
            }
            Operation::Word => memo.word,
            Operation::End => return,
            other => unreachable!("the inner loop carries out {other:?}"),
        };
        self.go_on(memo, result);
    }

    /// Goes on from the present instruction, which has this result.
    #[inline(always)]
    fn go_on(&mut self, memo: &mut Memo, result: Value) {
        let mut frame: Registers = Registers::new(&mut self.stack, self.base);
        match inner::next(
            &mut self.code[self.address],
            memo.program,
            &memo.values,
            &mut frame,
            result,
        ) {
            Some(address) => self.address = address,
            None => self.begin_round(memo, result),
        }
    }

    #[inline(always)]
    fn begin_round(&mut self, memo: &mut Memo, set: Value) {
        let switch = self.code[self.address].branch.expect("only a switch stops at a set").switch;
        let mut frame = Registers::new(&mut self.stack, self.base);
        self.address = self.rounds.begin(memo, &mut frame, switch, set);
    }

    /// Begins a call whose procedure the present instruction does not name.
    fn enter(&mut self, memo: &mut Memo, (id, keys): Call) {
        let procedure = memo.program.procedures[id.index()];
        if let Memory::Tabled(_) = procedure.memory {
            memo.tables[id.index()].insert(keys, Cell::Open(memo.cycles.open()), &mut memo.spare);
        }
        memo.work.add_calls(1);
        self.base += self.code[self.address].frame();
        Registers::<false>::new(&mut self.stack, self.base).begin(keys, self.address);
        self.address = procedure.start;
    }

    /// Ends a call that rests on an open one: returns to its caller, or goes on with its cycle.
    #[cold]
    fn leave_cycle(&mut self, memo: &mut Memo, call: Call, mut result: Value) {
        let mut frame: Registers = Registers::new(&mut self.stack, self.base);
        let address = frame.get(Register::RETURN) as usize;
        let caller = self.base - self.code[address].frame();
        match memo.program.procedures[call.0.index()].memory {
            Memory::Cached => memo.cycles.pass_down(self.base, caller),
            Memory::Tabled(pool) => match memo.end([self.base, caller], call, pool, result) {
                Ending::Return(so_far) => result = so_far,
                Ending::Run((procedure, keys)) => {
                    frame.set_keys(keys);
                    memo.work.add_calls(1);
                    self.address = memo.program.procedures[procedure.index()].start;
                    return;
                }
            },
        }
        (self.base, self.address) = (caller, address);
        self.go_on(memo, result);
    }
}
