//! Compiles Turing machines to cons-free higher-order rewrite systems, by the construction of Kop
//! and Simonsen (FSCD 2016).
//!
//! This compiles a machine to order 2, verifies the system on all words of up to two letters, and
//! writes the report:
//!
//! ```
//! use consfree::runtime::{Limits, Source};
//! use consfree::verify::{Conclusion, Request, Subject};
//! use consfree::{Options, Target, examples, formats, report};
//!
//! let source = Source::new("parity.yaml", examples::find("parity").unwrap().text);
//! let machine = formats::read_machine(&source, &Default::default())?.machine;
//! let (mut options, mut request) = (Options::default(), Request::default());
//! (options.target, request.up_to) = (Target::Level(2), Some(2));
//!
//! let subject = Subject::new(&machine, &options, &Limits::default())?;
//! let summary = subject.verify(&request, &Limits::default(), &())?;
//! assert_eq!((summary.conclusion(), summary.total.words), (Conclusion::Verified, 7));
//! assert!(report::render("parity", None, &subject, &summary).contains("exp(base)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`compile()`] joins four stages, which can also be used apart: [`lower`] brings a machine from
//! [`formats`] into the paper's model, [`level`] chooses a counter for a time that [`bounds`] may
//! prove, [`counting`] has the counters' rules, and [`templates`] those that simulate the machine.
//! [`runtime`] runs the result. With `default-features = false`, the command line and its
//! dependencies are not built.
//!
//! # A counting module of your own
//!
//! A [`Library`](counting::Library) reads modules from files. In Rust, a
//! [`CountingModule`](counting::CountingModule) gives its rules in the same notation. This one counts
//! to n+2, with a flag for the one number that no suffix of the input names:
//!
//! ```
//! use consfree::counting::{CountingModule, Counter, Exp, Module};
//! use consfree::templates::{Template, construct_with};
//! use consfree::{examples, formats, lower};
//! use consfree::runtime::afs::{ConsFree, Verdict};
//! use consfree::runtime::{Diagnostic, Limits, Source, engine};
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
//! let construction = construct_with(lowered.paper_machine()?, Template::Head, &Exp(OneMore))?;
//! let system = ConsFree::new(construction.system)?;
//! assert_eq!(system.order(), 2);
//! assert_eq!(engine::decide(&system, "101", &Limits::default())?, Verdict::Accept);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod bounds;
mod builder;
mod compat;
mod compile;
mod cost;
pub mod counting;
mod error;
pub mod examples;
pub mod explain;
mod expression;
pub mod formats;
pub mod level;
pub mod lower;
pub mod prove;
pub mod report;
pub mod templates;
#[doc(hidden)]
pub mod text;
pub mod verify;

pub use compat::CompileError;
pub use compile::{Choice, Compiled, Options, Plan, Proved, Standing, compile, plan};
pub use consfree_runtime as runtime;
pub use cost::Cost;
pub use error::Error;
pub use level::Target;
