//! The interpreter's inner loop: reading what is known, and calls that are on no cycle.
//!
//! It is kept small, so that its state stays in the processor's registers.

use std::hint::cold_path;

use super::Interpreter;
use super::registers::Registers;
use crate::engine::tabled::memo::Memo;
use crate::engine::tabled::program::{Callee, Instruction, Operation, Program, Register};
use crate::engine::tabled::store::{Cell, Code, Value, Values};

/// Why the inner loop has stopped.
pub(super) enum Stop {
    /// The present instruction needs more than it has.
    Instruction,
    /// The present instruction is to switch on this set, which has several elements.
    Several(Value),
    /// The stack must grow, or it is time to look at the limits.
    Pause,
}

impl Interpreter {
    /// `SMALL` is as for [`Registers`].
    #[inline(never)]
    pub(super) fn inner<const SMALL: bool>(&mut self, memo: &mut Memo) -> Stop {
        let Memo { program, values, tables, pools, cycles, functions, work, spare, .. } = memo;
        let (code, stack, tables) = (&mut self.code[..], &mut self.stack[..], &mut tables[..]);
        let (mut frame, mut address) = (Registers::<SMALL>::new(stack, self.base), self.address);
        let stop = 'run: loop {
            let mut instruction = &mut code[address];
            let result = 'result: {
                let (keys, seen, callee) = match instruction.operation {
                    Operation::Call(key, ref callee) => {
                        let key = frame.get(key);
                        let seen = tables[callee.procedure.index()].code(key);
                        match seen.settled() {
                            Some(result) => break 'result result,
                            None => ([key, 0], seen, callee),
                        }
                    }
                    Operation::CallOnTwo([row, column], ref callee) => {
                        let keys = [frame.get(row), frame.get(column)];
                        let seen = tables[callee.procedure.index()].code_at(keys);
                        match seen.settled() {
                            Some(result) => break 'result result,
                            None => (keys, seen, callee),
                        }
                    }
                    Operation::Yield(result) if !self.rounds.is_in(&frame, instruction.to) => {
                        break 'result frame.operand(result);
                    }
                    Operation::Child { of, index } => {
                        break 'result values.child(frame.value(of), index as usize);
                    }
                    Operation::Component { pool, of, index } => {
                        let pool = &pools[pool.index()];
                        break 'result Value(pool.component(frame.get(of), index as usize));
                    }
                    Operation::Replace { pool, of, start, end } => {
                        let changes = program.operands[start as usize..end as usize].iter();
                        let changes = changes.map(|&(index, with)| (index, frame.get(with)));
                        match pools[pool.index()].turned(frame.get(of), changes) {
                            Some(tuple) => break 'result Value(tuple),
                            None => break 'run Stop::Instruction,
                        }
                    }
                    Operation::Apply { function, probe } => {
                        match values.get_child(frame.value(function), frame.get(probe) as usize) {
                            Some(result) => break 'result result,
                            None => break 'run Stop::Instruction,
                        }
                    }
                    Operation::Gather { result, pool, again } => {
                        let (probe, known) =
                            (frame.get(Register::PROBE), functions.known_probes(pool));
                        let place = self.results.len() - (known - probe) as usize;
                        self.results[place] = frame.value(result);
                        frame.set(Register::PROBE, probe + 1);
                        address = if probe + 1 < known { again as usize } else { address + 1 };
                        continue 'run;
                    }
                    Operation::Return { result, procedure, is_tabled }
                        if !self.rounds.has_any(&frame) && !cycles.is_provisional(frame.base) =>
                    {
                        let (keys, result) = (frame.keys(), frame.operand(result));
                        if is_tabled {
                            cycles.close((procedure, keys), result, tables, spare);
                        } else {
                            tables[procedure.index()].insert(keys, Cell::Settled(result), spare);
                        }
                        address = frame.get(Register::RETURN) as usize;
                        instruction = &mut code[address];
                        let base = frame.base - instruction.frame();
                        frame = Registers::new(stack, base);
                        break 'result result;
                    }
                    _ => break 'run Stop::Instruction,
                };

                let Callee { procedure, start, is_tabled, tail_of } = *callee;
                let table = &mut tables[procedure.index()];
                if seen != Code::UNKNOWN {
                    cold_path();
                    match table.get(keys) {
                        Cell::Unknown => {}
                        Cell::Settled(result) => break 'result result,
                        Cell::Open(place) => break 'result cycles.read(frame.base, place),
                    }
                }
                if let Some(own) = tail_of
                    && !self.rounds.has_any(&frame)
                    && !cycles.is_provisional(frame.base)
                {
                    table.insert(keys, Cell::Open(cycles.follow((own, frame.keys()))), spare);
                    frame.set_keys(keys);
                } else {
                    let (caller, base) = (frame.base, frame.base + instruction.frame());
                    if !Registers::<SMALL>::fit(stack, base, program) {
                        frame = Registers::new(stack, caller);
                        break 'run Stop::Pause;
                    }
                    if is_tabled {
                        table.insert(keys, Cell::Open(cycles.open()), spare);
                    }
                    frame = Registers::new(stack, base);
                    frame.begin(keys, address);
                }
                address = start as usize;
                work.add_calls(1);
                if work.is_due() {
                    break 'run Stop::Pause;
                }
                continue 'run;
            };
            match next(instruction, program, values, &mut frame, result) {
                Some(next) => address = next,
                None => break 'run Stop::Several(result),
            }
        };
        (self.base, self.address) = (frame.base, address);
        stop
    }
}

/// Puts an instruction's result in its register, and gives the address of the next instruction.
/// There is none if it switches on several elements.
#[inline(always)]
pub(super) fn next<const SMALL: bool>(
    instruction: &mut Instruction,
    program: &Program,
    values: &Values,
    frame: &mut Registers<SMALL>,
    result: Value,
) -> Option<usize> {
    frame.set(instruction.to, result.0);
    if let Some(branch) = &mut instruction.branch {
        if result != branch.last {
            let tag = Some(values.tag(result)).filter(|tag| !tag.has_several())?;
            instruction.next = program.switches[branch.switch.index()].target(tag);
            branch.last = result;
        }
        frame.set(branch.element, result.0);
    }
    Some(instruction.next as usize)
}
