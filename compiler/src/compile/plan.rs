//! The plan: how fast a machine is, which level it needs, and what each choice would cost.

use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Limits};

use super::options::Options;
use super::workload::{Measured, Workload};
use crate::counting::{Counter, Modules};
use crate::error::Error;
use crate::level::{Growth, MAX_LEVEL, Measurement, Target, TimeBound, Timing};
use crate::lower::Lowered;
use crate::templates::{Template, construct_prepared};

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
    /// Whether that bound rests on anything: a declaration, or a word on which the machine stopped.
    /// If not, the level and the counter are no recommendation, and there are no choices.
    pub is_founded: bool,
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
    /// How numbers are represented.
    pub modules: Modules,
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
) -> Result<Plan, Error> {
    let measure = |template: Template, up_to| -> Result<Measured, Error> {
        Ok(Measured::new(template.prepare(machine)?, options, up_to, limits)?)
    };
    let own = measure(options.template, up_to)?;
    own.timing.check()?;
    let (counter, level) = (own.timing.counter(&options.target)?, own.timing.least_level()?);

    // The templates that lower the machine count other steps than those that do not.
    let templates = || Template::ALL.iter().copied().filter(|template| template.has_counter());
    let is_own =
        |template: Template| template.needs_lowering() == options.template.needs_lowering();
    let other = match templates().find(|&it| !is_own(it)).map(|template| measure(template, up_to)) {
        Some(Err(Error::Input(_))) | None => None,
        Some(measured) => Some(measured?),
    };
    let mut choices = Vec::new();
    for target in targets(level, &options.target).iter().filter(|_| own.timing.is_founded()) {
        for template in templates() {
            limits.check()?;
            let Some(measured) = (if is_own(template) { Some(&own) } else { other.as_ref() })
            else {
                continue;
            };
            let modules = options.modules.unwrap_or(template.modules());
            choices.extend(choice(measured, target, template, modules)?);
        }
    }
    let Measured { lowered, timing } = own;
    let (mut notes, is_founded) = (timing.warnings(), timing.is_founded());
    if up_to > 0 && timing.estimated {
        let usual = measure(options.template, 0)?.timing.counter(&options.target);
        notes.extend(usual.ok().filter(|usual| *usual != counter).map(|usual| {
            Diagnostic::note(format!("other commands measure less, and choose `{usual}`"))
                .with_hint(format!("`--counter '{counter}'` makes them follow this plan"))
        }));
    }
    let Timing { measurement, growth, bound: time, estimated, .. } = timing;
    Ok(Plan {
        measurement,
        growth,
        time,
        estimated,
        is_founded,
        lowered,
        level,
        counter,
        choices,
        notes,
    })
}

/// The default, a few levels from the least, and what was asked for.
fn targets(least_level: u32, asked: &Target) -> Vec<Target> {
    let mut targets = vec![Target::Slowest];
    targets.extend((least_level..=MAX_LEVEL).take(LEVELS).map(Target::Level));
    if !targets.contains(asked) {
        targets.push(asked.clone());
    }
    targets
}

/// The choice, unless no counter meets the target.
fn choice(
    Measured { lowered, timing }: &Measured,
    target: &Target,
    template: Template,
    modules: Modules,
) -> Result<Option<Choice>, Diagnostic> {
    let Ok(counter) = timing.counter(target) else { return Ok(None) };
    let rules = construct_prepared(lowered, template, modules, &counter)?.system.rules().len();
    let longest_word =
        Workload { lowered, timing, template, modules, counter: &counter }.longest_practical();
    Ok(Some(Choice { target: target.clone(), template, modules, counter, rules, longest_word }))
}
