//! Runs a program. All of its stacks are on the heap, so calls may nest as deep as memory allows.

mod fast_path;
mod rounds;

use super::cycles::{Call, Ending, Oldest};
use super::memo::Memo;
use super::program::{Compute, Instruction, Jump, Memory, Program, Register};
use super::store::{Buffer, Cell, Head, Value};
use crate::GaveUp;
use fast_path::{Registers, run_reads};
use rounds::Rounds;

/// How many registers are added beyond need, so that few calls have to add any.
const SPARE_REGISTERS: usize = 1024;

/// Where to go on when a call returns.
#[derive(Clone, Copy, Debug)]
struct Frame {
    address: usize,
    /// The caller's first register.
    base: usize,
    /// What the caller depended on before the call.
    oldest: Oldest,
    /// The call's place among the open calls, if it is tabled.
    place: usize,
    to: Register,
}

#[derive(Debug, Default)]
pub(super) struct Interpreter {
    /// A copy, since switches remember where they went.
    code: Vec<Instruction>,
    registers: Buffer<u32>,
    frames: Buffer<Frame>,
    rounds: Rounds,
    /// The results gathered for functions that are being made.
    results: Buffer<Value>,
}

/// The running procedure.
#[derive(Clone, Copy, Debug)]
struct Cursor {
    address: usize,
    /// Its registers are `base..top`.
    base: usize,
    top: usize,
    oldest: Oldest,
}

impl Interpreter {
    pub(super) fn new(program: &Program) -> Self {
        Self { code: program.code.clone(), ..Self::default() }
    }

    /// The final result of a call.
    pub(super) fn run(&mut self, memo: &mut Memo, call: Call) -> Result<Value, GaveUp> {
        if memo.functions.is_abandoned {
            return Ok(Value::EMPTY);
        }
        if let Cell::Settled(result) = memo.tables[call.0.index()].get(call.1) {
            return Ok(Value(result));
        }
        // The result goes to a register of its own, below the first frame.
        let mut at = Cursor { address: 0, base: 0, top: 1, oldest: Oldest::NONE };
        self.enter(memo, &mut at, call, Register(0))?;
        while !self.frames.is_empty() {
            let frame = Registers(&mut self.registers[at.base..at.top]);
            at.address =
                run_reads(&mut self.code, memo, frame, at.address, self.rounds.unfinished(at.base));
            self.step(memo, &mut at)?;
            if memo.functions.is_abandoned {
                *self = Self::new(memo.program);
                return Ok(Value::EMPTY);
            }
        }
        Ok(Value(self.registers[0]))
    }

    /// Carries out an instruction at which [`run_reads`] has stopped.
    #[inline(always)]
    fn step(&mut self, memo: &mut Memo, at: &mut Cursor) -> Result<(), GaveUp> {
        let mut frame = Registers(&mut self.registers[at.base..at.top]);
        at.address += 1;
        let (call, to, is_tail) = match self.code[at.address - 1] {
            Instruction::Call { to, procedure, keys, is_tail } => {
                ((procedure, keys.map(|key| frame.get(key))), to, is_tail)
            }
            Instruction::Jump(jump) => return self.jump(memo, at, jump),
            Instruction::Compute(to, Compute::Tuple { pool, start }) => {
                let components = &memo.program.operands[start as usize..];
                let tuple = memo.tuple(pool, |index| frame.get(components[index]));
                frame.set(to, tuple);
                return Ok(());
            }
            Instruction::Compute(to, Compute::Function { body, captured, probe, pool }) => {
                let (next, known) = (frame.get(probe), memo.functions.known_probes(pool));
                if next > 0 {
                    self.results.push(frame.value(to));
                }
                if next == known {
                    let start = self.results.len() - known as usize;
                    let (closure, results) = ((body, frame.get(captured)), &self.results[start..]);
                    let function =
                        memo.functions.make(memo.program, &mut memo.values, closure, pool, results);
                    frame.set(to, function.0);
                    self.results.truncate(start);
                    return Ok(());
                }
                frame.set(probe, next + 1);
                memo.work += 1;
                at.address -= 1;
                ((body, [frame.get(captured), next]), to, false)
            }
            Instruction::Compute(to, Compute::Apply { function, probe }) => {
                let Some(call) =
                    memo.functions.call_through(frame.value(function), frame.get(probe))
                else {
                    frame.set(to, Value::EMPTY.0);
                    return Ok(());
                };
                (call, to, false)
            }
            Instruction::Compute(to, rare) => {
                frame.set(to, make_set(memo, &frame, rare).0);
                return Ok(());
            }
        };
        self.call(memo, at, call, to, is_tail)
    }

    /// Takes a jump that begins or ends a round, or that returns.
    #[inline(always)]
    fn jump(&mut self, memo: &mut Memo, at: &mut Cursor, jump: Jump) -> Result<(), GaveUp> {
        let mut frame = Registers(&mut self.registers[at.base..at.top]);
        match jump {
            Jump::Switch { subject, element, switch, .. } => {
                self.rounds.begin(memo, at.base, switch, element, frame.value(subject));
            }
            Jump::Yield { to, result, exit } => {
                let tree = (at.base, to);
                if let Some(value) = self.rounds.after_leaf(memo, tree, frame.operand(result))? {
                    frame.set(to, value.0);
                    at.address = exit as usize;
                    return Ok(());
                }
            }
            Jump::Return { result, procedure } => {
                let tree = (at.base, Register::ZERO);
                if let Some(value) = self.rounds.after_leaf(memo, tree, frame.operand(result))? {
                    let call = (procedure, Register::KEYS.map(|key| frame.get(key)));
                    self.leave(memo, at, call, value.0);
                    return Ok(());
                }
            }
        }
        at.address = self.rounds.next_arm(memo, frame);
        Ok(())
    }

