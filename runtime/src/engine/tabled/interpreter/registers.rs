//! The registers of the running procedure.

use crate::engine::tabled::cycles::Base;
use crate::engine::tabled::program::{Operand, Register};
use crate::engine::tabled::store::Value;
use crate::support::narrow;

pub(super) struct Registers<'a> {
    pub(super) base: Base,
    cells: &'a mut [u32],
}

impl<'a> Registers<'a> {
    #[inline(always)]
    pub(super) fn new(stack: &'a mut [u32], base: Base) -> Self {
        Self { base, cells: &mut stack[base..] }
    }

    #[inline(always)]
    pub(super) fn get(&self, register: Register) -> u32 {
        self.cells[register.0 as usize]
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
        self.cells[register.0 as usize] = content;
    }

    #[inline(always)]
    pub(super) fn keys(&self) -> [u32; 2] {
        Register::KEYS.map(|key| self.get(key))
    }

    #[inline(always)]
    pub(super) fn set_keys(&mut self, keys: [u32; 2]) {
        self.cells[..2].copy_from_slice(&keys);
    }

    /// Sets up a call from the instruction at this address.
    #[inline(always)]
    pub(super) fn begin(&mut self, [key, second_key]: [u32; 2], caller: usize) {
        self.cells[..4].copy_from_slice(&[key, second_key, 0, narrow(caller)]);
    }

    /// Where a register lies on the whole stack.
    #[inline(always)]
    pub(super) fn place(&self, register: Register) -> usize {
        self.base + register.0 as usize
    }
}
