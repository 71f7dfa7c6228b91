//! The rules that simulate a Turing machine.

mod template;

pub use template::Template;
