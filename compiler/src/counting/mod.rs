//! Counting modules (Kop and Simonsen, Section 4): numbers, in a language that builds no data.
//!
//! [`Counter`] names any composition of the built-in modules, and of those in a [`Library`] of
//! [files](ModuleFile). A module whose rules are computed implements [`CountingModule`], and composes
//! with [`Product`], [`Exp`] and [`Pair`]. [`laws`] tests either kind against Definition 15.
//! [`Modules`] chooses between the paper's representation of numbers and a growing one.
//! The [front page](crate#a-counting-module-of-your-own) has an example.
//!
//! A built-in module also implements `Part`, which gives its order, its calls and how its numbers are
//! shown. It has a variant of [`Counter`], a capacity there, and a word in `expression.rs`, and in
//! `saved.rs` if it has parts. No match on a counter has a wildcard, so the compiler names what is
//! missing. `prove/mod.rs` says how to prove it.
//!
//! # Faster rules with the same meaning
//!
//! These keep the paper's representation of numbers.
//!
//! | Where | As printed | Here |
//! |---|---|---|
//! | `equal` | Counts both numbers down to zero. | Compares bits or components up to the first difference. A module of your own may leave it to the printed rules. |
//! | `eqLen` | A rule for every two letters. | Two rules for every letter. |
//! | `copy`, in `base` | Tests each suffix for membership, in n² steps. | Filters the set in one pass. |
//! | `zero`, in a product | Tests the high half first. | Tests the low half first, which mostly settles it. |
//! | `pred` and `suc`, in `exp` | Make a new function for each bit that is flipped. | Compute each bit from the operand alone. |

mod base;
mod constant;
mod counter;
mod exponent;
mod expression;
mod file;
mod growing;
mod instance;
pub mod laws;
mod library;
mod linear;
mod pair;
mod part;
mod product;
mod saved;

pub(crate) use constant::RADIX;
pub use counter::Counter;
pub use exponent::Exp;
pub use file::ModuleFile;
pub use instance::Instance;
pub use library::Library;
pub use pair::Pair;
pub(crate) use part::{Number, Outline};
pub use product::Product;

pub use crate::builder::{CountingModule, Module, Modules};
