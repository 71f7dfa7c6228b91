//! Proved bounds on a machine's running time.
//!
//! [`search`] looks for a [`Certificate`], and [`check`] says what it proves. Only the checker is
//! trusted, and it shares nothing with the search but the certificate's types.
//!
//! ```
//! use consfree::bounds::{Halting, check, search};
//! use consfree::runtime::{Limits, Source};
//! use consfree::{examples, formats};
//!
//! let source = Source::new("palindrome.yaml", examples::find("palindrome").unwrap().text);
//! let machine = formats::read_machine(&source, &Default::default())?.machine;
//! let proof = search(&machine, &Limits::default())?.expect("it has a bound");
//! let bound = check(&machine, &proof.certificate)?;
//! assert_eq!(bound.time(), "n^2/2 + 3*n/2 + 1");
//! assert_eq!(bound.halting(), Halting::Always);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bound;
pub(crate) mod certificate;
mod check;
mod obstacle;
mod polynomial;
mod search;

pub(crate) use bound::Steps;
pub use bound::{Bound, Halting};
pub use certificate::Certificate;
pub use check::{Flaw, check};
pub use obstacle::Obstacle;
pub(crate) use polynomial::Polynomial;
pub use search::{Proof, search};

#[cfg(test)]
mod tests;
