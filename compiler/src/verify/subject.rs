//! The two sides that are compared.

use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::cross_check::{Questions, RunComparison};
use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Limits};

use super::table::{self, TableCheck};
use crate::compile::{Compiled, Options, compile};
use crate::counting::Counter;
use crate::error::Error;
use crate::level::Target;

/// A machine, and the system that should decide the same words.
#[derive(Clone, Debug)]
pub struct Subject {
    machine: Machine,
    /// Beside a saved system, this is known only if the options name the counter or the level.
    compiled: Option<Compiled>,
    pub(super) max_steps: u64,
    /// The system to run. Figure 3 is not cons-free, so there is none.
    pub(super) cons_free: Option<ConsFree>,
    /// How to ask `cons_free` about a run, or why that cannot be done.
    questions: Result<Questions, Diagnostic>,
    /// The same for its table, which needs fewer of its names.
    table: Option<Result<Questions, Diagnostic>>,
}

impl Subject {
    /// A machine and what it compiles to.
    pub fn new(machine: &Machine, options: &Options, limits: &Limits) -> Result<Self, Error> {
        let compiled = compile(machine, options, limits)?;
        let construction = &compiled.construction;
        let cons_free = options.template.has_counter().then(|| construction.system.clone());
        let questions = construction.questions.clone().ok_or_else(|| {
            Diagnostic::error("Figure 3 has no cells for `--deep` to ask about")
                .with_hint("plain `verify` already checks each step of its rewrite sequence")
        });
        let mut cons_free = cons_free.map(ConsFree::new).transpose()?;
        Ok(Self {
            table: cons_free.as_mut().and_then(|system| table::questions(&compiled, system)),
            machine: machine.clone(),
            compiled: Some(compiled),
            max_steps: options.max_steps,
            cons_free,
            questions,
        })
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
            let title = format!("`--system` contradicts `--template {}`", options.template);
            let hint = "a saved system is run by the normal-form algorithm, so must be cons-free";
            return Err(Diagnostic::error(title).with_hint(hint).into());
        }
        let is_told = options.target != Target::Slowest;
        let own = || Options { target: options.target.for_system(&system), ..options.clone() };
        let compiled = is_told.then(|| compile(machine, &own(), limits)).transpose()?;
        let questions = transfer(compiled.as_ref(), &mut system);
        let table = compiled.as_ref().and_then(|compiled| table::questions(compiled, &mut system));
        let (machine, max_steps) = (machine.clone(), options.max_steps);
        Ok(Self { machine, compiled, max_steps, cons_free: Some(system), questions, table })
    }

    /// The machine as its author wrote it.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// What the machine compiles to, if it is known how the system was compiled.
    pub fn compiled(&self) -> Option<&Compiled> {
        self.compiled.as_ref()
    }

    /// The system that is checked.
    pub fn system(&self) -> &System {
        let compiled = self.compiled().map(|compiled| &compiled.construction.system);
        self.cons_free.as_deref().or(compiled).expect("a system is either saved or compiled")
    }

    pub(crate) fn counter(&self) -> Option<&Counter> {
        self.compiled()?.counter.as_ref()
    }

    /// Whether verdicts are only shown to be reachable, as for Figure 3.
    pub fn is_by_witness(&self) -> bool {
        self.cons_free.is_none()
    }

    /// Fails if the system cannot be asked about a run.
    pub(super) fn questions(&self) -> Result<&Questions, Diagnostic> {
        self.questions.as_ref().map_err(Diagnostic::clone)
    }

    /// Asks the system for its action on every state and symbol, if its names are known.
    pub fn check_table(&self, limits: &Limits) -> Result<TableCheck, Error> {
        let (Some(questions), Some(compiled), Some(system)) =
            (&self.table, &self.compiled, &self.cons_free)
        else {
            return Ok(TableCheck::NotAsked);
        };
        table::check(questions, compiled.lowered.simulated(), system, limits)
    }

    /// Compares the run of the machine that was compiled with the one that the system computes.
    pub fn compare_runs(&self, word: &str, limits: &Limits) -> Result<RunComparison, Error> {
        let questions = self.questions()?;
        let (compiled, system) = (self.compiled().zip(self.cons_free.as_ref()))
            .expect("questions come from a construction, and are for a cons-free system");
        Ok(questions.compare_runs(
            compiled.lowered.simulated(),
            system,
            word,
            self.max_steps,
            limits,
        )?)
    }
}

/// The questions of a compiled system, over the terms of a saved copy.
fn transfer(compiled: Option<&Compiled>, saved: &mut ConsFree) -> Result<Questions, Diagnostic> {
    let construction = compiled.map(|compiled| &compiled.construction);
    let Some((questions, system)) =
        construction.and_then(|it| Some((it.questions.as_ref()?, &it.system)))
    else {
        let unknown = Diagnostic::error("the system's counter and template are not given");
        return Err(unknown.with_hint("give `--counter` and `--template`"));
    };
    questions.transfer(system.terms(), saved.terms_mut()).map_err(|fault| {
        let cause = fault.title();
        let own = Counter::of_system(saved).map(|own| format!("its counter is `{own}`; "));
        let hint = "give the flags that it was compiled with, and keep its names";
        Diagnostic::error(format!("the system does not fit the counter and template: {cause}"))
            .with_hint(own.unwrap_or_default() + hint)
    })
}
