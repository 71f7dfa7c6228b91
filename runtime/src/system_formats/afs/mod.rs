//! `.afs`, the format of the termination tool WANDA, whose terms are also those of the command line.

mod lexicon;
mod read;
mod term;
mod types;
mod write;

pub(super) use read::{parse, parse_term};
pub(super) use write::write;
