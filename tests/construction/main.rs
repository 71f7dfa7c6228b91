//! The counting modules and the templates, tested through the engine and the one-step rewriter.

mod expressions;
mod figure3;
mod files;
mod laws;
mod machines;
mod meaning;
mod notation;
mod people;
mod repairs;
mod rewriter;
mod saved;
mod shape;
mod support;
