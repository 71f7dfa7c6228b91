//! What a template must tell of itself.

use consfree_runtime::Diagnostic;
use consfree_runtime::afs::SymbolId;
use consfree_runtime::machine::{Machine, PaperMachine};
use consfree_runtime::run::RunReader;

use crate::builder::Module;
use crate::cost::{Cost, RunSize};
use crate::counting::{Counter, CountingModule, Modules};

pub(crate) struct Definition {
    /// What it displays as and parses from.
    pub(crate) name: &'static str,
    /// Whether it counts steps. A system that does is cons-free, and the engine decides it.
    pub(crate) has_counter: bool,
    /// Whether it stops when the machine does, so that a short run is cheap.
    pub(crate) follows_the_run: bool,
    /// The modules that it has unless others are asked for.
    pub(crate) modules: Modules,
    pub(super) writer: Writer,
    /// The work of deciding a word.
    pub(crate) cost: fn(&Counter, Modules, RunSize) -> Cost,
}

type Write<M> = fn(&mut Module, &M, &dyn CountingModule) -> Result<Access, Diagnostic>;

/// What writes the rules, by the machines that it takes.
pub(super) enum Writer {
    PaperModel(Write<PaperMachine>),
    AnyMachine(Write<Machine>),
}

/// How the run that a system simulates can be got at.
pub(super) enum Access {
    /// By asking for normal forms.
    Reader(Box<RunReader>),
    /// By rewriting step by step, and guessing lists.
    Guesses(Lists),
}

/// What the guesses of Figure 3 are made of.
#[derive(Clone, Debug)]
pub(super) struct Lists {
    pub(super) nil: SymbolId,
    pub(super) cons: SymbolId,
    /// By the index of the tape symbol.
    pub(super) symbols: Vec<SymbolId>,
}
