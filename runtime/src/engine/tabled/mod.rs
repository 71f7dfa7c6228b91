//! The tabled engine: the least fixpoint of the Algorithm, but only where the goal asks for it.
//!
//! A call f(A₁, …, Aₙ) stands for all the statements f(A₁, …, Aₙ) ≈ t at once, and its result is
//! the set of those t that are confirmed. The rules are compiled to a [`program`], which the
//! [`interpreter`] runs. [`cycles`] says why results are least fixpoints, and [`functions`] when
//! two functions count as the same.

mod cycles;
mod functions;
mod interpreter;
mod memo;
mod oracle;
mod pointwise;
mod program;
mod store;
mod words;
mod work;

pub(crate) use functions::Identity;
pub(crate) use oracle::{Oracle, consult};
pub(crate) use store::{Head, Value};
pub(crate) use words::{Programs, consult_on_word};

use super::EngineError;
use crate::afs::{ConsFree, TermId, Terms, Verdict};
use crate::limits::Meter;
use crate::support::deep;
use crate::{GaveUp, Limits};
use store::Tag;

/// What the tabled engine found for a term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// Its data normal forms, in ascending order of id.
    pub normal_forms: Vec<TermId>,
    /// What it took to find them.
    pub statistics: Statistics,
}

/// The work that the tabled engine did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The calls that were evaluated because no table had their result.
    pub calls: u64,
    /// The passes it took to tell all functions apart. A first-order system needs one.
    pub passes: u64,
    /// The most bytes that its tables and stacks held.
    pub bytes: usize,
}

/// The data normal forms of a closed term whose constructors occur only in data.
pub fn normal_forms(
    system: &mut ConsFree,
    goal: TermId,
    limits: &Limits,
) -> Result<Evaluation, EngineError> {
    system.check_goal(goal)?;
    let (answer, statistics) = consult(system, &[goal], Identity::ByClosure, limits, |oracle| {
        let value = oracle.value(goal, &[])?;
        Ok(Answer::read(oracle, value))
    })?;
    let normal_forms = answer.spell_out(system.terms_mut(), &mut limits.meter())?;
    Ok(Evaluation { normal_forms, statistics })
}

/// Decides a word by the data normal forms of `decide(word)`.
pub fn decide(system: &ConsFree, word: &str, limits: &Limits) -> Result<Verdict, EngineError> {
    Ok(verdicts(system, word, limits)?.0)
}

/// The verdict on a word, and whether `decide(word)` reduces to both `true` and `false`.
pub(crate) fn verdicts(
    system: &ConsFree,
    word: &str,
    limits: &Limits,
) -> Result<(Verdict, bool), EngineError> {
    consult_on_word(system, (&[], None), word, Identity::ByClosure, limits, |oracle, goal| {
        let value = oracle.value(goal, &[])?;
        Ok(oracle.system().verdicts(&oracle.data(value)))
    })
}

/// A value of order 0, copied out of the engine's tables.
struct Answer {
    data: Vec<TermId>,
    pairs: Vec<[Answer; 2]>,
}

impl Answer {
    fn read(oracle: &Oracle, set: Value) -> Self {
        let values = oracle.values();
        let pairs =
            values.elements(set).into_iter().filter(|&element| values.tag(element) == Tag::PAIR);
        let read = |pair| [0, 1].map(|side| deep(|| Self::read(oracle, values.child(pair, side))));
        Self { data: oracle.data(set), pairs: pairs.map(read).collect() }
    }

    /// The terms in it. A pair of sets holds every pair of their elements, which can be very many.
    fn spell_out(self, terms: &mut Terms, meter: &mut Meter) -> Result<Vec<TermId>, GaveUp> {
        let mut found = self.data;
        for [lefts, rights] in self.pairs {
            let lefts = deep(|| lefts.spell_out(terms, meter))?;
            let rights = deep(|| rights.spell_out(terms, meter))?;
            for left in lefts {
                meter.report((found.len() + rights.len()) * Terms::BYTES_PER_TERM, 0)?;
                found.extend(rights.iter().map(|&right| terms.pair(left, right)));
            }
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }
}
