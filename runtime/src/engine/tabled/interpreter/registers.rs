//! The registers of the running procedure.

use crate::engine::tabled::cycles::Base;
use crate::engine::tabled::program::{Operand, Program, Register};
use crate::engine::tabled::store::Value;
use crate::support::narrow;

/// The registers that one byte can name.
pub(super) const WINDOW: usize = 256;

/// If no procedure has more than a [`WINDOW`] of them, they may be `SMALL`. Then each is named by
/// its low byte, and needs no bounds check.
pub(super) struct Registers<'a, const SMALL: bool = false> {
    pub(super) base: Base,
    cells: &'a mut [u32],
}

impl<'a, const SMALL: bool> Registers<'a, SMALL> {
    /// Whether the stack has room for any procedure at this base.
    #[inline(always)]
    pub(super) fn fit(stack: &[u32], base: Base, program: &Program) -> bool {
        base + if SMALL { WINDOW } else { program.registers } <= stack.len()
    }

    #[inline(always)]
    pub(super) fn new(stack: &'a mut [u32], base: Base) -> Self {
        Self {
            base,
            cells: if SMALL { &mut stack[base..base + WINDOW] } else { &mut stack[base..] },
        }
    }

    #[inline(always)]
    fn index(register: Register) -> usize {
        if SMALL { register.0 as usize % WINDOW } else { register.0 as usize }
    }

    #[inline(always)]
    pub(super) fn get(&self, register: Register) -> u32 {
        self.cells[Self::index(register)]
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
        self.cells[Self::index(register)] = content;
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
