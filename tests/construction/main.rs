//! The counting modules and the templates, tested through the engine.

mod machines;
mod shape;
