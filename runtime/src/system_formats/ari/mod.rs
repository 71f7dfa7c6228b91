//! ARI, the s-expression format of the Termination Problem Database.

mod expression;
mod read;
mod write;

pub(super) use read::parse;
pub(super) use write::write;

use crate::afs::System;

/// How symbols are declared in the formats `TRS`, `MSTRS` and `higher-order`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typing {
    Arities,
    Sorts,
    SimpleTypes,
}

impl Typing {
    /// The first that holds the system.
    pub(super) fn plainest(system: &System) -> Self {
        if system.is_untyped() {
            Self::Arities
        } else if system.is_first_order() {
            Self::Sorts
        } else {
            Self::SimpleTypes
        }
    }
}

/// What a name outside bars consists of.
fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(c)
}
