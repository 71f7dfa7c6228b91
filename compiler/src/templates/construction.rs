//! Theorem 21: a machine, a template and a counting module make a rewrite system.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::System;
use consfree_runtime::cross_check::View;
use consfree_runtime::machine::PaperMachine;

use super::tape::Control;
use super::{Template, figure2, figure3, head, tape};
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
    match template {
        Template::Figure2 => counted(machine, &figure2::FIGURE2, counter),
        Template::Head => counted(machine, &head::HEAD, counter),
        Template::Figure3 => uncounted(machine, figure3::RULES),
    }
}

pub(super) fn counted(
    machine: &PaperMachine,
    control: &Control,
    counter: &dyn CountingModule,
) -> Result<Construction, Diagnostic> {
    let mut builder = builder_for(machine);
    let view = tape::write(&mut builder.template("The machine"), machine, counter, control)?;
    Ok(Construction { system: builder.finish(), view: Some(view) })
}

pub(super) fn uncounted(machine: &PaperMachine, rules: &str) -> Result<Construction, Diagnostic> {
    let mut builder = builder_for(machine);
    figure3::write(&mut builder.template("Guessing the tape (Figure 3)"), machine, rules)?;
    Ok(Construction { system: builder.finish(), view: None })
}

fn builder_for(machine: &PaperMachine) -> Builder {
    Builder::new(machine.machine().letters().map(|(letter, _)| letter))
}
