//! The tabled engine, held against the reference engine, brute force, Maude and Prolog.

mod agreement;
mod disguise;
mod examples;
mod formula;
mod limits;
mod meaning;
mod products;
mod random;
mod support;
