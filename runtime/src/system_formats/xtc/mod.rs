//! XTC, the XML format of the Termination Problem Database.

mod element;
mod read;
mod write;

pub(super) use read::parse;
pub(super) use write::write;
