//! Runs a [`Program`]. All of its stacks are on the heap, so calls may nest as deep as memory allows.

mod glide;
mod rounds;

use super::cycles::{Call, Ending, Oldest};
use super::knowledge::Knowledge;
use super::program::{Instruction, Memory, Program, Register};
use super::store::{Cell, Head, Value};
use crate::GaveUp;
use glide::{Registers, glide};
use rounds::{Next, Rounds};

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
    registers: Vec<u32>,
    frames: Vec<Frame>,
    rounds: Rounds,
    /// The results gathered by unfinished tabulations.
    results: Vec<Value>,
    tuple: Vec<u32>,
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
    /// The final result of a call.
    pub(super) fn run(
        &mut self,
        program: &Program,
        known: &mut Knowledge,
        call: Call,
    ) -> Result<Value, GaveUp> {
        if let Cell::Settled(result) = known.tables[call.0.index()].get(call.1) {
            return Ok(Value(result));
        }
        // The result goes to a register of its own, below the first frame.
        let mut at = Cursor { address: 0, base: 0, top: 1, oldest: Oldest::NONE };
        self.enter(program, known, &mut at, call, Register(0))?;
        while !self.frames.is_empty() {
            let frame = Registers(&mut self.registers[at.base..at.top]);
            at.address = glide(program, known, frame, at.address, self.rounds.unfinished(at.base));
            self.step(program, known, &mut at)?;
        }
        Ok(Value(self.registers[0]))
    }

    /// Carries out an instruction at which [`glide`] has stopped.
    #[inline(always)]
    fn step(
        &mut self,
        program: &Program,
        known: &mut Knowledge,
        at: &mut Cursor,
    ) -> Result<(), GaveUp> {
        let mut frame = Registers(&mut self.registers[at.base..at.top]);
        let instruction = &program.code[at.address];
        at.address += 1;
        match *instruction {
            Instruction::Call { to, procedure, keys } => {
                let call = (procedure, keys.map(|key| frame.get(key)));
                return self.call(program, known, at, call, to);
            }
            Instruction::Recall { to, procedure, key } => {
                let call = (procedure, [frame.get(key), 0]);
                return self.call(program, known, at, call, to);
            }
            Instruction::Apply { to, function, probe } => {
                match known.call_through(frame.value(function), frame.get(probe)) {
                    Some(call) => return self.call(program, known, at, call, to),
                    None => frame.set(to, Value::EMPTY.0),
                }
            }
            Instruction::Return { result, procedure } => {
                let (owner, result) = ((at.base, Register::ZERO), frame.operand(result));
                match self.rounds.after_leaf(program, known, owner, result)? {
                    Next::Done(result) => {
                        let call = (procedure, Register::KEYS.map(|key| frame.get(key)));
                        self.leave(program, known, at, call, result.0);
                    }
                    Next::Arm(arm) => at.address = frame.enter(arm),
                }
            }
            Instruction::Switch { subject, element, switch, .. } => {
                let set = frame.value(subject);
                let arm = self.rounds.begin(program, known, at.base, switch, element, set);
                at.address = frame.enter(arm);
            }
            Instruction::Yield { to, result, exit } => {
                let (owner, result) = ((at.base, to), frame.operand(result));
                match self.rounds.after_leaf(program, known, owner, result)? {
                    Next::Done(result) => {
                        frame.set(to, result.0);
                        at.address = exit as usize;
                    }
                    Next::Arm(arm) => at.address = frame.enter(arm),
                }
            }
            Instruction::Pair { to, components } => {
                let components = components.map(|register| frame.value(register));
                frame.set(to, known.values.intern(Head::Pair, &components).0);
            }
            Instruction::Union { to, sets: [left, right] } => {
                frame.set(to, known.union(frame.value(left), frame.value(right)).0);
            }
            Instruction::Tuple { to, pool, start, end } => {
                let components = &program.operands[start as usize..end as usize];
                self.tuple.clear();
                self.tuple.extend(components.iter().map(|&register| frame.get(register)));
                frame.set(to, known.pools[pool.index()].intern(&self.tuple));
            }
            Instruction::Tabulate { to, body, captured, pool, probe } => {
                if frame.get(probe) >= known.known_probes(pool) {
                    let start = self.results.len() - frame.get(probe) as usize;
                    let closure = (body, frame.get(captured));
                    frame.set(to, known.function(pool, &self.results[start..], closure).0);
                    self.results.truncate(start);
                    at.address += 2;
                }
            }
            Instruction::Collect { result, probe } => {
                self.results.push(frame.value(result));
                frame.set(probe, frame.get(probe) + 1);
                known.work += 1;
                at.address -= 3;
            }
            Instruction::Constant { .. }
            | Instruction::Child { .. }
            | Instruction::Component { .. } => unreachable!("these only read"),
        }
        Ok(())
    }

    /// Takes a result from its table, or begins the call. Using a provisional one is noted.
    #[inline(always)]
    fn call(
        &mut self,
        program: &Program,
        known: &mut Knowledge,
        at: &mut Cursor,
        call: Call,
        to: Register,
    ) -> Result<(), GaveUp> {
        self.registers[at.base + to.0 as usize] = match known.tables[call.0.index()].get(call.1) {
            Cell::Unknown => return self.enter(program, known, at, call, to),
            Cell::Settled(result) => result,
            Cell::Open(place) => {
                at.oldest = Oldest(place).min(at.oldest);
                known.cycles.read(place).0
            }
        };
        Ok(())
    }

    #[inline(always)]
    fn enter(
        &mut self,
        program: &Program,
        known: &mut Knowledge,
        at: &mut Cursor,
        call: Call,
        to: Register,
    ) -> Result<(), GaveUp> {
        known.calls += 1;
        if known.tick() {
            known.stack_bytes = known.stack_bytes.max(self.bytes());
            known.check_limits()?;
        }
        let (procedure, keys) = (program.procedures[call.0.index()], call.1);
        let mut place = 0;
        if procedure.memory == Memory::Tabled {
            place = known.cycles.open(call);
            known.tables[call.0.index()].insert(keys, Cell::Open(place), &mut known.spare);
        }
        self.frames.push(Frame {
            address: at.address,
            base: at.base,
            oldest: at.oldest,
            place,
            to,
        });
        let (base, top) = (at.top, at.top + procedure.registers);
        if self.registers.len() < top {
            self.registers.resize(top + 1024, 0);
        }
        self.registers[base..base + 3].copy_from_slice(&[keys[0], keys[1], 0]);
        *at = Cursor { address: procedure.start, base, top, oldest: Oldest::NONE };
        Ok(())
    }

    /// Records the result of the running call and returns to its caller, unless it must run again.
    #[inline(always)]
    fn leave(
        &mut self,
        program: &Program,
        known: &mut Knowledge,
        at: &mut Cursor,
        call: Call,
        mut result: u32,
    ) {
        let frame = self.frames.pop().expect("the running call has a frame");
        let (procedure, table) = (&program.procedures[call.0.index()], call.0.index());
        match (procedure.memory, at.oldest) {
            (Memory::Tabled, Oldest::NONE) => {
                known.cycles.close();
                known.tables[table].update(call.1, Cell::Settled(result));
            }
            (Memory::Cached, Oldest::NONE) => {
                known.tables[table].insert(call.1, Cell::Settled(result), &mut known.spare);
            }
            (Memory::Cached, _) => {}
            (Memory::Tabled, oldest) => {
                let joined = known.union(known.cycles.so_far(frame.place), Value(result));
                result = joined.0;
                match known.cycles.end(frame.place, joined, oldest, &mut known.tables) {
                    Ending::Provisional => {}
                    Ending::Settled => at.oldest = Oldest::NONE,
                    Ending::Repeat => {
                        (at.address, at.oldest) = (procedure.start, Oldest::NONE);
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
        size_of_val(&self.registers[..])
            + size_of_val(&self.frames[..])
            + self.rounds.bytes()
            + size_of_val(&self.results[..])
    }
}
