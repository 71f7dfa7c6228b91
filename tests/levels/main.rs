//! Lowering, time bounds, measurement and the choice of a counter.

mod choice;
mod corpus;
mod cost;
mod cover;
mod lowering;
mod plan;
mod support;
