//! Cons-free higher-order rewrite systems, and the normal-form algorithm of Kop and Simonsen
//! (FSCD 2016). The crate `consfree` compiles Turing machines to such systems.
//!
//! This reads a system of order 2, finds every data normal form of a term with both engines, and
//! gives a rewrite sequence to one of them:
//!
//! ```
//! use consfree_runtime::afs::ConsFree;
//! use consfree_runtime::{Limits, Source, engine, explain, system_formats};
//!
//! let text = "a : o\nb : o\ncoin : o\nat : (o -> o * o) --> o\n\nF : o -> o\nx : o\n\n\
//!             coin => a\ncoin => b\nat(F, x) => F * x\n";
//! let mut system = ConsFree::new(system_formats::read(&Source::new("coin.afs", text), None)?.system)?;
//! let goal = system_formats::read_term(system.terms_mut(), &Source::new("goal", r"at(/\y:o.y, coin)"))?;
//!
//! let limits = Limits::default();
//! let found = engine::normal_forms(&mut system, goal, &limits)?.normal_forms;
//! assert_eq!(found.len(), 2);
//! assert_eq!(found, engine::reference::normal_forms(&mut system, goal, &limits)?.normal_forms);
//!
//! let why = explain::explain(&mut system, goal, found[0], 100, &limits)?.unwrap();
//! assert_eq!(why.sequence.steps().len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`afs`], [`system_formats`], [`engine`], [`rewrite`], [`explain`], [`derivation`] and [`debug`]
//! know only rewriting, and [`machine`] only Turing machines. [`run`] reads a machine's run from
//! a system, and [`cross_check`] alone sets the two side by side.

pub mod afs;
pub mod cross_check;
pub mod debug;
pub mod derivation;
pub mod engine;
pub mod explain;
pub mod machine;
#[doc(hidden)]
pub mod parsing;
pub mod rewrite;
pub mod run;
#[doc(hidden)]
pub mod support;
pub mod system_formats;

mod compat;
mod diagnostic;
mod encoding;
mod hint;
mod limits;
mod source;
mod tower;

pub use diagnostic::{Diagnostic, Severity};
pub use hint::{Hint, Remedy, Setting};
pub use limits::{GaveUp, Limits};
pub use source::{Source, Span};
pub use tower::Tower;

#[doc(no_inline)]
pub use compat::format;
