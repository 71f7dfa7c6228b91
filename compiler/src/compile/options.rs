//! The choices in compiling a machine.

use crate::counting::Modules;
use crate::level::{Basis, Target, TimeBound};
use crate::templates::Template;

/// The choices in compiling a machine. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How the counter is chosen. Figure 3 has none.
    pub target: Target,
    /// The rules that simulate the machine.
    pub template: Template,
    /// How numbers are represented. Without a choice, it is the template's own.
    pub modules: Option<Modules>,
    /// A bound on the steps of the machine as written. Without one, `basis` chooses.
    pub time: Option<TimeBound>,
    /// Which bound is taken if none is declared. Without a choice it is the proved one, unless that
    /// would raise the level or make words cost more than four times as much.
    pub basis: Option<Basis>,
    /// The limit on any one simulation. The default is ten million.
    pub max_steps: u64,
}

impl Default for Options {
    fn default() -> Self {
        let (target, template) = Default::default();
        Self { target, template, modules: None, time: None, basis: None, max_steps: 10_000_000 }
    }
}
