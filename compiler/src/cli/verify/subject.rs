//! The two sides that `verify` compares.

use std::path::Path;

use anyhow::Result;
use consfree::counting::Counter;
use consfree::templates::{self, Template};
use consfree::{Compiled, Target};
use consfree_runtime::afs::{ConsFree, System, Verdict};
use consfree_runtime::cross_check::{self, Comparison, RunComparison, View};
use consfree_runtime::machine::{Machine, Outcome, Run};
use consfree_runtime::{Diagnostic, Limits};

use super::{Arguments, Finding, fault};
use crate::console::Console;
use crate::load::{self, LoadedMachine};
use crate::status::Failure;
use crate::{run, simulate};

/// A machine, and the system that should decide the same words.
pub struct Subject {
    /// The machine as its author wrote it.
    pub loaded: LoadedMachine,
    /// What the machine compiles to. Beside `--system`, it is known only if the flags tell it.
    pub compiled: Option<Compiled>,
    /// The file of `--system`.
    pub system_file: Option<String>,
    /// The limit on any one simulation.
    pub max_steps: u64,
    /// Whether whole runs are compared for every word.
    pub deep: bool,
    /// The system to run. Figure 3 is not cons-free, so there is none.
    cons_free: Option<ConsFree>,
    /// How to ask `cons_free` about a run, or why that cannot be done.
    view: Result<View, Diagnostic>,
}

impl Subject {
    pub(super) fn prepare(
        arguments: &Arguments,
        limits: &Limits,
        console: &Console,
    ) -> Result<Self> {
        let max_steps = arguments.machine.max_steps();
        let loaded = load::machine(&arguments.file, &arguments.machine, console)?;
        let options = loaded.options(&arguments.target, max_steps)?;
        let counter_is_told = !matches!(options.target, Target::Slowest);
        check_flags(arguments, counter_is_told)?;
        let saved =
            arguments.system.as_deref().map(|path| read_saved(path, console)).transpose()?;
        let needs_compiling = saved.is_none() || counter_is_told;
        let compiled =
            needs_compiling.then(|| loaded.compile(&options, limits, console)).transpose()?;
        let (cons_free, view) = sides(compiled.as_ref(), saved)?;
        if arguments.deep {
            view.as_ref().map_err(Diagnostic::clone)?;
        }
        let system_file = arguments.system.as_ref().map(|path| path.display().to_string());
        let subject = Self {
            loaded,
            compiled,
            system_file,
            max_steps,
            deep: arguments.deep,
            cons_free,
            view,
        };
        load::announce(subject.system(), subject.compiled.as_ref(), console);
        Ok(subject)
    }

    /// The machine as its author wrote it.
    pub fn machine(&self) -> &Machine {
        self.loaded.machine()
    }

    /// The system that is checked.
    pub fn system(&self) -> &System {
        let compiled = self.compiled.as_ref().map(|compiled| &compiled.construction.system);
        self.cons_free.as_deref().or(compiled).expect("a system is either loaded or compiled")
    }

    /// The counter, if the system has one and it is known.
    pub fn counter(&self) -> Option<&Counter> {
        self.compiled.as_ref()?.counter.as_ref()
    }

    /// Whether verdicts are only shown to be reachable, as for Figure 3.
    pub fn is_by_witness(&self) -> bool {
        self.cons_free.is_none()
    }

    /// Compares the two sides on a word.
    pub(super) fn examine(&self, word: &str, limits: &Limits) -> Result<Finding, Failure> {
        if let Some(compiled) = &self.compiled {
            run::admit(self.machine(), compiled, word, limits)?;
        }
        let mut finding = self.verdicts(word, limits)?;
        if let Some(compiled) = &self.compiled {
            compiled.check_time(word, &finding.machine)?;
        }
        finding.lowered_steps = self.lowered_steps(word, &finding.machine, limits)?;
        let mut reached = None;
        if self.deep && finding.lowered_steps.is_some() {
            let runs = self.compare_runs(word, limits)?;
            finding.evidence = runs.configurations as u64 * runs.cells as u64;
            reached = (!runs.is_complete()).then_some(runs.configurations - 1);
            finding.difference = runs.difference;
        }
        finding.fault = fault::diagnose(self, &finding, reached);
        Ok(finding)
    }

