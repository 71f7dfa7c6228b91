//! The interpreter's inner loop: the instructions that only read what is known.
//!
//! It calls nothing and writes only registers, so all of its state stays in the processor's own.

use super::rounds::Arm;
use crate::engine::tabled::knowledge::Knowledge;
use crate::engine::tabled::program::{Instruction, Operand, Program, Register};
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

    /// Loads an arm's element, and gives its address.
    #[inline(always)]
    pub(super) fn enter(&mut self, arm: Arm) -> usize {
        self.set(arm.register, arm.element.0);
        arm.address
    }
}

/// Runs from `address` up to an instruction that needs more, and gives that one's address.
/// `unfinished` is the tree, if any, that has more elements to go through.
#[inline(never)]
pub(super) fn glide(
    program: &Program,
    known: &Knowledge,
    mut frame: Registers,
    mut address: usize,
    unfinished: Option<Register>,
) -> usize {
    let (code, tables) = (&program.code[..], &known.tables[..]);
    let unfinished = unfinished.unwrap_or(Register::ZERO);
    loop {
        match code[address] {
            Instruction::Constant { to, value } => frame.set(to, value.0),
            Instruction::Child { to, of, index } => {
                frame.set(to, known.values.child(frame.value(of), index as usize).0);
            }
            Instruction::Component { to, pool, of, index } => {
                frame.set(to, known.pools[pool.index()].component(frame.get(of), index as usize));
            }
            Instruction::Call { to, procedure, keys } => {
                match tables[procedure.index()].at_hand(keys.map(|key| frame.get(key))) {
                    Some(result) => frame.set(to, result),
                    None => return address,
                }
            }
            Instruction::Recall { to, procedure, key } => {
                match tables[procedure.index()].at_hand_in_column(frame.get(key)) {
                    Some(result) => frame.set(to, result),
                    None => return address,
                }
            }
            Instruction::Apply { to, function, probe } => {
                match known.values.children(frame.value(function)).get(frame.get(probe) as usize) {
                    Some(result) => frame.set(to, result.0),
                    None => return address,
                }
            }
            Instruction::Switch { subject, element, switch, ref last } => {
                let subject = frame.value(subject);
                if subject != last.get().0 {
                    match known.values.tag(subject) {
                        Tag::SEVERAL => return address,
                        tag => last.set((subject, program.switches[switch.index()].target(tag))),
                    }
                }
                address = last.get().1 as usize;
                frame.set(element, subject.0);
                continue;
            }
            Instruction::Yield { to, result, exit } if to != unfinished => {
                frame.set(to, frame.operand(result).0);
                address = exit as usize;
                continue;
            }
            _ => return address,
        }
        address += 1;
    }
}
