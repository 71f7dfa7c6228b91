//! Counting modules (Kop and Simonsen, Section 4): numbers, in a language that builds no data.
//!
//! [`Counter`] names any composition of the built-in modules. To add one, implement
//! [`CountingModule`], and compose it with [`Product`], [`Exp`] and [`Pair`].
//!
//! This module counts to n+2, with a flag for the one number that no suffix of the input names:
//!
//! ```
//! use consfree::counting::{CountingModule, Counter, Exp, Module};
//! use consfree::templates::{Template, construct_with};
//! use consfree::{examples, formats, lower};
//! use consfree_runtime::afs::{ConsFree, Verdict};
//! use consfree_runtime::{Diagnostic, Limits, Source, engine};
//!
//! struct OneMore;
//!
//! impl CountingModule for OneMore {
//!     fn name(&self) -> String {
//!         "more".into()
//!     }
//!
//!     fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
//!         module.import("π", &Counter::Lin)?;
//!         // (false, [0]) is 0, and (true, [k]) is k+1.
//!         module.rules(
//!             "number = bool × π
//!              seed[cs]             → (true, [last])
//!              zero(cs, b, [k])     → not(b)
//!              pred[cs, b, [k]]     → (not([k = 0]), [k-1])
//!              suc[cs, b, [k]]      → (true, ifelse(b, [k+1], [k]))
//!              inv[cs, false, [k]]  → seed[cs]
//!              inv[cs, true, [k]]   → pred[cs, true, inv_π[cs, [k]]]",
//!         )
//!     }
//! }
//!
//! let source = Source::new("parity.yaml", examples::find("parity").unwrap().text);
//! let machine = formats::read_machine(&source, &Default::default())?.machine;
//! let lowered = lower::lower(&machine)?;
//! let construction = construct_with(lowered.machine(), Template::Head, &Exp(OneMore))?;
//! let system = ConsFree::new(construction.system)?;
//! assert_eq!(system.order(), 2);
//! assert_eq!(engine::decide(&system, "101", &Limits::default())?, Verdict::Accept);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod base;
mod constant;
mod counter;
mod definition;
mod exponent;
mod expression;
mod linear;
mod pair;
mod product;

pub use counter::Counter;
pub(crate) use definition::COUNTDOWN_EQUAL;
pub use definition::CountingModule;
pub use exponent::Exp;
pub use pair::Pair;
pub use product::Product;

pub use crate::builder::Module;
