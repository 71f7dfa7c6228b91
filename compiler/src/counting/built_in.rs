//! What a module must tell of itself to be part of a [`Counter`](super::Counter).

use consfree_runtime::{Diagnostic, Tower};

use crate::builder::Module;
use crate::cost::{Cost, Price};

/// A new number that is one data term.
pub(super) const DIGIT: Price = Price { microseconds: 0.3, bytes: 15.0 };

/// A counting module that can be chosen and priced, and not only written.
pub(crate) trait BuiltIn {
    /// Its name, and what a number is.
    fn describe(&self) -> (&'static str, &'static str);

    /// Writes its rules.
    fn write(&self, module: &mut Module) -> Result<(), Diagnostic>;

    /// The order of its rules.
    fn order(&self) -> usize;

    /// How many sorts the type of a number mentions. It saturates.
    fn sorts(&self) -> usize;

    /// P(n): how many numbers it holds on a word of `n` letters.
    fn capacity(&self, n: usize) -> Tower;

    /// The bits of a number, if it is a function or a set over another module's numbers.
    fn bits(&self, n: usize) -> Option<Tower>;

    /// Adds the work of counting through its first `count` numbers, all of which it holds.
    fn charge(&self, cost: &mut Cost, n: usize, count: Tower);
}
