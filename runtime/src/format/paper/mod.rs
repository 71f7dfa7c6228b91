//! The paper's notation, for people: laid out once, then set as plain text or as LaTeX.

pub(super) mod latex;
mod layout;
pub(super) mod text;
