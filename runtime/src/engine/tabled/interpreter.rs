//! Runs a [`Program`]. All of its stacks are on the heap, so calls may nest as deep as memory allows.

use super::cycles::{Call, Ending, Oldest};
use super::knowledge::Knowledge;
use super::program::{Instruction, Memory, Program, Register, Switch};
use super::store::{Cell, Head, Tag, Value};
use crate::GaveUp;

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

/// A switch that is going through a set of several elements.
#[derive(Clone, Copy, Debug)]
struct Round {
    next: usize,
    /// Where the results of its arms begin.
    results: usize,
}

#[derive(Debug, Default)]
pub(super) struct Interpreter {
    registers: Vec<u32>,
    frames: Vec<Frame>,
    rounds: Vec<Round>,
    /// The results gathered by unfinished switches and tabulations.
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
            if let Some((call, to)) = self.run_to_next_call(program, known, &mut at)? {
                self.enter(program, known, &mut at, call, to)?;
            }
        }
        Ok(Value(self.registers[0]))
    }

    /// Runs the current procedure until it returns, or makes a call that no table answers.
    #[inline(always)]
    fn run_to_next_call(
        &mut self,
        program: &Program,
        known: &mut Knowledge,
        at: &mut Cursor,
    ) -> Result<Option<(Call, Register)>, GaveUp> {
        let frame = Registers(&mut self.registers[at.base..at.top]);
        loop {
            let instruction = &program.code[at.address];
            at.address += 1;
            let (to, result) = match *instruction {
                Instruction::Constant { to, value } => (to, value.0),
                Instruction::Copy { to, from } => (to, frame.get(from)),
                Instruction::Child { to, of, index } => {
                    (to, known.values.child(frame.value(of), index as usize).0)
                }
                Instruction::Pair { to, components } => {
                    (to, known.values.intern(Head::Pair, &components.map(|r| frame.value(r))).0)
                }
                Instruction::Union { to, sets: [left, right] } => {
                    (to, known.union(frame.value(left), frame.value(right)).0)
                }
                Instruction::Tuple { to, pool, start, end } => {
                    let components = &program.operands[start as usize..end as usize];
                    self.tuple.clear();
                    self.tuple.extend(components.iter().map(|&register| frame.get(register)));
                    (to, known.pools[pool.index()].intern(&self.tuple))
                }
                Instruction::Component { to, pool, of, index } => {
                    (to, known.pools[pool.index()].component(frame.get(of), index as usize))
                }
                Instruction::Switch(ref switch) => {
                    let mut element = frame.value(switch.subject);
                    let mut tag = known.values.tag(element);
                    if tag == Tag::SEVERAL {
                        self.rounds.push(Round { next: 1, results: self.results.len() });
                        element = known.values.child(element, 0);
                        tag = known.values.tag(element);
                    }
                    at.address = target(program, switch, tag);
                    (switch.element, element.0)
                }
                Instruction::EndArm { to, from, subject, element, switch, exit } => {
                    at.address = exit as usize;
                    let (set, result) = (frame.value(subject), frame.value(from));
                    if set == frame.value(element) {
                        (to, result.0)
                    } else {
                        let Instruction::Switch(switch) = &program.code[switch as usize] else {
                            unreachable!("an arm belongs to a switch")
                        };
                        match next_element(&mut self.rounds, &mut self.results, known, set, result)?
                        {
                            Next::Union(union) => (to, union.0),
                            Next::Element(next) => {
                                at.address = target(program, switch, known.values.tag(next));
                                (element, next.0)
                            }
                        }
                    }
                }
                Instruction::Call { to, procedure, keys } => {
                    let call = (procedure, keys.map(|key| frame.get(key)));
                    let Some(result) = look_up(known, call, &mut at.oldest) else {
                        return Ok(Some((call, to)));
                    };
                    (to, result)
                }
                Instruction::Apply { to, function, probe } => {
                    let (function, probe) = (frame.value(function), frame.get(probe));
                    if let Some(result) = known.values.children(function).get(probe as usize) {
                        (to, result.0)
                    } else if let Some(call) = known.call_through(function, probe) {
                        let Some(result) = look_up(known, call, &mut at.oldest) else {
                            return Ok(Some((call, to)));
                        };
                        (to, result)
                    } else {
                        (to, Value::EMPTY.0)
                    }
                }
                Instruction::Tabulate { to, body, captured, pool, probe } => {
                    if frame.get(probe) < known.known_probes(pool) {
                        continue;
                    }
                    let start = self.results.len() - frame.get(probe) as usize;
                    let function =
                        known.function(pool, &self.results[start..], (body, frame.get(captured)));
                    self.results.truncate(start);
                    at.address += 2;
                    (to, function.0)
                }
                Instruction::Collect { result, probe } => {
                    self.results.push(frame.value(result));
                    known.work += 1;
                    at.address -= 3;
                    (probe, frame.get(probe) + 1)
                }
                Instruction::Return { result, procedure } => {
                    let call = (procedure, Register::KEYS.map(|key| frame.get(key)));
                    let result = frame.get(result);
                    self.leave(program, known, at, call, result);
                    return Ok(None);
                }
            };
            frame.0[to.0 as usize] = result;
        }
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
            + size_of_val(&self.rounds[..])
            + size_of_val(&self.results[..])
    }
}

struct Registers<'a>(&'a mut [u32]);

impl Registers<'_> {
    #[inline(always)]
    fn get(&self, register: Register) -> u32 {
        self.0[register.0 as usize]
    }

    #[inline(always)]
    fn value(&self, register: Register) -> Value {
        Value(self.get(register))
    }
}

#[inline(always)]
fn target(program: &Program, switch: &Switch, tag: Tag) -> usize {
    let case = tag.0.wrapping_sub(switch.lowest).min(switch.cases);
    program.targets[(switch.table + case) as usize] as usize
}

/// The result of a call, if its table has one. Using a provisional one is noted in `oldest`.
#[inline(always)]
fn look_up(known: &mut Knowledge, (procedure, keys): Call, oldest: &mut Oldest) -> Option<u32> {
    match known.tables[procedure.index()].get(keys) {
        Cell::Settled(result) => Some(result),
        Cell::Unknown => None,
        Cell::Open(place) => {
            *oldest = Oldest(place).min(*oldest);
            Some(known.cycles.read(place).0)
        }
    }
}

enum Next {
    Element(Value),
    Union(Value),
}

/// Takes the `result` for one element of `set`, and gives the next element or the union of all.
#[inline(always)]
fn next_element(
    rounds: &mut Vec<Round>,
    results: &mut Vec<Value>,
    known: &mut Knowledge,
    set: Value,
    result: Value,
) -> Result<Next, GaveUp> {
    let round = rounds.last_mut().expect("a switch on several elements began a round");
    if result != Value::EMPTY && results[round.results..].last() != Some(&result) {
        results.push(result);
    }
    if let Some(&element) = known.values.children(set).get(round.next) {
        round.next += 1;
        return Ok(Next::Element(element));
    }
    known.work += round.next;
    let union = match results[round.results..] {
        [] => Value::EMPTY,
        [only] => only,
        ref several => known.union_of_all(several),
    };
    results.truncate(round.results);
    rounds.pop();
    if known.tick() {
        known.check_limits()?;
    }
    Ok(Next::Union(union))
}
