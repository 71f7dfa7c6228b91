//! The choice of template.

use std::str::FromStr;

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::Machine;
use consfree_runtime::parsing::named;
use strum::VariantArray;

use super::definition::{Definition, Writer};
use super::{figure2, figure3, head, zipper};
use crate::counting::Modules;
use crate::lower::{Lowered, lower};

/// The fixed rules that simulate a machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, VariantArray, derive_more::Display)]
#[display("{}", self.name())]
#[non_exhaustive]
pub enum Template {
    /// The paper's Figure 2, which computes every cell at every time that the counter holds.
    #[default]
    Figure2,
    /// The same meaning and order, but it follows the head and stops when the machine does.
    Head,
    /// The paper's Figure 3, which needs no counter and is not left-linear.
    Figure3,
    /// It takes the machine as written, and makes a constant number of calls for each step.
    Zipper,
}

impl Template {
    /// Every template, the default first.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The one to recommend when another costs too much.
    pub(crate) const CHEAPEST: Self = Self::Zipper;

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Self::Figure2 => &figure2::FIGURE2,
            Self::Head => &head::HEAD,
            Self::Figure3 => &figure3::FIGURE3,
            Self::Zipper => &zipper::ZIPPER,
        }
    }

    /// Its name, which it also displays as and parses from.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The modules that it has unless others are asked for.
    pub fn modules(self) -> Modules {
        self.definition().modules
    }

    /// Whether a machine must be brought into the paper's model for it.
    pub(crate) fn needs_lowering(self) -> bool {
        !matches!(self.definition().writer, Writer::Stacks(_))
    }

    /// The machine in the form that it takes.
    pub(crate) fn prepare(self, machine: &Machine) -> Result<Lowered, Diagnostic> {
        if self.needs_lowering() { lower(machine) } else { Lowered::deterministic(machine) }
    }

    /// Whether it counts steps. A system that does is cons-free, and the engine decides it.
    pub fn has_counter(self) -> bool {
        !matches!(self.definition().writer, Writer::Guesses(_))
    }
}

impl FromStr for Template {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        named(Self::ALL, text, "a template")
    }
}
