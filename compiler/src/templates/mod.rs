//! The rules that simulate a Turing machine, and [`construct`], which writes them for one.
//!
//! To add a template, write its `Definition` in a file and give it a variant of [`Template`]. No
//! match on a template has a wildcard, so the compiler names what is missing. Comments cite the
//! repairs by their numbers in `docs/construction.md`. Each rule also stands in
//! `compiler/lean/Consfree/Templates`, and `prove/mod.rs` says how to change it there.
//!
//! | In the paper | In the source |
//! |---|---|
//! | Section 2.1, machines | `runtime/src/machine/paper.rs` |
//! | Section 2.2, terms and rewriting | `runtime/src/afs/`, `runtime/src/rewrite/` |
//! | Section 3, cons-freeness | `runtime/src/afs/cons_free.rs` |
//! | Figure 1, satisfiability | `machines/sat.afs` |
//! | Figure 2 | `templates/tape.rs`, `templates/figure2.rs` |
//! | Definition 15, counting modules | `builder/definition.rs` |
//! | Lemmas 16, 17 and 18 | `machines/base.module`, `counting/product.rs` and `machines/exp.module` |
//! | Theorem 19, the whole simulation | `templates/construction.rs` |
//! | Section 5, the Algorithm | `runtime/src/engine/` |
//! | Figure 3 | `templates/figure3.rs` |
//! | Section 6.2, product types | `machines/lin.module`, `counting/pair.rs` |

mod construction;
mod definition;
mod figure2;
mod figure3;
mod head;
mod machine;
mod tape;
mod template;
mod witness;
mod zipper;

pub use crate::builder::{Scheme, Signature};
pub(crate) use construction::construct_prepared;
pub use construction::{Construction, construct, construct_for, construct_with};
pub use template::Template;
pub use witness::{Witness, figure3_witness};
pub(crate) use zipper::{Automaton, Tapes};
