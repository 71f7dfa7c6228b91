//! Many questions to one system, answered from shared tables.

use super::Statistics;
use super::interpreter::Interpreter;
use super::knowledge::Knowledge;
use super::program::{Key, Program};
use super::store::{Head, Value, Values};
use crate::afs::{ConsFree, Term, TermId, Terms, VariableId};
use crate::{GaveUp, Limits};

/// Gives NF(s, η) for the terms s that it was made for.
pub(crate) struct Oracle<'a> {
    terms: &'a Terms,
    program: Program,
    known: Knowledge,
    interpreter: Interpreter,
}

/// Runs `job` with an oracle for `entries`: terms of any type, which may have free variables.
///
/// The job is run again from the start until the answers that it got were exact. So it must have
/// no outside effect, and must end whatever it is told.
pub(crate) fn consult<T>(
    system: &ConsFree,
    entries: &[TermId],
    limits: &Limits,
    job: impl FnMut(&mut Oracle) -> Result<T, GaveUp>,
) -> Result<T, GaveUp> {
    consult_with_statistics(system, entries, limits, job).map(|(answer, _)| answer)
}

pub(super) fn consult_with_statistics<T>(
    system: &ConsFree,
    entries: &[TermId],
    limits: &Limits,
    mut job: impl FnMut(&mut Oracle) -> Result<T, GaveUp>,
) -> Result<(T, Statistics), GaveUp> {
    limits.check()?;
    let values = Values::new(system, entries);
    let program = Program::new(system, &values, entries);
    let known = Knowledge::new(&program, values, limits.meter());
    let mut oracle =
        Oracle { terms: system.terms(), program, known, interpreter: Interpreter::default() };
    let mut passes = 0;
    loop {
        oracle.known.check_limits()?;
        passes += 1;
        let answer = job(&mut oracle)?;
        if !oracle.known.needs_another_pass(&oracle.program) {
            let (calls, bytes) = (oracle.known.calls, oracle.known.peak_bytes());
            return Ok((answer, Statistics { calls, passes, bytes }));
        }
    }
}

impl Oracle<'_> {
    /// The value of an entry whose constructors occur only in data.
    pub(crate) fn value(
        &mut self,
        entry: TermId,
        environment: &[(VariableId, Value)],
    ) -> Result<Value, GaveUp> {
        let value = |&input: &TermId| {
            let binding = environment.iter().find(|b| self.terms.get(input) == Term::Variable(b.0));
            binding.expect("every free variable of the entry has a value").1
        };
        let inputs: Vec<_> = self.inputs(entry).iter().map(value).collect();
        self.value_given(entry, &inputs)
    }

    /// The free variables of an entry, and its constructor terms that are not data.
    pub(crate) fn inputs(&self, entry: TermId) -> &[TermId] {
        &self.program.entries[&entry].inputs
    }

    /// The value of an entry, given those of its [`Oracle::inputs`].
    pub(crate) fn value_given(&mut self, entry: TermId, inputs: &[Value]) -> Result<Value, GaveUp> {
        let entry = &self.program.entries[&entry];
        let pack = |key: &Key| {
            let tuple: Vec<_> = key.arguments.iter().map(|&at| inputs[at].0).collect();
            match key.pool {
                Some(pool) => self.known.pools[pool.index()].intern(&tuple),
                None => tuple.first().copied().unwrap_or(0),
            }
        };
        let keys = self.program.keys[entry.procedure.index()].each_ref().map(pack);
        self.interpreter.run(&self.program, &mut self.known, (entry.procedure, keys))
    }

    /// The data terms in a set.
    pub(crate) fn data(&self, set: Value) -> Vec<TermId> {
        let datum = |&element| match self.values().head(element) {
            Head::Datum(term) => Some(term),
            _ => None,
        };
        self.values().elements(&set).iter().filter_map(datum).collect()
    }

    /// Whether the job, if it ended now, would not have to run again.
    pub(crate) fn is_exact_so_far(&self) -> bool {
        self.known.least_order_with_new_probes(&self.program).is_none()
    }

    pub(crate) fn terms(&self) -> &Terms {
        self.terms
    }

    pub(crate) fn values(&self) -> &Values {
        &self.known.values
    }
}
