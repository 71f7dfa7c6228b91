//! ARI, the s-expression format of the Termination Problem Database.

mod expression;
mod read;
mod write;

pub(super) use read::parse;
pub(super) use write::write;

/// What a name outside bars consists of.
fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c)
}
