//! Reading and writing rewrite systems.

mod afs;
mod support;
mod terms;
