//! One program for all words: a system is compiled once, with the word left open.

use std::sync::{Arc, Mutex, PoisonError};

use super::functions::Identity;
use super::memo::Memo;
use super::oracle::Oracle;
use super::program::Program;
use super::store::Values;
use crate::afs::{ConsFree, System, TermId, VariableId};
use crate::engine::EngineError;
use crate::support::Map;
use crate::{GaveUp, Limits};

/// What a system has been compiled to so far. A copy starts without, since its terms may go their
/// own way.
#[derive(Default)]
pub(crate) struct Programs(Mutex<Map<Entries, Arc<Compiled>>>);

/// Terms, and the variable that stands for the word in them.
type Entries = (Vec<TermId>, Option<VariableId>);

impl Clone for Programs {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl std::fmt::Debug for Programs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad("Programs")
    }
}

/// A system, compiled for `decide(word)` and some other entries.
struct Compiled {
    /// A copy that has the two terms below.
    system: System,
    goal: TermId,
    nil: TermId,
    values: Values,
    program: Program,
}

impl Compiled {
    fn once(system: &ConsFree, entries: &[TermId], word: Option<VariableId>) -> Arc<Self> {
        let mut programs = system.programs.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = programs.entry((entries.to_vec(), word));
        known.or_insert_with(|| Arc::new(Self::new(system, entries, word))).clone()
    }

    fn new(system: &System, entries: &[TermId], word: Option<VariableId>) -> Self {
        let mut system = system.clone();
        let (goal, word, nil) = system.open_decide_term(word);
        let entries = [entries, &[goal, nil]].concat();
        let values = Values::new(&system, &entries);
        let program = Program::new(&system, &values, &entries, Some(word));
        Self { system, goal, nil, values, program }
    }
}

/// As [`super::consult`], with `variable` standing for `word` in the entries. The job is also given
/// the entry `decide(word)`.
pub(crate) fn consult_on_word<T>(
    system: &ConsFree,
    (entries, variable): (&[TermId], Option<VariableId>),
    word: &str,
    identity: Identity,
    limits: &Limits,
    mut job: impl FnMut(&mut Oracle, TermId) -> Result<T, GaveUp>,
) -> Result<T, EngineError> {
    // A long word must not take the memory before it is counted.
    let mut meter = limits.meter();
    meter.report(word.chars().count().saturating_mul(Values::BYTES_PER_LETTER), 0)?;
    let letters = system.letters(word)?;
    let compiled = Compiled::once(system, entries, variable);
    let Compiled { system, goal, nil, values, program } = &*compiled;
    // Setting out takes about a call for each value and each table.
    limits.spend((values.len() + letters.len() + program.procedures.len()) as u64)?;
    let mut values = values.clone();
    let word = values.add_word(system.terms(), &letters, *nil);
    let memo = Memo::new(program, values, word, identity, meter);
    Ok(Oracle::run(system, memo, |oracle| job(oracle, *goal))?.0)
}