    /// Takes a result from its table, or begins the call. Using a provisional one is noted.
    #[inline(always)]
    fn call(
        &mut self,
        memo: &mut Memo,
        at: &mut Cursor,
        call: Call,
        to: Register,
        is_tail: bool,
    ) -> Result<(), GaveUp> {
        let may_follow =
            is_tail && at.oldest == Oldest::NONE && self.rounds.unfinished(at.base).is_none();
        self.registers[at.base + to.0 as usize] = match memo.tables[call.0.index()].get(call.1) {
            Cell::Unknown if may_follow => return self.follow(memo, at, call),
            Cell::Unknown => return self.enter(memo, at, call, to),
            Cell::Settled(result) => result,
            Cell::Open(place) => {
                at.oldest = Oldest(place).min(at.oldest);
                memo.cycles.read(place).0
            }
        };
        Ok(())
    }

    #[inline(always)]
    fn enter(
        &mut self,
        memo: &mut Memo,
        at: &mut Cursor,
        call: Call,
        to: Register,
    ) -> Result<(), GaveUp> {
        let mut place = 0;
        if let Memory::Tabled(_) = memo.program.procedures[call.0.index()].memory {
            place = memo.cycles.open(call);
            memo.tables[call.0.index()].insert(call.1, Cell::Open(place), &mut memo.spare);
        }
        self.frames.push(Frame {
            address: at.address,
            base: at.base,
            oldest: at.oldest,
            place,
            to,
        });
        *at = self.begin(memo, at.top, call);
        self.count(memo)
    }

    /// Goes on with a tail call in the frame of its caller.
    #[inline(always)]
    fn follow(&mut self, memo: &mut Memo, at: &mut Cursor, call: Call) -> Result<(), GaveUp> {
        let place = memo.cycles.follow(call);
        memo.tables[call.0.index()].insert(call.1, Cell::Open(place), &mut memo.spare);
        *at = self.begin(memo, at.base, call);
        self.count(memo)
    }

    /// The start of a call whose registers begin at `base`.
    #[inline(always)]
    fn begin(&mut self, memo: &Memo, base: usize, (procedure, keys): Call) -> Cursor {
        let procedure = &memo.program.procedures[procedure.index()];
        let top = base + procedure.registers;
        if self.registers.len() < top {
            self.registers.pad(top + SPARE_REGISTERS, 0);
        }
        self.registers[base..base + 3].copy_from_slice(&[keys[0], keys[1], 0]);
        Cursor { address: procedure.start, base, top, oldest: Oldest::NONE }
    }

    #[inline(always)]
    fn count(&self, memo: &mut Memo) -> Result<(), GaveUp> {
        memo.calls += 1;
        if !memo.tick() {
            return Ok(());
        }
        memo.stack_bytes = self.bytes();
        memo.check_limits()
    }

    /// Records the result of the running call and returns to its caller, unless it must run again.
    #[inline(always)]
    fn leave(&mut self, memo: &mut Memo, at: &mut Cursor, call: Call, mut result: u32) {
        let frame = self.frames.pop().expect("the running call has a frame");
        let table = call.0.index();
        match (memo.program.procedures[table].memory, at.oldest) {
            (Memory::Tabled(_), Oldest::NONE) => {
                memo.cycles.close(Cell::Settled(result), &mut memo.tables)
            }
            (Memory::Cached, Oldest::NONE) => {
                memo.tables[table].insert(call.1, Cell::Settled(result), &mut memo.spare);
            }
            (Memory::Cached, _) => {}
            (Memory::Tabled(pool), oldest) => {
                let joined = memo.join(pool, memo.cycles.so_far(frame.place), Value(result));
                result = joined.0;
                match memo.cycles.end(frame.place, joined, oldest, &mut memo.tables) {
                    Ending::Provisional => {}
                    Ending::Settled => at.oldest = Oldest::NONE,
                    Ending::Repeat(call) => {
                        *at = self.begin(memo, at.base, call);
                        return self.frames.push(frame);
                    }
                }
            }
        }
        let oldest = at.oldest.min(frame.oldest);
        *at = Cursor { address: frame.address, base: frame.base, top: at.base, oldest };
        self.registers[frame.base + frame.to.0 as usize] = result;
    }

    fn bytes(&self) -> usize {
        self.registers.bytes() + self.frames.bytes() + self.rounds.bytes() + self.results.bytes()
    }
}

#[inline(never)]
fn make_set(memo: &mut Memo, frame: &Registers, instruction: Compute) -> Value {
    match instruction {
        Compute::Word => memo.word,
        Compute::Pair(sides) => memo.values.intern(Head::Pair, &sides.map(|it| frame.value(it))),
        Compute::Union([left, right], pool) => {
            memo.join(pool, frame.value(left), frame.value(right))
        }
        _ => unreachable!("the other instructions are carried out before"),
    }
}
