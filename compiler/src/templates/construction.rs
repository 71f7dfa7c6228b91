//! Theorem 19: a machine, a template and a counting module make a rewrite system.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::System;
use consfree_runtime::cross_check::View;
use consfree_runtime::machine::PaperMachine;

use super::figure2::FIGURE2;
use super::head::HEAD;
use super::{Template, figure3, tape};
use crate::builder::Builder;
use crate::counting::{Counter, CountingModule};

/// A rewrite system that simulates a machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Construction {
    /// The system, which is cons-free unless it follows Figure 3.
    pub system: System,
    /// How to ask it about a run. Figure 3 cannot be asked.
    pub view: Option<View>,
    /// Only Figure 3 has these.
    pub(super) lists: Option<figure3::Lists>,
}

/// Writes the rules that simulate a machine. Figure 3 ignores the counter.
///
/// On a word of length n, `decide` reduces to `true` if the machine accepts within P(n)−1 steps,
/// to `false` if it rejects within them, and otherwise to no data at all.
pub fn construct(
    machine: &PaperMachine,
    template: Template,
    counter: &Counter,
) -> Result<Construction, Diagnostic> {
    construct_with(machine, template, counter)
}

/// As [`construct`], on any counting module.
pub fn construct_with(
    machine: &PaperMachine,
    template: Template,
    counter: &dyn CountingModule,
) -> Result<Construction, Diagnostic> {
    let mut builder = Builder::new(machine.machine().letters().map(|(letter, _)| letter));
    let mut scope = builder.template();
    let (view, lists) = match template {
        Template::Figure2 => (Some(tape::write(&mut scope, machine, counter, &FIGURE2)?), None),
        Template::Head => (Some(tape::write(&mut scope, machine, counter, &HEAD)?), None),
        Template::Figure3 => (None, Some(figure3::write(&mut scope, machine)?)),
    };
    Ok(Construction { system: builder.finish(), view, lists })
}
