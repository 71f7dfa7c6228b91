//! From a machine to a rewrite system: lower it, choose a counter, and fill in a template.

mod options;
mod plan;
mod refusal;
mod workload;

use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::machine::{Machine, Run};
use consfree_runtime::{Diagnostic, Limits};
pub use options::Options;
pub use plan::{Choice, Plan, plan};
use workload::{Measured, Words, Workload};

use crate::cost::Cost;
use crate::counting::{Counter, Modules};
use crate::error::Error;
use crate::level::{Measurement, Timing};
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
    /// What the user should know: that the time is an estimate, or that some words are left out.
    pub notes: Vec<Diagnostic>,
    options: Options,
    timing: Timing,
}

/// Compiles a machine. The result depends on the machine and the options alone.
///
/// No system is refused for being too costly to run: [`Compiled::refusal`] judges that.
pub fn compile(machine: &Machine, options: &Options, limits: &Limits) -> Result<Compiled, Error> {
    let Options { template, ref target, .. } = *options;
    let modules = options.modules.unwrap_or(template.modules());
    let Measured { lowered, timing } =
        Measured::new(template.prepare(machine)?, options, 0, limits)?;
    let (counter, notes) = if template.has_counter() {
        timing.check()?;
        (Some(timing.counter(target)?), timing.notes(target))
    } else {
        (None, Vec::new())
    };
    let construction =
        construct_prepared(&lowered, template, modules, counter.as_ref().unwrap_or(&Counter::Lin))?;
    let options = options.clone();
    Ok(Compiled { construction, lowered, counter, template, modules, notes, options, timing })
}

impl Compiled {
    fn workload(&self) -> Workload<'_> {
        let Self { lowered, timing, template, modules, counter, .. } = self;
        let counter = counter.as_ref().unwrap_or(&Counter::Lin);
        Workload { lowered, timing, template: *template, modules: *modules, counter }
    }

    /// The word, if it is over the alphabet.
    fn just<'a>(&self, word: &'a str) -> Option<Words<'a>> {
        self.lowered.original().encode(word).ok().map(|_| Words::Just(word))
    }

    /// The estimated work of deciding the slowest word of this length.
    pub fn cost(&self, length: usize) -> Cost {
        self.workload().cost(Words::Slowest(length), &Limits::default())
    }

    /// The estimated work of deciding one word. Under a template that follows the run, a long word
    /// on which the machine soon stops is cheap.
    pub fn cost_of(&self, word: &str, limits: &Limits) -> Cost {
        let words = self.just(word).unwrap_or(Words::Slowest(word.chars().count()));
        self.workload().cost(words, limits)
    }

    /// If the slowest word of this length plainly cannot be decided, an error with the size of the
    /// work and the flags that would make it feasible.
    pub fn refusal(&self, length: usize, limits: &Limits) -> Option<Diagnostic> {
        self.counter.as_ref()?;
        refusal::refusal(self.workload(), &self.options, Words::Slowest(length), limits)
    }

    /// As [`Compiled::refusal`], for one word. A word outside the alphabet is not refused here.
    pub fn refusal_of(&self, word: &str, limits: &Limits) -> Option<Diagnostic> {
        self.counter.as_ref()?;
        refusal::refusal(self.workload(), &self.options, self.just(word)?, limits)
    }

    /// For a word that has proved too costly, a sentence with the flags that would do, if any would.
    pub fn advice(&self, word: &str) -> Option<String> {
        let (words, limits) = (self.just(word)?, Limits::default());
        let remedies = refusal::remedies(self.workload(), &self.options, words, &limits)?;
        Some(format!("it costs less with {remedies}"))
    }

    /// Fails if the word is not over the machine's alphabet, or [is refused](Self::refusal_of).
    pub fn admit(&self, word: &str, limits: &Limits) -> Result<(), Error> {
        self.lowered.original().encode(word)?;
        self.refusal_of(word, limits).map_or(Ok(()), |refusal| Err(Error::Refused(refusal)))
    }

    /// Decides a word by rewriting `system`, which must be this one, and reads the last tape from
    /// normal forms too. That is in the form of [`Run::tape`], and there if the word has a verdict.
    pub fn decide_with_output(
        &self,
        system: &ConsFree,
        word: &str,
        limits: &Limits,
    ) -> Result<(Verdict, Option<String>), Error> {
        let questions = self.construction.questions.as_ref();
        let questions =
            questions.ok_or_else(|| Diagnostic::error("Figure 3 has no cells to read"))?;
        let ending = questions.ending(system, word, u64::MAX, limits)?;
        Ok((ending.verdict, ending.tape.map(|tape| self.lowered.output(&tape))))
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
        self.timing.counter_for(&self.options.target, length, lowered_steps)
    }
}
