//! Runs a program. All of its stacks are on the heap, so calls may nest as deep as memory allows.

mod fast_path;
mod rounds;

use super::cycles::{Call, Ending, Oldest};
use super::pass::Pass;
use super::program::{Compute, Instruction, Jump, Memory, Program, Register};
use super::store::{Buffer, Cell, Head, Value};
use crate::GaveUp;
use fast_path::{Registers, run_reads};
use rounds::{Arm, Next, Rounds};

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
    pub(super) fn run(&mut self, pass: &mut Pass, call: Call) -> Result<Value, GaveUp> {
        if pass.functions.is_abandoned {
            return Ok(Value::EMPTY);
        }
        if let Cell::Settled(result) = pass.tables[call.0.index()].get(call.1) {
            return Ok(Value(result));
        }
        // The result goes to a register of its own, below the first frame.
        let mut at = Cursor { address: 0, base: 0, top: 1, oldest: Oldest::NONE };
        self.enter(pass, &mut at, call, Register(0))?;
        while !self.frames.is_empty() {
            let frame = Registers(&mut self.registers[at.base..at.top]);
            at.address =
                run_reads(&mut self.code, pass, frame, at.address, self.rounds.unfinished(at.base));
            self.step(pass, &mut at)?;
            if pass.functions.is_abandoned {
                *self = Self::new(pass.program);
                return Ok(Value::EMPTY);
            }
        }
        Ok(Value(self.registers[0]))
    }

    /// Carries out an instruction at which [`run_reads`] has stopped.
    #[inline(always)]
    fn step(&mut self, pass: &mut Pass, at: &mut Cursor) -> Result<(), GaveUp> {
        let mut frame = Registers(&mut self.registers[at.base..at.top]);
        at.address += 1;
        let (call, to, is_tail) = match self.code[at.address - 1] {
            Instruction::Call { to, procedure, keys, is_tail } => {
                ((procedure, keys.map(|key| frame.get(key))), to, is_tail)
            }
            Instruction::Jump(jump) => return self.jump(pass, at, jump),
            Instruction::Compute(Compute::Tuple { to, pool, start }) => {
                let components = &pass.program.operands[start as usize..];
                let tuple = pass.tuple(pool, |index| frame.get(components[index]));
                frame.set(to, tuple);
                return Ok(());
            }
            Instruction::Compute(Compute::Function { to, body, captured, probe, pool }) => {
                let (next, known) = (frame.get(probe), pass.functions.known_probes(pool));
                if next > 0 {
                    self.results.push(frame.value(to));
                }
                if next == known {
                    let start = self.results.len() - known as usize;
                    let (closure, results) = ((body, frame.get(captured)), &self.results[start..]);
                    let function =
                        pass.functions.make(pass.program, &mut pass.values, closure, pool, results);
                    frame.set(to, function.0);
                    self.results.truncate(start);
                    return Ok(());
                }
                frame.set(probe, next + 1);
                pass.work += 1;
                at.address -= 1;
                ((body, [frame.get(captured), next]), to, false)
            }
            Instruction::Compute(Compute::Apply { to, function, probe }) => {
                let Some(call) =
                    pass.functions.call_through(frame.value(function), frame.get(probe))
                else {
                    frame.set(to, Value::EMPTY.0);
                    return Ok(());
                };
                (call, to, false)
            }
            rare => {
                make_set(pass, frame, rare);
                return Ok(());
            }
        };
        self.call(pass, at, call, to, is_tail)
    }

    /// Takes a jump that begins or ends a round, or that returns.
    #[inline(always)]
    fn jump(&mut self, pass: &mut Pass, at: &mut Cursor, jump: Jump) -> Result<(), GaveUp> {
        let mut frame = Registers(&mut self.registers[at.base..at.top]);
        let arm = match jump {
            Jump::Switch { subject, element, switch, .. } => {
                self.rounds.begin(pass, at.base, switch, element, frame.value(subject))
            }
            Jump::Yield { to, result, exit } => {
                match self.rounds.after_leaf(pass, (at.base, to), frame.operand(result))? {
                    Next::Arm(arm) => arm,
                    Next::Done(result) => {
                        Arm { address: exit as usize, register: to, element: result }
                    }
                }
            }
            Jump::Return { result, procedure } => {
                match self.rounds.after_leaf(
                    pass,
                    (at.base, Register::ZERO),
                    frame.operand(result),
                )? {
                    Next::Arm(arm) => arm,
                    Next::Done(result) => {
                        let call = (procedure, Register::KEYS.map(|key| frame.get(key)));
                        self.leave(pass, at, call, result.0);
                        return Ok(());
                    }
                }
            }
        };
        at.address = frame.enter(arm);
        Ok(())
    }

    /// Takes a result from its table, or begins the call. Using a provisional one is noted.
    #[inline(always)]
    fn call(
        &mut self,
        pass: &mut Pass,
        at: &mut Cursor,
        call: Call,
        to: Register,
        is_tail: bool,
    ) -> Result<(), GaveUp> {
        let may_follow =
            is_tail && at.oldest == Oldest::NONE && self.rounds.unfinished(at.base).is_none();
        self.registers[at.base + to.0 as usize] = match pass.tables[call.0.index()].get(call.1) {
            Cell::Unknown if may_follow => return self.follow(pass, at, call),
            Cell::Unknown => return self.enter(pass, at, call, to),
            Cell::Settled(result) => result,
            Cell::Open(place) => {
                at.oldest = Oldest(place).min(at.oldest);
                pass.cycles.read(place).0
            }
        };
        Ok(())
    }

    #[inline(always)]
    fn enter(
        &mut self,
        pass: &mut Pass,
        at: &mut Cursor,
        call: Call,
        to: Register,
    ) -> Result<(), GaveUp> {
        let mut place = 0;
        if pass.program.procedures[call.0.index()].memory == Memory::Tabled {
            place = pass.cycles.open(call);
            pass.tables[call.0.index()].insert(call.1, Cell::Open(place), &mut pass.spare);
        }
        self.frames.push(Frame {
            address: at.address,
            base: at.base,
            oldest: at.oldest,
            place,
            to,
        });
        *at = self.begin(pass, at.top, call);
        self.count(pass)
    }

    /// Goes on with a tail call in the frame of its caller.
    #[inline(always)]
    fn follow(&mut self, pass: &mut Pass, at: &mut Cursor, call: Call) -> Result<(), GaveUp> {
        let place = pass.cycles.follow(call);
        pass.tables[call.0.index()].insert(call.1, Cell::Open(place), &mut pass.spare);
        *at = self.begin(pass, at.base, call);
        self.count(pass)
    }

    /// The start of a call whose registers begin at `base`.
    #[inline(always)]
    fn begin(&mut self, pass: &Pass, base: usize, (procedure, keys): Call) -> Cursor {
        let procedure = &pass.program.procedures[procedure.index()];
        let top = base + procedure.registers;
        if self.registers.len() < top {
            self.registers.pad(top + SPARE_REGISTERS, 0);
        }
        self.registers[base..base + 3].copy_from_slice(&[keys[0], keys[1], 0]);
        Cursor { address: procedure.start, base, top, oldest: Oldest::NONE }
    }

    #[inline(always)]
    fn count(&self, pass: &mut Pass) -> Result<(), GaveUp> {
        pass.calls += 1;
        if !pass.tick() {
            return Ok(());
        }
        pass.stack_bytes = self.bytes();
        pass.check_limits()
    }

    /// Records the result of the running call and returns to its caller, unless it must run again.
    #[inline(always)]
    fn leave(&mut self, pass: &mut Pass, at: &mut Cursor, call: Call, mut result: u32) {
        let frame = self.frames.pop().expect("the running call has a frame");
        let (procedure, table) = (&pass.program.procedures[call.0.index()], call.0.index());
        match (procedure.memory, at.oldest) {
            (Memory::Tabled, Oldest::NONE) => {
                pass.cycles.close(Cell::Settled(result), &mut pass.tables)
            }
            (Memory::Cached, Oldest::NONE) => {
                pass.tables[table].insert(call.1, Cell::Settled(result), &mut pass.spare);
            }
            (Memory::Cached, _) => {}
            (Memory::Tabled, oldest) => {
                let joined =
                    pass.join(procedure.pool, pass.cycles.so_far(frame.place), Value(result));
                result = joined.0;
                match pass.cycles.end(frame.place, joined, oldest, &mut pass.tables) {
                    Ending::Provisional => {}
                    Ending::Settled => at.oldest = Oldest::NONE,
                    Ending::Repeat(call) => {
                        *at = self.begin(pass, at.base, call);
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
fn make_set(pass: &mut Pass, mut frame: Registers, instruction: Instruction) {
    let (to, set) = match instruction {
        Instruction::Compute(Compute::Word { to }) => (to, pass.word),
        Instruction::Compute(Compute::Pair { to, components }) => {
            (to, pass.values.intern(Head::Pair, &components.map(|it| frame.value(it))))
        }
        Instruction::Compute(Compute::Union { to, sets: [left, right], pool }) => {
            (to, pass.join(pool, frame.value(left), frame.value(right)))
        }
        _ => unreachable!("the other instructions are carried out before"),
    };
    frame.set(to, set.0);
}
