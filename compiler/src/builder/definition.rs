//! Definition 15: what a counting module is.

use std::any::Any;

use consfree_runtime::Diagnostic;

use super::Module;

/// A way to count from 0 to P(n)−1 on an input `cs` of length n (Definition 15).
///
/// A number is a tuple of terms. The module says of which types, and has rules for these
/// operations, which must obey these laws:
///
/// | Operation | Result |
/// |---|---|
/// | `seed[cs]` | P(n)−1 |
/// | `zero(cs, m)` | `true` if m = 0, else `false`, and never both |
/// | `pred[cs, m]` | max(m−1, 0) |
/// | `suc[cs, m]` | min(m+1, P(n)−1) |
/// | `inv[cs, m]` | P(n)−1−m |
/// | `equal(cs, m, k)` | whether m = k; if it has no rules, it counts both down to zero |
///
/// [`Module`] describes the notation.
pub trait CountingModule: Any {
    /// A short name, for headings and subscripts. Two values of one type with one name are taken
    /// to be the same module.
    fn name(&self) -> String;

    /// Writes the rules.
    fn define(&self, module: &mut Module) -> Result<(), Diagnostic>;
}
