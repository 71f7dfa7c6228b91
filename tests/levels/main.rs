//! Lowering, time bounds, measurement and the choice of a counter.

mod bounds;
mod calls;
mod choice;
mod compat;
mod corpus;
mod cost;
mod cover;
mod explain;
mod library;
mod lowering;
#[path = "../benchmark/machines.rs"]
#[expect(dead_code, reason = "the benchmark uses the rest")]
mod machines;
mod nondeterminism;
mod output;
mod plan;
mod premise;
mod support;
mod windows;
mod zipper;
