//! Reading and writing rewrite systems.

mod afs;
mod ari;
mod corpus;
mod detect;
mod paper;
mod random;
mod restrictions;
mod robustness;
mod round_trip;
mod support;
mod terms;
mod trs;
mod warnings;
mod xtc;
