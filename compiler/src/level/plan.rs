//! The plan: how fast a machine is, which level it needs, and what each choice would cost.

use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Limits};

use super::bound::TimeBound;
use super::cover::MAX_LEVEL;
use super::growth::Growth;
use super::measure::Measurement;
use super::refusal::Workload;
use super::timing::Timing;
use crate::counting::Counter;
use crate::lower::{Lowered, lower};
use crate::templates::{Template, construct};
use crate::{CompileError, Options, Target};

/// What [`plan`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The worst case at each length, and the words on which the machine does not stop.
    pub measurement: Measurement,
    /// The growth class that fits the measurement.
    pub growth: Growth,
    /// The bound on the steps of the machine as it was written.
    pub time: TimeBound,
    /// Whether that bound was fitted to the measurement, not declared.
    pub estimated: bool,
    /// The machine that is compiled.
    pub lowered: Lowered,
    /// The least level that covers the bound.
    pub level: u32,
    /// The counter for the target in the options.
    pub counter: Counter,
    /// Each target worth considering, with each template.
    pub choices: Vec<Choice>,
    /// What the user should know, such as a word on which the machine does not stop.
    pub notes: Vec<Diagnostic>,
}

/// One way to compile a machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// What to ask for.
    pub target: Target,
    /// The template.
    pub template: Template,
    /// The counter that results, whose order is the system's.
    pub counter: Counter,
    /// How many rules the system has.
    pub rules: usize,
    /// The longest word whose worst case takes about a minute and 2 GB at most, up to a million
    /// letters. `None` if even the empty word takes more.
    pub longest_word: Option<usize>,
}

/// How many levels are shown, from the least that works.
const LEVELS: usize = 4;

/// Measures a machine at least on words of up to `up_to` letters, and works out the choices.
///
/// With `up_to` 0, it measures exactly what [`compile`](crate::compile) does.
pub fn plan(
    machine: &Machine,
    options: &Options,
    up_to: usize,
    limits: &Limits,
) -> Result<Plan, CompileError> {
    let lowered = lower(machine)?;
    let timing = Timing::new(machine, &lowered, (options, up_to), limits)?;
    timing.check()?;
    let counter = timing.counter(&options.target)?;
    let level = timing.demand.least_level().ok_or_else(|| timing.uncovered(&Target::Slowest))?;

    let mut targets = vec![Target::Slowest];
    targets.extend((level..=MAX_LEVEL).take(LEVELS).map(Target::Level));
    if !targets.contains(&options.target) {
        targets.push(options.target.clone());
    }
    let mut choices = Vec::new();
    for target in targets {
        let Ok(counter) = timing.counter(&target) else { continue };
        for template in [Template::Figure2, Template::Head] {
            limits.check()?;
            let rules = construct(lowered.machine(), template, &counter)?.system.rules().len();
            let longest_word =
                Workload { timing: &timing, template, counter: &counter }.longest_practical();
            let (target, counter) = (target.clone(), counter.clone());
            choices.push(Choice { target, template, counter, rules, longest_word });
        }
    }
    let mut notes = timing.warnings();
    if up_to > 0 && timing.estimated {
        let usual = Timing::new(machine, &lowered, (options, 0), limits)?.counter(&options.target);
        notes.extend(usual.ok().filter(|usual| *usual != counter).map(|usual| {
            Diagnostic::note(format!("other commands measure less, and choose `{usual}`"))
                .with_hint(format!("`--counter '{counter}'` makes them follow this plan"))
        }));
    }
    let Timing { measurement, growth, bound: time, estimated, .. } = timing;
    Ok(Plan { measurement, growth, time, estimated, lowered, level, counter, choices, notes })
}
