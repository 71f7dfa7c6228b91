//! From a machine to a rewrite system: lower it, choose a counter, and fill in a template.

mod options;
mod output;
mod plan;
mod premise;
mod refusal;
mod workload;

use consfree_runtime::machine::{Machine, Run};
use consfree_runtime::{Diagnostic, Hint, Limits};
pub use options::Options;
pub use plan::{Choice, Plan, Proved, Standing, plan};
use refusal::Job;
use workload::{Measured, Words, Workload};

use crate::bounds::{Certificate, search};
use crate::cost::Cost;
use crate::counting::{Counter, Modules};
use crate::error::Error;
pub(crate) use crate::level::Guarantee;
use crate::level::{Measurement, Premise, Target, Timing};
use crate::lower::Lowered;
use crate::templates::{Construction, Template, construct_prepared};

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
    /// How numbers are represented.
    pub modules: Modules,
    /// What the user should know: whether the counter is proved to suffice, and that some words are
    /// left out.
    pub notes: Vec<Diagnostic>,
    options: Options,
    timing: Timing,
    premise: Premise,
}

/// Compiles a machine. The result depends on the machine and the options alone.
///
/// No system is refused for being too costly to run: [`Compiled::refusal`] judges that.
pub fn compile(machine: &Machine, options: &Options, limits: &Limits) -> Result<Compiled, Error> {
    let Options { template, ref target, .. } = *options;
    let lowered = template.prepare(machine)?;
    let measured = Measured::new(lowered, search(machine, limits)?.as_ref(), options, 0, limits)?;
    let workload @ Workload { modules, .. } = measured.workload(template, options.modules);
    let premise = workload.premise(target)?.clone();
    let Measured { lowered, timing } = measured;
    let (counter, notes) = if template.has_counter() {
        timing.check()?;
        let counter = premise.counter(target)?;
        let notes = timing.notes(target, &premise, &counter);
        (Some(counter), notes)
    } else {
        (None, Vec::new())
    };
    let construction =
        construct_prepared(&lowered, template, modules, counter.as_ref().unwrap_or(&Counter::Lin))?;
    let options = options.clone();
    Ok(Compiled {
        construction,
        lowered,
        counter,
        template,
        modules,
        notes,
        options,
        timing,
        premise,
    })
}

impl Compiled {
    /// Whether the counter is proved to hold every halting run, on words of every length.
    pub fn is_counter_proved(&self) -> bool {
        self.guarantee().is_some()
    }

    pub(crate) fn guarantee(&self) -> Option<Guarantee<'_>> {
        self.timing.guarantee(self.counter.as_ref()?)
    }

    /// The guarantee for the counter that the proved bound would get, with no level asked for.
    pub(crate) fn best_guarantee(&self) -> Option<Guarantee<'_>> {
        let premise = &self.timing.proved.as_ref().ok()?.premise;
        self.timing.guarantee(&premise.counter(&Target::Slowest).ok()?)
    }

    /// The evidence for the bound that is proved for the machine as written.
    pub(crate) fn certificate(&self) -> Option<&Certificate> {
        self.timing.proof().ok().map(|proof| &proof.certificate)
    }

    fn workload(&self) -> Workload<'_> {
        let Self { ref lowered, ref timing, template, modules, .. } = *self;
        Workload { lowered, timing, template, modules }
    }

    fn job<'a>(&'a self, words: Words<'a>, limits: &'a Limits) -> Job<'a> {
        let counter = self.counter.as_ref().unwrap_or(&Counter::Lin);
        Job { present: self.workload(), counter, options: &self.options, words, limits }
    }

    /// The word, if it is over the alphabet.
    fn just<'a>(&self, word: &'a str) -> Option<Words<'a>> {
        self.lowered.original().encode(word).ok().map(|_| Words::Just(word))
    }

    /// The estimated work of deciding the slowest word of this length.
    pub fn cost(&self, length: usize) -> Cost {
        self.job(Words::Slowest(length), &Limits::default()).cost()
    }

    /// The estimated work of deciding one word. Under a template that follows the run, a long word
    /// on which the machine soon stops is cheap.
    pub fn cost_of(&self, word: &str, limits: &Limits) -> Cost {
        let words = self.just(word).unwrap_or(Words::Slowest(word.chars().count()));
        self.job(words, limits).cost()
    }

    /// If the slowest word of this length plainly cannot be decided, an error with the size of the
    /// work and the settings that would make it feasible.
    pub fn refusal(&self, length: usize, limits: &Limits) -> Option<Diagnostic> {
        self.job(Words::Slowest(length), limits).refusal()
    }

    /// As [`Compiled::refusal`], for one word. A word outside the alphabet is not refused here.
    pub fn refusal_of(&self, word: &str, limits: &Limits) -> Option<Diagnostic> {
        self.job(self.just(word)?, limits).refusal()
    }

    /// For a word that has proved too costly, the settings that would do, if any would.
    pub fn cheaper_settings(&self, word: &str) -> Option<Hint> {
        self.job(self.just(word)?, &Limits::default()).cheaper_settings()
    }

    /// Fails if the word is not over the machine's alphabet, or [is refused](Self::refusal_of).
    pub fn admit(&self, word: &str, limits: &Limits) -> Result<(), Error> {
        self.lowered.original().encode(word)?;
        self.refusal_of(word, limits).map_or(Ok(()), |refusal| Err(Error::Refused(refusal)))
    }

    pub(crate) fn timing(&self) -> &Timing {
        &self.timing
    }

    /// The time bound that the counter is chosen for, unless the counter was given.
    pub(crate) fn premise(&self) -> &Premise {
        &self.premise
    }

    /// The counter that the same options would give at a level.
    pub(crate) fn counter_at(&self, level: u32) -> Result<Counter, Diagnostic> {
        self.workload().counter(&Target::Level(level))
    }

    pub(crate) fn measurement(&self) -> &Measurement {
        &self.timing.measurement
    }

    /// Fails if this run of the machine as written breaks the declared time bound.
    pub fn check_time(&self, word: &str, run: &Run) -> Result<(), Diagnostic> {
        self.counter.as_ref().map_or(Ok(()), |_| self.timing.check_run(word, run))
    }

    /// A counter that covers the time bound, and also this many steps of the lowered machine on a
    /// word of this length.
    pub fn counter_for(&self, length: usize, lowered_steps: u64) -> Counter {
        self.premise.counter_for(&self.options.target, length, lowered_steps)
    }
}
