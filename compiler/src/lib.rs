//! Compiles Turing machines to cons-free higher-order rewrite systems.

mod builder;
mod compile;
pub mod counting;
pub mod examples;
pub mod formats;
pub mod level;
pub mod lower;
pub mod templates;

pub use compile::{CompileError, Compiled, Options, Target, compile};
