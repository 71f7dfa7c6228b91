//! Compiles Turing machines to cons-free higher-order rewrite systems.

mod builder;
pub mod counting;
pub mod lower;
pub mod templates;
