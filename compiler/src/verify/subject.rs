//! The two sides that are compared.

use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::cross_check::{Diagram, Extent, RunComparison, Window};
use consfree_runtime::machine::Machine;
use consfree_runtime::run::{RunReader, TableReader};
use consfree_runtime::{Diagnostic, Limits, Remedy, Setting};

use super::finding::{Finding, Judgement};
use super::table::{self, TableCheck};
use crate::compile::{Compiled, Options, compile};
use crate::counting::Counter;
use crate::error::Error;
use crate::level::{Target, step_limit};
use crate::templates::Construction;

/// A machine, and the system that should decide the same words.
#[derive(Clone, Debug)]
pub struct Subject {
    machine: Machine,
    pub(super) max_steps: u64,
    pub(super) kind: SystemKind,
    is_saved: bool,
}

/// What is known of the system, which decides what can be compared.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a whole verification has only one")]
pub(super) enum SystemKind {
    /// Figure 3. It is not cons-free, so a verdict is only shown to be reachable.
    Witnessed(Compiled),
    /// A saved system that may be anybody's, and so has only verdicts.
    Foreign(ConsFree),
    /// What the machine compiles to, or a saved system that is said to be a copy of that.
    Constructed {
        compiled: Compiled,
        system: ConsFree,
        /// How to ask `system` about a run, or why that cannot be done.
        reader: Result<RunReader, Diagnostic>,
        /// The same for its table, which needs fewer of its names.
        table: Option<Result<TableReader, Diagnostic>>,
    },
}

impl SystemKind {
    fn constructed(compiled: Compiled, mut system: ConsFree) -> Self {
        let Construction { system: original, reader, .. } = &compiled.construction;
        let reader = reader.as_ref().expect("a template with a counter has one");
        let table = reader.table.transfer(original.terms(), system.terms_mut());
        let reader = reader.transfer(original.terms(), system.terms_mut()).map_err(|fault| {
            let cause = fault.title();
            let own = Counter::of_system(&system).map(|own| format!("its counter is `{own}`; "));
            let hint = "give the settings that it was compiled with, and keep its names";
            Diagnostic::error(format!("the system does not fit the counter and template: {cause}"))
                .with_hint(own.unwrap_or_default() + hint)
        });
        Self::Constructed { compiled, system, reader, table }
    }
}

impl Subject {
    /// A machine and what it compiles to.
    pub fn new(machine: &Machine, options: &Options, limits: &Limits) -> Result<Self, Error> {
        let compiled = compile(machine, options, limits)?;
        let kind = if options.template.has_counter() {
            let system = ConsFree::new(compiled.construction.system.clone())?;
            SystemKind::constructed(compiled, system)
        } else {
            SystemKind::Witnessed(compiled)
        };
        Ok(Self { machine: machine.clone(), max_steps: options.max_steps, kind, is_saved: false })
    }

    /// A machine and a saved system. If the options name a counter or a level, they are taken to
    /// tell how the system was compiled, as [`Target::for_system`] reads them. Otherwise only
    /// verdicts are compared.
    pub fn with_system(
        machine: &Machine,
        mut system: ConsFree,
        options: &Options,
        limits: &Limits,
    ) -> Result<Self, Error> {
        system.decide_term("")?;
        if !options.template.has_counter() {
            let title = format!("a saved system contradicts the template `{}`", options.template);
            let hint = "a saved system is run by the normal-form algorithm, so must be cons-free";
            return Err(Diagnostic::error(title).with_hint(hint).into());
        }
        let kind = if options.target == Target::Slowest {
            SystemKind::Foreign(system)
        } else {
            let own = Options { target: options.target.for_system(&system), ..options.clone() };
            SystemKind::constructed(compile(machine, &own, limits)?, system)
        };
        Ok(Self { machine: machine.clone(), max_steps: options.max_steps, kind, is_saved: true })
    }

