//! Runs a program. All of its stacks are on the heap, so calls may nest as deep as memory allows.
//!
//! [`inner`] carries out the common instructions in their common cases, and this module the rest.

mod inner;
mod pointwise;
mod registers;
mod rounds;

use super::cycles::{Base, Call, Ending};
use super::memo::Memo;
use super::program::{Instruction, Memory, Operation, Program, Register};
use super::store::{Buffer, Cell, Head, Value};
use crate::GaveUp;
use inner::Stop;
use pointwise::Points;
use registers::{Registers, WINDOW};
use rounds::Rounds;

#[derive(Debug, Default)]
pub(super) struct Interpreter {
    /// A copy, since switches remember where they went.
    code: Vec<Instruction>,
    /// The registers of all running procedures. Those of a call begin after its result's.
    stack: Buffer<u32>,
    rounds: Rounds,
    points: Points,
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
                let stacks = self.stack.bytes() + self.results.bytes();
                memo.stack_bytes = stacks + self.rounds.bytes() + self.points.bytes();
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
            Operation::Return { result, procedure, .. } if !self.rounds.is_in(&frame, Register::ZERO) => {
                let (call, result) = ((procedure, frame.keys()), frame.operand(result));
                return self.leave_cycle(memo, call, result);
            }
            Operation::Yield(result) | Operation::Return { result, .. } => {
                let result = frame.operand(result);
                self.address = self.rounds.after_leaf(memo, &mut frame, result);
                return;
            }
            Operation::Apply { function, probe } => {
                let call = memo.functions.call_through(frame.value(function), frame.get(probe));
                match call.map(|call| (call, memo.tables[call.0.index()].get(call.1))) {
                    Some((call, Cell::Unknown)) => return self.enter(memo, call),
                    Some((_, Cell::Open(place))) => memo.cycles.read(self.base, place),
                    Some((_, Cell::Settled(result))) => result,
                    None => Value::EMPTY,
                }
            }
            Operation::Probe { pool, pointwise, done } => {
                let (start, known) = (self.results.len(), memo.functions.known_probes(pool));
                self.results.pad(start + known as usize, Value::EMPTY);
                let (world, results) = ((memo.program, &memo.values), &mut self.results[start..]);
                let recalled = pointwise.and_then(|id| self.points.recall(world, &frame, id, results));
                self.address = if known == 0 || recalled.is_some() { done as usize } else { self.address + 1 };
                return;
            }
            Operation::Function { body, pool, pointwise } => {
                let [captured, evaluated] = frame.keys();
                let start = self.results.len() - memo.functions.known_probes(pool) as usize;
                if let Some(id) = pointwise
                    && evaluated > 0
                    && !memo.cycles.is_provisional(self.base)
                {
                    self.points.note((memo.program, &memo.values), &frame, id, &self.results[start..]);
                }
                frame.set(Register::PROBE, 0);
                memo.work.add_calls(evaluated as usize);
                let (closure, results) = ((body, captured), &self.results[start..]);
                let function = memo.functions.make(memo.program, &mut memo.values, closure, pool, results);
                memo.work.add(results.len());
                self.results.truncate(start);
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
            Operation::Pair(sides) => memo.values.intern(Head::Pair, &sides.map(|it| frame.value(it))),
            Operation::Union([left, right], pool) => memo.join(pool, frame.value(left), frame.value(right)),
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
        match inner::next(&mut self.code[self.address], memo.program, &memo.values, &mut frame, result) {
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
