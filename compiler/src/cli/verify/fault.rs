//! Why a word does not pass, in words.

use consfree::level::{capacity, loops};
use consfree::{Compiled, Options};
use consfree_runtime::afs::Verdict;
use consfree_runtime::cross_check::{Cell, Difference, Reading};
use consfree_runtime::machine::{Machine, Outcome};
use consfree_runtime::{Limits, Tower};

use super::{Finding, Subject};
use crate::status::Status;
use crate::text::count;

/// What is wrong with a word.
#[derive(Clone, Debug)]
pub struct Fault {
    /// `No`, unless the word could not be judged.
    pub status: Status,
    /// The cause, as a clause.
    pub reason: String,
}

/// The fault in a finding, if it has one. `reached` is the step where `--deep` ran out of counter.
pub(super) fn diagnose(
    subject: &Subject,
    finding: &Finding,
    reached: Option<usize>,
) -> Option<Fault> {
    let of_verdict = match (finding.machine.outcome, finding.system) {
        (Outcome::Timeout, _) => return Some(at_step_limit("machine", subject)),
        (Outcome::Accept, Verdict::Accept) | (Outcome::Reject, Verdict::Reject) => {
            if subject.deep && finding.lowered_steps.is_none() {
                return Some(at_step_limit("lowered machine", subject));
            }
            None
        }
        (Outcome::FellOff, _) => {
            Some(format!("the machine fell off the tape in step {}", finding.machine.steps + 1))
        }
        (_, Verdict::Undecided) => Some(why_undecided(subject, finding)),
        (machine, system) => Some(format!("the machine {machine}s, but the system {system}s")),
    };
    let of_run = finding.difference.as_ref().zip(subject.compiled.as_ref());
    let of_run = of_run.map(|(difference, compiled)| describe_difference(compiled, difference));
    let reason = match (of_verdict, of_run) {
        (Some(verdict), Some(run)) => format!("{verdict}; {run}"),
        (verdict, run) => verdict.or(run).or_else(|| {
            Some(format!("the system's counter ends at {}, before the run does", reached?))
        })?,
    };
    Some(Fault { status: Status::No, reason })
}

fn at_step_limit(machine: &str, subject: &Subject) -> Fault {
    let steps = count(subject.max_steps, "step");
    let reason = format!("the {machine} is still running at the limit of {steps}");
    Fault { status: Status::Limit, reason }
}

/// The steps needed and the counter's capacity, if it does not cover them.
fn shortfall(subject: &Subject, finding: &Finding) -> Option<(u64, Tower)> {
    let steps = finding.lowered_steps?;
    let held = capacity(subject.counter()?, finding.word.chars().count());
    (held <= Tower::from(steps)).then_some((steps, held))
}

fn why_undecided(subject: &Subject, finding: &Finding) -> String {
    let length = finding.word.chars().count();
    match (subject.counter().zip(subject.compiled.as_ref()), shortfall(subject, finding)) {
        (Some((counter, compiled)), Some((steps, held))) => format!(
            "the counter is too small: the lowered machine takes {}, but `{counter}` holds only \
             the numbers below {held}; `{}` would do",
            count(steps, "step"),
            compiled.counter_for(length, steps),
        ),
        (Some(_), None) if finding.lowered_steps.is_some() => {
            "the system gives no verdict, although the counter is large enough".to_owned()
        }
        _ if subject.is_by_witness() => "no rewrite sequence to a verdict was found".to_owned(),
        _ => "the system gives no verdict: its counter is too small, or a rule is wrong".to_owned(),
    }
}

/// What the user can do about a word that does not pass.
pub(super) fn hint(subject: &Subject, finding: &Finding, limits: &Limits) -> Option<String> {
    match (finding.machine.outcome, finding.system) {
        (Outcome::Timeout, _)
            if loops(subject.machine(), &finding.word, subject.max_steps, limits) =>
        {
            Some("the machine repeats itself and never stops, so it has no verdict".to_owned())
        }
        _ if finding.status() == Status::Limit => Some("`--max-steps` raises the limit".to_owned()),
        (Outcome::FellOff, _) => Some("with `--tape two-way` the tape has no end".to_owned()),
        (_, Verdict::Undecided) if subject.compiled.is_none() => {
            let mut options = Options::default();
            options.max_steps = subject.max_steps;
            let compiled = consfree::compile(subject.machine(), &options, limits).ok()?;
            let lowered = compiled.lowered.machine().machine().begin(&finding.word).ok()?;
            let steps = lowered.finish(subject.max_steps, limits).ok()?.steps;
            let counter = compiled.counter_for(finding.word.chars().count(), steps);
            Some(format!("the counter must reach {steps} on this word; `{counter}` would do"))
        }
        _ if subject.deep || subject.is_by_witness() || shortfall(subject, finding).is_some() => {
            None
        }
        _ => Some("`--deep` finds the first step and cell at which the runs differ".to_owned()),
    }
}

/// Where two runs part, and what each has there.
pub fn describe_difference(compiled: &Compiled, difference: &Difference) -> String {
    let Difference { step, cell, machine, system, .. } = difference;
    let names = compiled.lowered.machine().machine();
    let part = if machine.head == system.head { symbol } else { head };
    format!(
        "the runs first differ at step {step}, cell {cell}: the machine has {}, but the system has {}",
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