    /// The machine as its author wrote it.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// What the machine compiles to, if it is known how the system was compiled.
    pub fn compiled(&self) -> Option<&Compiled> {
        match &self.kind {
            SystemKind::Witnessed(compiled) | SystemKind::Constructed { compiled, .. } => {
                Some(compiled)
            }
            SystemKind::Foreign(_) => None,
        }
    }

    /// The system that is checked.
    pub fn system(&self) -> &System {
        match &self.kind {
            SystemKind::Witnessed(compiled) => &compiled.construction.system,
            SystemKind::Foreign(system) | SystemKind::Constructed { system, .. } => system,
        }
    }

    /// The system, if it was not compiled here.
    pub(super) fn saved(&self) -> Option<&ConsFree> {
        match &self.kind {
            SystemKind::Witnessed(_) => None,
            SystemKind::Foreign(system) | SystemKind::Constructed { system, .. } => {
                self.is_saved.then_some(system)
            }
        }
    }

    /// Whether the system is somebody's own, with no counter that can be told.
    pub(super) fn is_hand_written(&self) -> bool {
        matches!(&self.kind, SystemKind::Foreign(system) if Counter::of_system(system).is_none())
    }

    /// The step limit on the machine as written.
    pub fn own_limit(&self) -> u64 {
        step_limit(&self.machine, self.max_steps)
    }

    pub(crate) fn counter(&self) -> Option<&Counter> {
        self.compiled()?.counter.as_ref()
    }

    /// Whether verdicts are only shown to be reachable, as for Figure 3.
    pub fn is_by_witness(&self) -> bool {
        matches!(self.kind, SystemKind::Witnessed(_))
    }

    /// What it takes to read a run from the system, or why that cannot be done.
    pub(super) fn readable(&self) -> Result<(&Compiled, &ConsFree, &RunReader), Diagnostic> {
        match &self.kind {
            SystemKind::Witnessed(_) => Err(Diagnostic::error("Figure 3 has no cells to read")
                .with_hint("each step of its rewrite sequence is checked instead")),
            SystemKind::Foreign(_) => {
                let both =
                    Remedy::from_iter([Setting::Counter, Setting::Template].map(Remedy::from));
                let unknown = Diagnostic::error("the system's counter and template are not given");
                Err(unknown.with_remedy("give {}", [both]))
            }
            SystemKind::Constructed { compiled, system, reader, .. } => {
                Ok((compiled, system, reader.as_ref().map_err(Diagnostic::clone)?))
            }
        }
    }

    /// Asks the system for its action on every state and symbol, if its names are known.
    pub fn check_table(&self, limits: &Limits) -> Result<TableCheck, Error> {
        match &self.kind {
            SystemKind::Constructed { compiled, system, table: Some(reader), .. } => {
                table::check(reader, compiled.lowered.simulated(), system, limits)
            }
            _ => Ok(TableCheck::NotAsked),
        }
    }

    /// Compares the run of the machine that was compiled with the one that the system computes.
    pub fn compare_runs(&self, word: &str, limits: &Limits) -> Result<RunComparison, Error> {
        self.compare(word, Extent::Whole, limits)
    }

    /// The same for a picture. It goes beyond what that shows only to find where a wrong run parts.
    pub fn illustrate(&self, finding: &Finding, limits: &Limits) -> Result<RunComparison, Error> {
        let is_wrong = finding.judgement == Judgement::Fails && self.shortfall(finding).is_none();
        self.compare(&finding.word, if is_wrong { Extent::Whole } else { Extent::Diagram }, limits)
    }

    /// What the system has in a window of its run: a diagram for each tape.
    pub fn draw(
        &self,
        word: &str,
        window: &Window,
        limits: &Limits,
    ) -> Result<Vec<Diagram>, Error> {
        let (_, system, reader) = self.readable()?;
        Ok(reader.draw(system, word, window, limits)?)
    }

    fn compare(&self, word: &str, extent: Extent, limits: &Limits) -> Result<RunComparison, Error> {
        let (compiled, system, reader) = self.readable()?;
        let machine = compiled.lowered.simulated();
        Ok(reader.compare_runs(machine, system, word, self.max_steps, extent, limits)?)
    }
}
