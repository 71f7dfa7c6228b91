//! The interpreter's inner loop: the instructions that only read what is known.
//!
//! It calls nothing and writes only registers, so all of its state stays in the processor's own.

use crate::engine::tabled::memo::Memo;
use crate::engine::tabled::program::{Compute, Instruction, Jump, Operand, Register};
use crate::engine::tabled::store::{Tag, Value};

/// The registers of the running procedure.
pub(super) struct Registers<'a>(pub(super) &'a mut [u32]);

impl Registers<'_> {
    #[inline(always)]
    pub(super) fn get(&self, register: Register) -> u32 {
        self.0[register.0 as usize]
    }

    #[inline(always)]
    pub(super) fn value(&self, register: Register) -> Value {
        Value(self.get(register))
    }

    #[inline(always)]
    pub(super) fn operand(&self, Operand(register, constant): Operand) -> Value {
        Value(self.get(register) | constant.0)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, register: Register, content: u32) {
        self.0[register.0 as usize] = content;
    }
}

/// Runs from `address` up to an instruction that needs more, and gives that one's address.
/// `unfinished` is the tree, if any, that has more elements to go through.
#[inline(never)]
pub(super) fn run_reads(
    code: &mut [Instruction],
    memo: &Memo,
    mut frame: Registers,
    mut address: usize,
    unfinished: Option<Register>,
) -> usize {
    let (tables, unfinished) = (&memo.tables[..], unfinished.unwrap_or(Register::ZERO));
    loop {
        let (to, result) = match code[address] {
            Instruction::Call { to, procedure, keys, .. } => {
                (to, tables[procedure.index()].settled_in_array(keys.map(|key| frame.get(key))))
            }
            Instruction::Jump(Jump::Switch { subject, element, switch, ref mut last }) => {
                let subject = frame.value(subject);
                if subject != last.0 {
                    match memo.values.tag(subject) {
                        Tag::SEVERAL => return address,
                        tag => *last = (subject, memo.program.switches[switch.index()].target(tag)),
                    }
                }
                address = last.1 as usize;
                frame.set(element, subject.0);
                continue;
            }
            Instruction::Jump(Jump::Yield { to, result, exit }) if to != unfinished => {
                frame.set(to, frame.operand(result).0);
                address = exit as usize;
                continue;
            }
            Instruction::Compute(to, Compute::Child { of, index }) => {
                (to, Some(memo.values.child(frame.value(of), index as usize).0))
            }
            Instruction::Compute(to, Compute::Component { pool, of, index }) => {
                (to, Some(memo.pools[pool.index()].component(frame.get(of), index as usize)))
            }
            Instruction::Compute(to, Compute::Apply { function, probe }) => {
                let results = memo.values.children(frame.value(function));
                (to, results.get(frame.get(probe) as usize).map(|result| result.0))
            }
            _ => return address,
        };
        let Some(result) = result else { return address };
        frame.set(to, result);
        address += 1;
    }
}
