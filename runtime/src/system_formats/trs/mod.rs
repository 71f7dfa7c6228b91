//! `.trs`, the text format of the Workshop on Termination, for first-order systems.

mod lexicon;
mod read;
mod write;

pub(super) use read::parse;
pub(super) use write::{SPELLING, write};
