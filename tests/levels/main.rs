//! Lowering, time bounds, measurement and the choice of a counter.

mod choice;
mod corpus;
mod cost;
mod cover;
mod explain;
mod library;
mod lowering;
mod output;
mod plan;
mod support;
mod zipper;
