//! Why a word does not pass, in words.

use consfree_runtime::afs::Verdict;
use consfree_runtime::cross_check::Difference;
use consfree_runtime::debug::{Start, why_no_normal_form};
use consfree_runtime::machine::{Machine, Outcome, TapeKind};
use consfree_runtime::run::{Cell, Reading};
use consfree_runtime::{Hint, Limits, Setting, Tower};

use super::finding::{Finding, Judgement};
use super::subject::Subject;
use crate::compile::{Compiled, Options, compile};
use crate::counting::Counter;
use crate::text::count;

/// The work that it may take to find why a saved system has no verdict on a word.
const PATIENCE: u64 = 300_000;

/// The hint for a word on which a machine reached the step limit.
pub(super) fn raise_the_limit() -> Hint {
    Hint::remedy("{} raises the limit", [Setting::MaxSteps])
}

pub(super) fn at_step_limit(machine: &str, limit: u64) -> String {
    format!("the {machine} is still running at the limit of {}", count(limit, "step"))
}

impl Subject {
    /// Why the verdicts of a machine that has stopped and of the system do not agree.
    pub(super) fn disagreement(&self, finding: &Finding, limits: &Limits) -> String {
        match (finding.machine.outcome, finding.system) {
            (Outcome::FellOff, _) => {
                format!("the machine fell off the tape in step {}", finding.machine.steps + 1)
            }
            (_, Some(Verdict::Undecided) | None) => self.why_undecided(finding, limits),
            (machine, Some(system)) => format!("the machine {machine}s, but the system {system}s"),
        }
    }

    /// The steps needed and the counter's capacity, if it does not cover them.
    pub(super) fn shortfall(&self, finding: &Finding) -> Option<(u64, Tower)> {
        let steps = finding.lowered_steps?;
        let held = self.counter()?.capacity(finding.length());
        (held <= Tower::from(steps)).then_some((steps, held))
    }

    fn why_undecided(&self, finding: &Finding, limits: &Limits) -> String {
        let failure = || {
            let (start, limits) =
                (Start::Word(&finding.word), limits.clone().with_budget(PATIENCE));
            let failure = why_no_normal_form(self.saved()?, start, &limits).ok()?;
            Some(failure.map_or("it reduces to other data".to_owned(), |it| it.to_string()))
        };
        let with_cause = |fault: &str| match failure() {
            Some(cause) => format!("{fault}: {cause}"),
            None => fault.to_owned(),
        };
        match (self.counter().zip(self.compiled()), self.shortfall(finding)) {
            (Some((counter, compiled)), Some((steps, held))) => format!(
                "the counter is too small: the {}machine takes {}, but `{counter}` holds only \
                 the numbers below {held}; `{}` would do",
                if compiled.lowered.is_as_written() { "" } else { "lowered " },
                count(steps, "step"),
                compiled.counter_for(finding.length(), steps),
            ),
            (Some(_), None) if finding.lowered_steps.is_some() => {
                with_cause("the system gives no verdict, although the counter is large enough")
            }
            _ if self.is_by_witness() => "no rewrite sequence to a verdict was found".to_owned(),
            _ if self.is_hand_written() => with_cause("the system gives no verdict"),
            _ => "the system gives no verdict: its counter is too small, or a rule is wrong"
                .to_owned(),
        }
    }

    /// What the user can do about a word that does not pass. `deep` tells if runs were compared.
    pub(super) fn hint(&self, finding: &Finding, deep: bool, limits: &Limits) -> Option<Hint> {
        let (machine, max_steps) = (self.machine(), self.max_steps);
        let look_deeper = Hint::remedy(
            "{} finds the first step and cell at which the runs differ",
            [Setting::Deep],
        );
        match (finding.machine.outcome, finding.system) {
            _ if finding.loops => None,
            _ if finding.judgement == Judgement::Unjudged => Some(raise_the_limit()),
            (Outcome::FellOff, _) => Some(Hint::remedy(
                "with {} the tape has no end",
                [Setting::Tape.to(TapeKind::TwoWay)],
            )),
            _ if self.is_hand_written() => {
                Some(Hint::remedy("{} shows what the system does on it", [Setting::Explanation]))
            }
            (_, Some(Verdict::Undecided)) if self.compiled().is_none() => {
                let compiled =
                    compile(machine, &Options { max_steps, ..Options::default() }, limits).ok()?;
                let lowered = compiled.lowered.simulated().begin(&finding.word).ok()?;
                let steps = lowered.finish(max_steps, limits).ok()?.steps;
                let own = Counter::of_system(self.system());
                if let Some(own) = own.filter(|it| it.capacity(finding.length()) > steps.into()) {
                    return Some(
                        Hint::from(format!("its counter `{own}` is large enough")).and(look_deeper),
                    );
                }
                let counter = compiled.counter_for(finding.length(), steps);
                Some(
                    format!("the counter must reach {steps} on this word; `{counter}` would do")
                        .into(),
                )
            }
            _ if deep || self.is_by_witness() || self.shortfall(finding).is_some() => None,
            _ => Some(look_deeper),
        }
    }
}

/// Where two runs part, and what each has there.
pub(crate) fn describe_difference(compiled: &Compiled, difference: &Difference) -> String {
    let Difference { step, tape, position, machine, system, .. } = difference;
    let names = compiled.lowered.simulated();
    let tape = if names.tapes() > 1 { format!(" of tape {}", tape + 1) } else { String::new() };
    let part = if machine.head == system.head { symbol } else { head };
    format!(
        "the runs first differ at step {step}, cell {position}{tape}: the machine has {}, but the system has {}",
        part(names, machine),
        part(names, system),
    )
}

fn symbol(names: &Machine, cell: &Cell) -> String {
    match &cell.symbol {
        Reading::One(symbol) if *symbol == names.blank() => "the blank".to_owned(),
        Reading::One(symbol) => format!("the symbol `{}`", names.symbol_name(*symbol)),
        Reading::Other(terms) => other("symbol", terms),
    }
}

fn head(names: &Machine, cell: &Cell) -> String {
    match &cell.head {
        Reading::One(None) => "no head".to_owned(),
        Reading::One(Some(state)) => format!("a head in state `{}`", names.state_name(*state)),
        Reading::Other(terms) => other("state", terms),
    }
}

fn other(what: &str, terms: &[String]) -> String {
    match terms {
        [] => format!("no answer for the {what}"),
        _ => format!("{{{}}} for the {what}", terms.join(", ")),
    }
}
