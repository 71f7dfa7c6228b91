//! Deterministic first-order systems as programs for Maude and SWI-Prolog.
//!
//! Both evaluate arguments first and follow one rule. Where no rules overlap, any data normal form
//! that they reach is the only one, but they may miss it if an unneeded argument has none.
//!
//! A selector such as `ifelse` is the exception. Maude gives it a `strat` that leaves the branches
//! unevaluated, and Prolog an if-then-else at each call. In Prolog, a stuck call fails.

pub(super) mod maude;
mod program;
pub(super) mod prolog;
mod refusal;
