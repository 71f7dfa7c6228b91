//! The tabled engine, held against the reference engine, brute force, Maude and Prolog.

mod agreement;
mod debugging;
mod derivations;
mod disguise;
mod examples;
mod exports;
mod formula;
mod growth;
mod lazy;
mod limits;
mod meaning;
mod peers;
mod products;
mod random;
mod support;
