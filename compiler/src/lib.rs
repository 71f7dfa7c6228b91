//! Compiles Turing machines to cons-free higher-order rewrite systems.

pub mod counting;
pub mod lower;
pub mod templates;
