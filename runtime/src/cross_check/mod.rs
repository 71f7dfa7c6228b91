//! Comparing a rewrite system with the machine that it should simulate.

mod view;

pub use view::View;
