//! Cons-free higher-order rewrite systems and the normal-form algorithm.

pub mod afs;
pub mod cross_check;
pub mod engine;
pub mod explain;
pub mod format;
pub mod machine;
pub mod rewrite;

mod diagnostic;
mod encoding;
mod limits;
mod source;
mod support;

pub use diagnostic::{Diagnostic, Severity};
pub use limits::{GaveUp, Limits};
pub use source::{Source, Span};
