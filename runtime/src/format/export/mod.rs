//! Deterministic first-order systems as programs for Maude and SWI-Prolog.
//!
//! Both evaluate arguments first and follow one rule. Where no rules overlap, any data normal form
//! that they reach is the only one, but they may miss it if an unneeded argument has none.

pub(super) mod maude;
mod program;
pub(super) mod prolog;
mod refusal;
