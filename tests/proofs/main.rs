//! `consfree prove` with the real Lean: `cargo test --test proofs -- --ignored`.
//!
//! Each test runs one Lean at a time, and all share one build of the library.
#![cfg(unix)]

mod constructions;
mod machines;
mod modules;
mod mutants;
mod projects;
mod random;
#[allow(dead_code)]
#[path = "../cli/shell.rs"]
mod shell;
mod support;
mod time;
