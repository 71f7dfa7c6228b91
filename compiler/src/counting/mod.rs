//! Counting modules (Kop and Simonsen, Section 4): numbers, in a language that builds no data.
//!
//! [`Counter`] names any composition of the built-in modules. To add one, implement
//! [`CountingModule`], and compose it with [`Product`], [`Exp`] and [`Pair`].
//! The [front page](crate#a-counting-module-of-your-own) has an example.

mod base;
mod constant;
mod counter;
mod definition;
mod exponent;
mod expression;
mod linear;
mod pair;
mod product;

pub use counter::Counter;
pub(crate) use definition::COUNTDOWN_EQUAL;
pub use definition::CountingModule;
pub use exponent::Exp;
pub use pair::Pair;
pub use product::Product;

pub use crate::builder::Module;
