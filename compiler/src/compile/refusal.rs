//! Refuses work that plainly cannot finish, and says what would make it feasible.

use consfree_runtime::{Diagnostic, Hint, Limits, Remedy, Setting};

use super::options::Options;
use super::workload::{Measured, Words, Workload};
use crate::bounds::Halting;
use crate::cost::{Cost, Extent};
use crate::counting::{Counter, Modules};
use crate::level::Target;
use crate::lower::Lowered;
use crate::templates::Template;

const COSTS_LESS: &str = "it costs less with {}";

/// Words that a compiled system is to decide.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) present: Workload<'a>,
    pub(super) counter: &'a Counter,
    pub(super) options: &'a Options,
    pub(super) words: Words<'a>,
    pub(super) limits: &'a Limits,
}

impl Job<'_> {
    pub(super) fn cost(self) -> Cost {
        self.present.cost(self.counter, self.words, self.limits)
    }

    pub(super) fn refusal(self) -> Option<Diagnostic> {
        let (Workload { template, modules, .. }, counter) = (self.present, self.counter);
        let cost = template.has_counter().then(|| self.cost());
        let (cost, length) = (cost.filter(|it| it.is_hopeless(self.limits))?, self.words.length());
        let mut title = format!(
            "too large to finish: at length {length}, {template} with the counter `{counter}` needs {cost}"
        );
        let has_all_bits = modules == Modules::Paper && template.definition().follows_the_run;
        if let Some(bits) = counter.bits(length).filter(|_| has_all_bits) {
            title += &format!(", on numbers of {bits} bits");
        }
        Some(Diagnostic::error(title).with_hint(self.way_out()))
    }

    fn way_out(self) -> Hint {
        let clause = match self.extent() {
            Extent::Endless => {
                return "the machine never halts on this input, so no counter gives a verdict"
                    .into();
            }
            // How the run goes on is not known, so nothing is promised.
            Extent::Beginning => COSTS_LESS,
            Extent::Whole | Extent::Estimated => "it is feasible with {}",
        };
        let remedies = self.remedies(clause);
        let remedies = remedies.unwrap_or("no level or template reaches this word".into());
        remedies.and(match self.present.longest_practical(self.counter) {
            Some(longest) if longest < self.words.length() => {
                format!("as it is, length {longest} is practical").into()
            }
            _ => Hint::remedy("{} shows what each choice can reach", [Setting::Plan]),
        })
    }

    /// The settings that cost less, unless none would give a verdict.
    pub(super) fn cheaper_settings(self) -> Option<Hint> {
        self.remedies(COSTS_LESS).filter(|_| self.extent() != Extent::Endless)
    }

    /// What is known of the run, whatever the counter.
    fn extent(self) -> Extent {
        match self.present.timing.proof() {
            Ok(proof) if proof.bound.halting() == Halting::Never => Extent::Endless,
            _ => self.present.run(self.words, u64::MAX, self.limits).extent,
        }
    }

    /// The clause with the cheapest template, and with the least change within the present one.
    fn remedies(self, clause: &str) -> Option<Hint> {
        let (present, template) = (self.present, Template::CHEAPEST);
        let as_written = (present.template != template).then(|| {
            let lowered = Lowered::deterministic(present.lowered.original()).ok()?;
            Measured::new(lowered, present.timing.proof(), self.options, 0, self.limits).ok()
        });
        let switched = as_written.flatten().and_then(|it| self.remedy(it.workload(template, None)));
        let grown = Workload { modules: template.modules(), ..present };
        let within = self.remedy(present).or_else(|| self.remedy(grown));
        let remedies: Vec<_> = switched.into_iter().chain(within).collect();
        (!remedies.is_empty()).then(|| Hint::remedy(clause, remedies))
    }

    /// The settings for `other`, on the first counter that holds the run and makes it practical, or
    /// else not hopeless.
    fn remedy(self, other: Workload) -> Option<Remedy> {
        let (present, target) = (self.present, &self.options.target);
        let run = other.run(self.words, u64::MAX, self.limits);
        let levels = (1..).take(self.counter.order()).map(Target::Level).collect::<Vec<_>>();
        let targets = [target].into_iter().chain(levels.iter().rev()).chain([&Target::Slowest]);
        let counters: Vec<(&Target, Counter)> = targets
            .filter_map(|target| Some((target, other.counter(target).ok()?)))
            .filter(|(_, it)| run.within(it.capacity(run.length)).extent != Extent::Endless)
            .collect();
        let cost = |counter| other.cost_of(counter, run);
        let (chosen, counter) = (counters.iter().find(|(_, it)| cost(it).is_practical()))
            .or_else(|| counters.iter().rfind(|(_, it)| !cost(it).is_hopeless(self.limits)))?;

        let switches = other.template != present.template;
        let mut changes = Vec::from_iter(switches.then(|| Setting::Template.to(other.template)));
        // Settings that are not named stay as they are, and modules follow the template by default.
        let follows = switches && present.modules == present.template.modules();
        if other.modules != present.modules && !follows {
            changes.push(Setting::Modules.to(other.modules));
        }
        changes.extend((*chosen != target).then(|| match chosen {
            Target::Level(level) => Setting::Level.to(level),
            _ => Setting::Counter.to(counter),
        }));
        (!changes.is_empty()).then(|| changes.into_iter().collect())
    }
}
