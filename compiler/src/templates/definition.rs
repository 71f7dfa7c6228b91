//! What a template must tell of itself.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::machine::{Machine, PaperMachine};
use consfree_runtime::run::RunReader;

use super::tape::Control;
use crate::builder::Module;
use crate::cost::{Cost, RunSize};
use crate::counting::{Counter, CountingModule, Modules};

pub(crate) struct Definition {
    /// What it displays as and parses from.
    pub(crate) name: &'static str,
    /// Whether it stops when the machine does, so that a short run is cheap.
    pub(crate) follows_the_run: bool,
    /// The modules that it has unless others are asked for.
    pub(crate) modules: Modules,
    pub(super) writer: Writer,
    /// The work of deciding a word.
    pub(crate) cost: fn(&Counter, Modules, RunSize) -> Cost,
}

/// What writes the rules, and gives the means to get at the run that they simulate.
pub(super) enum Writer {
    /// Figure 2's table and tape under these rules, for a machine in the paper's model.
    Grid(Control),
    /// It takes the machine as written.
    Stacks(fn(&mut Module, &Machine, &dyn CountingModule) -> Result<RunReader, Diagnostic>),
    /// It has no counter. The run is followed by rewriting step by step, and guessing lists.
    Guesses(fn(&mut Module, &PaperMachine) -> Result<Lists, Diagnostic>),
}

/// What the guesses of Figure 3 are made of.
#[derive(Clone, Debug)]
pub(super) struct Lists {
    pub(super) nil: SymbolId,
    pub(super) cons: SymbolId,
    /// By the index of the tape symbol.
    pub(super) symbols: Vec<SymbolId>,
}
