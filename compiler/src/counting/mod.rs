//! Counting modules: numbers, in a language that cannot build any data.

mod counter;
mod expression;

pub use counter::Counter;
