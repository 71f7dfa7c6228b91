//! Lowering, time bounds, measurement and the choice of a counter.

mod bounds;
mod choice;
mod corpus;
mod cost;
mod cover;
mod explain;
mod library;
mod lowering;
mod output;
mod plan;
mod premise;
mod support;
mod zipper;
