//! What the readers of both crates share. It is no part of the library's interface.

mod tokens;
mod xml;

pub(crate) use tokens::expected;
pub use tokens::{Lexicon, Token, Tokens, named};
pub use xml::{Element, Xml};
