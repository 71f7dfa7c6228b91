//! Growing modules, which are ours and not the paper's.
//!
//! They count as far as the paper's, at the same order, and obey Definition 15. But the number v
//! touches only log v bits, whatever the capacity. For that, each also has `first`, which is 0, and
//! the test `islast`, so that counting up from 0 never goes through `seed` or `inv`.
//!
//! Why they obey Definition 15:
//!
//! - In `exp(A)`, each number is exactly one (h, F). `pred` flips the bits up to the lowest 1, and
//!   `suc` those up to the lowest 0, which is binary arithmetic. h falls only if that 1 is bit h,
//!   and rises only if there is no such 0 up to h. If h is then A's last number, the number is the
//!   greatest and stays. `inv` flips every bit and finds h from the top. Every search is bounded by
//!   h or by A's last number, and uses only A's lawful operations.
//! - `base` has the same arithmetic. Each operation keeps s and t a partition of the bits up to h,
//!   so each test has exactly one normal form.
//! - In `A*B` only `suc` differs: it tests for B's last number directly, and restarts from B's 0.
//! - In `lin` only `inv` differs: it is `cs` at 0, and loses a letter for each of its operand.
//!
//! `pair`, constants and a user's module have one form, and work inside and around these.

pub(super) mod base;
pub(super) mod exponent;
pub(super) mod linear;
pub(super) mod product;

use consfree_runtime::Diagnostic;

use crate::builder::Module;

/// Writes the rules of one of them.
pub(super) fn write(module: &mut Module, rules: &str) -> Result<(), Diagnostic> {
    module.cite("growing");
    module.mark_ends();
    module.rules(rules)
}
