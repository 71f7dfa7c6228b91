//! Refuses work that plainly cannot finish, and says what would make it feasible.

use consfree_runtime::{Diagnostic, Limits, Tower};

use super::capacity;
use super::cost::{Cost, longest_practical};
use super::probe::{Trouble, probe};
use super::timing::Timing;
use crate::Target;
use crate::counting::Counter;
use crate::lower::Lowered;
use crate::templates::Template;

/// The steps and the cells of a run of the lowered machine.
type Run = (Tower, u64);

/// A run is followed this far to learn its size.
const LOOK_AHEAD: u64 = 1 << 22;

/// A template and a counter, for a machine whose running time is known.
pub(crate) struct Workload<'a> {
    pub(crate) timing: &'a Timing,
    pub(crate) template: Template,
    pub(crate) counter: &'a Counter,
}

impl Workload<'_> {
    /// For the slowest word of a length.
    pub(crate) fn cost(&self, length: usize) -> Cost {
        Cost::new(self.template, self.counter, length, self.timing.worst_run(length))
    }

    pub(super) fn longest_practical(&self) -> Option<usize> {
        longest_practical(|length| self.cost(length))
    }

    /// The size of the run on one word over the alphabet. Only the head template depends on it.
    pub(crate) fn run_on(&self, lowered: &Lowered, word: &str, limits: &Limits) -> Run {
        let length = word.chars().count();
        let numbers = capacity(self.counter, length);
        let machine = lowered.machine().machine();
        let Ok(run) = probe(machine, word, (0, LOOK_AHEAD.min(numbers.to_u64())), limits) else {
            return (Tower::ZERO, 0);
        };
        match run.verdict {
            Err(Trouble::Loops) => (numbers, run.cells),
            _ => (run.steps.into(), run.cells),
        }
    }

    pub(crate) fn refusal(&self, length: usize, run: Run, limits: &Limits) -> Option<Diagnostic> {
        let cost = Cost::new(self.template, self.counter, length, run);
        if !cost.is_hopeless(limits) {
            return None;
        }
        let (template, counter) = (self.template, self.counter);
        let title = format!(
            "too large to finish: at length {length}, {template} with the counter `{counter}` needs {cost}"
        );
        let reach = match self.longest_practical() {
            Some(longest) if longest < length => format!("as it is, length {longest} is practical"),
            _ => "`consfree plan` shows what each choice can reach".into(),
        };
        let remedies = self.remedies(length, run, limits);
        Some(Diagnostic::error(title).with_hint(match &remedies[..] {
            [] => format!("no level or template reaches this word; {reach}"),
            _ => format!("it is feasible with {}; {reach}", remedies.join(", or with ")),
        }))
    }

    /// Flags that make the work feasible, those that change least first.
    fn remedies(&self, length: usize, run: Run, limits: &Limits) -> Vec<String> {
        let named = |counter: &Counter| (format!("--counter '{counter}'"), counter.clone());
        let levels = (1..).take(self.counter.order() - 1).filter_map(|level| {
            Some((format!("--level {level}"), self.timing.counter(&Target::Level(level)).ok()?))
        });
        let mut counters = vec![(String::new(), self.counter.clone())];
        counters.extend(levels.collect::<Vec<_>>().into_iter().rev());
        counters.extend(self.timing.counter(&Target::Slowest).as_ref().map(named));

        let remedy = |template: Template| {
            let cost = |counter: &Counter| Cost::new(template, counter, length, run);
            let (flag, _) = (counters.iter().find(|(_, counter)| cost(counter).is_practical()))
                .or_else(|| {
                    counters.iter().rfind(|(_, counter)| !cost(counter).is_hopeless(limits))
                })?;
            let switch = if template == self.template {
                String::new()
            } else {
                format!("--template {template}")
            };
            Some(format!("`{}`", format!("{switch} {flag}").trim()))
        };
        let templates = if self.template == Template::Head {
            &[Template::Head][..]
        } else {
            &[Template::Head, Template::Figure2]
        };
        templates.iter().copied().filter_map(remedy).collect()
    }
}
