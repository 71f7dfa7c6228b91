//! What a module must tell of itself to be part of a [`Counter`](super::Counter).

use consfree_runtime::{Diagnostic, Tower};

use crate::builder::{Module, Modules, Roles};
use crate::cost::Calls;

/// A counting module that can be chosen and explained, and not only written.
pub(super) trait Part {
    fn outline(&self) -> Outline;

    fn write(&self, module: &mut Module) -> Result<(), Diagnostic>;

    /// Those of counting through its first `count` numbers on `n` letters. It holds them all, and
    /// there is at least one.
    fn calls(&self, modules: Modules, n: usize, count: Tower) -> Calls;

    /// How it represents a number.
    fn form(&self, number: Number) -> String {
        number.components.join(", ")
    }
}

/// What is known of a module without its rules.
pub(crate) struct Outline {
    /// The word for its kind.
    pub(crate) kind: &'static str,
    /// What a number is.
    pub(crate) meaning: &'static str,
    pub(crate) order: usize,
    /// How many sorts the type of a number mentions. It saturates.
    pub(crate) sorts: usize,
}

/// A number in a compiled system. It was reached by counting up from 0 with the system's rules, so
/// its value is known without decoding it.
#[derive(Clone, Copy)]
pub(crate) struct Number<'a> {
    pub(crate) value: u64,
    /// The normal forms of each component, as people read them.
    pub(crate) components: &'a [String],
    /// The letters of the word.
    pub(crate) length: usize,
    pub(crate) modules: Modules,
    pub(crate) roles: &'a Roles,
}
