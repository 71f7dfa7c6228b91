//! Why a compiled system says what it does of a run: a derivation, in the template's own terms.

use std::collections::VecDeque;

use super::folding::Folding;
use super::{Run, RunReader, Time};
use crate::afs::ConsFree;
use crate::derivation::prove::{self, ProofId, Prover, Strategy};
use crate::derivation::read::{Reader, proofs_behind};
use crate::derivation::{Argument, Line, check_statements};
use crate::engine::{EngineError, Identity, Value, consult};
use crate::{GaveUp, Limits};

/// What to justify. Only the statements that it rests on are derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The verdict.
    Verdict,
    /// What the machine does after this many steps.
    Step(u64),
    /// The symbol in a cell.
    Cell {
        /// After this many steps.
        step: u64,
        /// On this tape, counted from 0.
        tape: usize,
        /// Counted from the cell where the head started.
        position: isize,
    },
}

/// Which statements to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The template's. What the counter and helpers such as `ifelse` give is taken from the engine.
    Template,
    /// All of them.
    All,
}

/// Statements in which numbers are numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Justification {
    /// Each after its premises.
    pub lines: Vec<Line>,
    /// Those that answer the topic, by index. Under the zipper a cell takes several: one for each
    /// stack on the way to it, and its symbol last.
    pub answers: Vec<usize>,
    /// The components of the topic's time, as the counter represents it.
    pub time: Vec<Argument>,
    /// How often 0 was counted up to reach that time. The verdict has no time, and 0 here.
    pub step: u64,
    /// Whether the checker has confirmed each line from its premises. It assumes the statements that
    /// are folded away, and cannot do without them if a number is a function or a set.
    pub is_checked: bool,
}

impl RunReader {
    /// Justifies a topic, or gives `None` if the run does not have it. With the template's
    /// statements alone, premises of premises are found only to this `depth`.
    pub fn justify(
        &self,
        system: &mut ConsFree,
        word: &str,
        topic: Topic,
        (detail, depth): (Detail, usize),
        limits: &Limits,
    ) -> Result<Option<Justification>, EngineError> {
        let goal = system.decide_term(word)?;
        let folding = Folding::new(system.terms_mut(), self, detail);
        let entries =
            prove::entries(system, &[self.entries(), folding.entries(), vec![goal]].concat());
        let strategy = if detail == Detail::All { Strategy::UNLIMITED } else { Strategy::OnDemand };
        let (found, _) = consult(system, &entries, Identity::ByProbes, limits, |oracle| {
            let word =
                oracle.values().datum(system.terms().children(goal)[0]).expect("a word is data");
            let mut run = Run::new(oracle, self, word, limits)?;
            if !ask(&mut run, topic)? {
                return Ok(None);
            }
            let Time { step, number, .. } = run.now.clone();
            let asked = run.observer.asked.take().unwrap_or_else(|| vec![(goal, Vec::new())]);
            let counted = run.numbers.len().saturating_add(step.try_into().unwrap_or(usize::MAX));
            drop(run);

            let mut prover = Prover::new(oracle, strategy, folding.symbols(), limits);
            let mut roots = Vec::new();
            for (term, scope) in &asked {
                let value = prover.value(*term, scope)?;
                let wanted = if topic == Topic::Verdict { deciding(&prover, value) } else { value };
                roots.extend(prover.premises(*term, scope, wanted)?.into_iter().flatten());
            }
            open(&mut prover, &folding, &roots, depth)?;
            let is_checked = prover.finish();
            let proofs = proofs_behind(&prover, &roots);
            let (lines, answers) = folding.fold(&mut prover, &proofs, word, counted, limits)?;
            if answers.is_empty() || !prover.oracle.is_exact_so_far() {
                return Ok(None);
            }
            let mut reader = Reader::new(prover.oracle);
            let time = reader.arguments(if topic == Topic::Verdict { &[] } else { &number });
            let mut checked = Ok(());
            if is_checked {
                let is_assumed: Vec<_> =
                    proofs.nodes.iter().map(|it| prover.proof(it.0).premises.is_none()).collect();
                let statement = |(proof, premises)| reader.statement(prover.proof(proof), premises);
                let statements: Vec<_> = proofs.nodes.into_iter().map(statement).collect();
                checked = check_statements(system, &statements, |index| is_assumed[index], limits);
            }
            Ok(Some(checked.map(|()| Justification { lines, answers, time, step, is_checked })))
        })?;
        found.transpose()
    }
}

/// Walks to the topic's time if the run has that, and has the observer note the queries that answer
/// the topic.
fn ask(run: &mut Run, topic: Topic) -> Result<bool, GaveUp> {
    let (step, cell) = match topic {
        Topic::Verdict => return Ok(true),
        Topic::Step(step) => (step, None),
        Topic::Cell { tape, .. } if tape >= run.now.heads.len() => return Ok(false),
        Topic::Cell { step, tape, position } => (step, Some((tape, position))),
    };
    let outlasts_the_run = cell.is_some() && run.has_positions();
    while run.now.step < step {
        if !(if outlasts_the_run { run.advance(None)? } else { run.step()? }) {
            return Ok(false);
        }
    }
    run.observer.asked = Some(Vec::new());
    match cell {
        Some((tape, cell)) => drop(run.layout.symbols(run, tape, cell..cell.saturating_add(1))?),
        None => drop(run.action()?),
    }
    Ok(true)
}

/// The one among the normal forms of `decide(word)` that gives the verdict.
fn deciding(prover: &Prover, forms: Value) -> Value {
    let (system, forms) = (prover.oracle.system(), prover.oracle.data(forms));
    let form = forms.iter().find(|&&form| system.verdict(&[form]) == system.verdict(&forms));
    form.and_then(|&form| prover.oracle.values().datum(form)).unwrap_or(Value::EMPTY)
}

/// Opens the proofs that are shown, a layer of premises at a time.
fn open(
    prover: &mut Prover,
    folding: &Folding,
    roots: &[ProofId],
    depth: usize,
) -> Result<(), GaveUp> {
    let mut pending: VecDeque<_> = roots.iter().map(|&root| (root, depth)).collect();
    while let Some((proof, depth @ 1..)) = pending.pop_front() {
        if folding.shows(prover.proof(proof).symbol) {
            pending.extend(prover.open(proof)?.into_iter().map(|premise| (premise, depth - 1)));
        }
    }
    Ok(())
}