    fn verdicts(&self, word: &str, limits: &Limits) -> Result<Finding, Failure> {
        if let Some(system) = &self.cons_free {
            let Comparison { machine, system, reaches_both, .. } =
                cross_check::compare(self.machine(), system, word, self.max_steps, limits)?;
            return Ok(Finding { reaches_both, ..Finding::new(word, machine, system) });
        }
        let run = simulate::simulate(self.machine(), word, self.max_steps, limits)?;
        if run.outcome == Outcome::Timeout {
            return Ok(Finding::new(word, run, Verdict::Undecided));
        }
        let compiled = self.compiled.as_ref().expect("only Figure 3 is not cons-free");
        let (lowered, construction) = (compiled.lowered.machine(), &compiled.construction);
        let witness =
            templates::figure3_witness(lowered, construction, word, self.max_steps, limits)?;
        Ok(Finding { evidence: witness.steps, ..Finding::new(word, run, witness.verdict) })
    }

    fn lowered_steps(
        &self,
        word: &str,
        run: &Run,
        limits: &Limits,
    ) -> Result<Option<u64>, Failure> {
        let Some(compiled) = self.compiled.as_ref().filter(|_| run.outcome != Outcome::Timeout)
        else {
            return Ok(None);
        };
        let lowered = compiled.lowered.machine().machine();
        let run = simulate::simulate(lowered, word, self.max_steps, limits)?;
        Ok((run.outcome != Outcome::Timeout).then_some(run.steps))
    }

    /// Compares the lowered machine's run with the one that the system computes.
    pub fn compare_runs(&self, word: &str, limits: &Limits) -> Result<RunComparison, Failure> {
        let view = self.view.as_ref().map_err(Diagnostic::clone)?;
        let (compiled, system) = (self.compiled.as_ref().zip(self.cons_free.as_ref()))
            .expect("a view comes from a construction, and is of a cons-free system");
        let lowered = compiled.lowered.machine();
        Ok(cross_check::compare_runs(lowered, system, view, word, self.max_steps, limits)?)
    }
}

fn check_flags(arguments: &Arguments, counter_is_told: bool) -> Result<(), Diagnostic> {
    if arguments.system.is_none() {
        return Ok(());
    }
    if arguments.target.template() == Template::Figure3 {
        return Err(Diagnostic::error("`--system` contradicts `--template figure3`").with_hint(
            "a saved system is run by the normal-form algorithm, so must be cons-free",
        ));
    }
    let target = arguments.target.given();
    let needy = if arguments.deep { Some("--deep") } else { target.first().map(|flag| flag.0) };
    match needy.filter(|_| !counter_is_told) {
        Some(flag) => Err(Diagnostic::error(format!("`{flag}` with `--system` needs the counter"))
            .with_hint("give the `--counter` or `--level` that the system was compiled with")),
        None => Ok(()),
    }
}

fn read_saved(path: &Path, console: &Console) -> Result<ConsFree, Diagnostic> {
    run::deciding(load::system(path, None, console)?)
}

/// The system to run, and the view of it.
fn sides(
    compiled: Option<&Compiled>,
    saved: Option<ConsFree>,
) -> Result<(Option<ConsFree>, Result<View, Diagnostic>), Diagnostic> {
    let Some(Compiled { construction, .. }) = compiled else {
        let unknown = Diagnostic::error("the system's counter and template are not given");
        return Ok((saved, Err(unknown.with_hint("give `--counter` and `--template`"))));
    };
    match (&construction.view, saved) {
        (None, _) => {
            let hint = "plain `verify` already checks each step of its rewrite sequence";
            let none = Diagnostic::error("Figure 3 has no cells for `--deep` to ask about");
            Ok((None, Err(none.with_hint(hint))))
        }
        (Some(view), None) => {
            Ok((Some(load::cons_free(construction.system.clone())?), Ok(view.clone())))
        }
        (Some(view), Some(mut saved)) => {
            let view = view.transfer(construction.system.terms(), saved.terms_mut());
            let view = view.map_err(|fault| {
                let cause = fault.title();
                Diagnostic::error(format!(
                    "the system does not fit the counter and template: {cause}"
                ))
                .with_hint("give the flags that it was compiled with, and keep its names")
            });
            Ok((Some(saved), view))
        }
    }
}
