//! Proved bounds on a machine's running time.

mod bound;
pub(crate) mod certificate;
mod check;
mod polynomial;

pub(crate) use bound::Steps;
pub use bound::{Bound, Halting};
pub use certificate::Certificate;
pub use check::{Flaw, check};
pub(crate) use polynomial::Polynomial;
