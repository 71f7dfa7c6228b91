//! From a machine to a rewrite system: lower it, choose a counter, and fill in a template.

use consfree_runtime::machine::{Machine, Run};
use consfree_runtime::{Diagnostic, GaveUp, Limits};

use crate::counting::Counter;
use crate::level::{Cost, TimeBound, Timing, Workload};
use crate::lower::{Lowered, lower};
use crate::templates::{Construction, Template, construct};

/// How the counter is chosen.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The slowest-growing counter that covers the time bound.
    #[default]
    Slowest,
    /// The theorem's counter for E^k TIME, with the least exponent and then the least constant.
    Level(u32),
    /// Exactly this counter, whether or not it is large enough.
    Counter(Counter),
}

/// The choices in compiling a machine. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How the counter is chosen. Figure 3 has none.
    pub target: Target,
    /// The rules that simulate the machine.
    pub template: Template,
    /// A bound on the steps of the machine as written. Without one, it is estimated.
    pub time: Option<TimeBound>,
    /// The limit on any one simulation. The default is ten million.
    pub max_steps: u64,
}

impl Default for Options {
    fn default() -> Self {
        let (target, template) = Default::default();
        Self { target, template, time: None, max_steps: 10_000_000 }
    }
}

/// Why a machine was not compiled.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// The machine or the options are at fault.
    #[error(transparent)]
    Input(#[from] Diagnostic),
    /// Measuring the machine reached a limit.
    #[error(transparent)]
    GaveUp(#[from] GaveUp),
}

/// A compiled machine.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The rewrite system, and how to ask it about a run.
    pub construction: Construction,
    /// The machine that the system simulates step for step.
    pub lowered: Lowered,
    /// The counter, unless the template is Figure 3.
    pub counter: Option<Counter>,
    /// The template.
    pub template: Template,
    /// What the user should know: that the time is an estimate, or that some words are left out.
    pub notes: Vec<Diagnostic>,
    target: Target,
    timing: Timing,
}

/// Compiles a machine. The result depends on the machine and the options alone.
///
/// No system is refused for being too costly to run: [`Compiled::refusal`] judges that.
pub fn compile(
    machine: &Machine,
    options: &Options,
    limits: &Limits,
) -> Result<Compiled, CompileError> {
    let lowered = lower(machine)?;
    let timing = Timing::new(machine, &lowered, (options, 0), limits)?;
    let (template, target) = (options.template, options.target.clone());
    let (counter, notes) = if template == Template::Figure3 {
        (None, Vec::new())
    } else {
        timing.check()?;
        (Some(timing.counter(&target)?), timing.notes(&target))
    };
    let construction =
        construct(lowered.machine(), template, counter.as_ref().unwrap_or(&Counter::Lin))?;
    Ok(Compiled { construction, lowered, counter, template, notes, target, timing })
}

impl Compiled {
    fn workload(&self) -> Option<Workload<'_>> {
        Some(Workload {
            timing: &self.timing,
            template: self.template,
            counter: self.counter.as_ref()?,
        })
    }

    /// The estimated work of deciding the slowest word of this length.
    pub fn cost(&self, length: usize) -> Cost {
        match self.workload() {
            Some(workload) => workload.cost(length),
            None => Cost::of_witness(self.timing.worst_run(length)),
        }
    }

    /// If the slowest word of this length plainly cannot be decided, an error with the size of the
    /// work and the flags that would make it feasible.
    pub fn refusal(&self, length: usize, limits: &Limits) -> Option<Diagnostic> {
        self.workload()?.refusal(length, self.timing.worst_run(length), limits)
    }

    /// As [`Compiled::refusal`], for one word. Under the head template, a long word on which the
    /// machine soon stops is cheap. A word outside the alphabet is not refused here.
    pub fn refusal_of(&self, word: &str, limits: &Limits) -> Option<Diagnostic> {
        let workload = self.workload()?;
        let length = self.lowered.machine().machine().encode(word).ok()?.len();
        if self.template != Template::Head && !workload.cost(length).is_hopeless(limits) {
            return None;
        }
        workload.refusal(length, workload.run_on(&self.lowered, word, limits), limits)
    }

    /// Fails if this run of the machine as written breaks the declared time bound.
    pub fn check_time(&self, word: &str, run: &Run) -> Result<(), Diagnostic> {
        self.counter.as_ref().map_or(Ok(()), |_| self.timing.check_run(word, run))
    }

    /// A counter that covers the time bound, and also this many steps of the lowered machine on a
    /// word of this length.
    pub fn counter_for(&self, length: usize, lowered_steps: u64) -> Counter {
        self.timing.counter_for(&self.target, length, lowered_steps)
    }
}
