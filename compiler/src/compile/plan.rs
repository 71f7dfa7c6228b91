//! The plan: how fast a machine is, which level it needs, and what each choice would cost.

use consfree_runtime::machine::{Machine, TapeKind};
use consfree_runtime::{Diagnostic, Limits, Setting};
use itertools::iproduct;

use super::options::Options;
use super::workload::{Measured, Workload};
use crate::bounds::{Bound, Obstacle, search};
use crate::counting::{Counter, Modules};
use crate::error::Error;
use crate::level::{Growth, MAX_LEVEL, Measurement, Origin, Target, TimeBound};
use crate::lower::{Lowered, lower};
use crate::templates::{Template, construct_prepared};

/// What [`plan`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// What is proved of the machine as it was written, or what stood in the way.
    pub proved: Result<Proved, Obstacle>,
    /// The worst case at each length, and the words on which the machine does not stop.
    pub measurement: Measurement,
    /// The growth class that fits the measurement.
    pub growth: Growth,
    /// The bound that the counter is chosen for, on the steps of the machine as it was written.
    pub time: TimeBound,
    /// Whether that bound was fitted to the measurement, not declared or proved.
    pub estimated: bool,
    /// If that bound was declared, what is known of it. One that a word refutes is an error.
    pub declared: Option<Standing>,
    /// Whether that bound rests on anything: a declaration, a word on which the machine stopped, or
    /// a proof that leaves room for one.
    /// If not, the level and the counter are no recommendation, and there are no choices.
    pub is_founded: bool,
    /// The machine that is compiled.
    pub lowered: Lowered,
    /// An estimate of its steps, from measuring it.
    pub lowered_time: TimeBound,
    /// The least level that covers the bound.
    pub level: u32,
    /// The counter for the target in the options.
    pub counter: Counter,
    /// Whether it is proved to hold every halting run.
    pub is_counter_proved: bool,
    /// Each target worth considering, with each template.
    pub choices: Vec<Choice>,
    /// What the user should know, such as a word on which the machine does not stop.
    pub notes: Vec<Diagnostic>,
}

/// A bound that the checker has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proved {
    /// What it says.
    pub bound: Bound,
    /// Its steps, as a function of the length.
    pub time: TimeBound,
    /// The least level that covers it.
    pub level: u32,
}

/// What is known of a declared bound that no simulated word breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standing {
    /// It holds for every halting run.
    Proved,
    /// It is neither proved nor refuted.
    Open,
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
    /// Whether it is proved to hold every halting run.
    pub is_counter_proved: bool,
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
    let Options { template, modules, ref target, .. } = *options;
    let proof = search(machine, limits)?;
    let measure = |template: Template, up_to| -> Result<Measured, Error> {
        Ok(Measured::new(template.prepare(machine)?, proof.as_ref(), options, up_to, limits)?)
    };
    let own = measure(template, up_to)?;
    let timing = &own.timing;
    timing.check()?;
    let premise = own.workload(template, modules).premise(target)?;
    let (counter, level) = (premise.counter(target)?, premise.least_level()?);
    let is_founded = timing.is_founded(premise);

    // The templates that lower the machine count other steps than those that do not.
    let templates = || Template::ALL.iter().copied().filter(|template| template.has_counter());
    let is_own = |other: Template| other.needs_lowering() == template.needs_lowering();
    let other = match templates().find(|&it| !is_own(it)).map(|template| measure(template, up_to)) {
        Some(Err(Error::Input(_))) | None => None,
        Some(measured) => Some(measured?),
    };
    let measured = |template| if is_own(template) { Some(&own) } else { other.as_ref() };
    let workloads = templates().filter_map(|it| Some(measured(it)?.workload(it, modules)));
    let mut choices = Vec::new();
    if is_founded {
        let sizes: Vec<_> = workloads.map(Sizes::new).collect::<Result<_, _>>()?;
        for (target, sizes) in iproduct!(targets(level, target), &sizes) {
            limits.check()?;
            choices.extend(choice(sizes, &target)?);
        }
    }
    let mut notes = timing.warnings();
    if up_to > 0 && options.time.is_none() {
        let usual = measure(template, 0)?.workload(template, modules).counter(target);
        notes.extend(usual.ok().filter(|usual| *usual != counter).map(|usual| {
            Diagnostic::note(format!("other commands measure less, and choose `{usual}`"))
                .with_remedy("{} makes them follow this plan", [Setting::Counter.to(&counter)])
        }));
    }
    let proved = match &timing.proved {
        Ok(proved) => Ok(Proved {
            bound: proved.proof.bound.clone(),
            time: proved.premise.bound.clone(),
            level: proved.premise.least_level()?,
        }),
        Err(obstacle) => Err(obstacle.clone()),
    };
    let standing = |is_proved| if is_proved { Standing::Proved } else { Standing::Open };
    Ok(Plan {
        proved,
        growth: timing.growth,
        time: premise.bound.clone(),
        estimated: options.time.is_none() && premise.origin == Origin::Estimated,
        declared: timing.is_declared_proved(machine).map(standing),
        is_founded,
        lowered_time: timing.lowered_trend.clone(),
        level,
        is_counter_proved: timing.guarantee(&counter).is_some(),
        counter,
        choices,
        notes,
        measurement: own.timing.measurement,
        lowered: own.lowered,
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

/// Counts the rules of a workload's systems. In the paper's model a machine may have a million
/// transitions, but their rules are the same on every counter, so they are written only once.
struct Sizes<'a> {
    workload: Workload<'a>,
    /// A machine with the same letters and no rules, and how many more the real one makes.
    stand_in: Option<(Lowered, usize)>,
}

impl<'a> Sizes<'a> {
    fn new(workload: Workload<'a>) -> Result<Self, Diagnostic> {
        let whole = Self { workload, stand_in: None };
        if !workload.template.needs_lowering() {
            return Ok(whole);
        }
        let mut idle = Machine::new("idle", "", 1);
        idle.set_tape_kind(TapeKind::Paper);
        for (letter, _) in workload.lowered.original().letters() {
            idle.add_letter(letter, idle.blank());
        }
        let idle = lower(&idle)?;
        let more = whole.rules(&Counter::Lin)? - whole.rules_of(&idle, &Counter::Lin)?;
        Ok(Self { workload, stand_in: Some((idle, more)) })
    }

    fn rules(&self, counter: &Counter) -> Result<usize, Diagnostic> {
        match &self.stand_in {
            Some((idle, more)) => Ok(self.rules_of(idle, counter)? + more),
            None => self.rules_of(self.workload.lowered, counter),
        }
    }

    fn rules_of(&self, machine: &Lowered, counter: &Counter) -> Result<usize, Diagnostic> {
        let Workload { template, modules, .. } = self.workload;
        Ok(construct_prepared(machine, template, modules, counter)?.system.rules().len())
    }
}

/// The choice, unless no counter meets the target.
fn choice(sizes: &Sizes, target: &Target) -> Result<Option<Choice>, Diagnostic> {
    let workload @ Workload { timing, template, modules, .. } = sizes.workload;
    let Ok(counter) = workload.counter(target) else { return Ok(None) };
    let rules = sizes.rules(&counter)?;
    let longest_word = workload.longest_practical(&counter);
    let (target, is_counter_proved) = (target.clone(), timing.guarantee(&counter).is_some());
    Ok(Some(Choice { target, template, modules, counter, is_counter_proved, rules, longest_word }))
}
