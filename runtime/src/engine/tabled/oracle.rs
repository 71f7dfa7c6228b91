//! Many questions to one system, answered from shared tables.

use super::Statistics;
use super::functions::Identity;
use super::interpreter::Interpreter;
use super::memo::Memo;
use super::program::{Key, PoolId, Program};
use super::store::{Head, Value, Values};
use crate::afs::{ConsFree, System, Term, TermId, Terms, VariableId};
use crate::support::narrow;
use crate::{GaveUp, Limits};

/// Compiling a rule takes about as long as this many calls.
const WORK_PER_RULE: u64 = 50;

/// Gives NF(s, η) for the terms s that it was made for.
pub(crate) struct Oracle<'a> {
    system: &'a System,
    memo: Memo<'a>,
    interpreter: Interpreter,
}

/// Runs `job` with an oracle for `entries`: terms of any type, which may have free variables.
///
/// The job is run again from the start until the answers that it got were exact. So it must have
/// no outside effect, and must end whatever it is told.
pub(crate) fn consult<T>(
    system: &ConsFree,
    entries: &[TermId],
    identity: Identity,
    limits: &Limits,
    job: impl FnMut(&mut Oracle) -> Result<T, GaveUp>,
) -> Result<(T, Statistics), GaveUp> {
    limits.spend(WORK_PER_RULE * system.rules().len() as u64)?;
    let values = Values::new(system, entries);
    let program = Program::new(system, &values, entries, None);
    Oracle::run(system, Memo::new(&program, values, Value::EMPTY, identity, limits.meter()), job)
}

impl<'a> Oracle<'a> {
    pub(super) fn run<T>(
        system: &'a System,
        memo: Memo<'a>,
        mut job: impl FnMut(&mut Oracle) -> Result<T, GaveUp>,
    ) -> Result<(T, Statistics), GaveUp> {
        let mut oracle = Oracle { system, interpreter: Interpreter::new(memo.program), memo };
        oracle.memo.check_limits()?;
        let mut passes = 0;
        loop {
            passes += 1;
            let answer = job(&mut oracle)?;
            oracle.memo.check_limits()?;
            if oracle.memo.is_exact() {
                let (calls, bytes) = (oracle.memo.work.calls, oracle.memo.peak_bytes);
                return Ok((answer, Statistics { calls, passes, bytes }));
            }
            oracle.memo.begin_again();
            oracle.interpreter = Interpreter::new(oracle.memo.program);
        }
    }

    /// The value of an entry whose constructors occur only in data. One that calls a symbol without
    /// rules, which is a constructor too, gives none of the system's data.
    pub(crate) fn value(
        &mut self,
        entry: TermId,
        environment: &[(VariableId, Value)],
    ) -> Result<Value, GaveUp> {
        let value = |&input: &TermId| {
            let binding =
                environment.iter().find(|b| self.terms().get(input) == Term::Variable(b.0));
            binding.map(|binding| binding.1)
        };
        let inputs: Option<Vec<_>> = self.inputs(entry).iter().map(value).collect();
        inputs.map_or(Ok(Value::EMPTY), |inputs| self.value_given(entry, &inputs))
    }

    /// The free variables of an entry, and its constructor terms that are not data.
    pub(crate) fn inputs(&self, entry: TermId) -> &[TermId] {
        &self.memo.program.entries[&entry].inputs
    }

    /// The value of an entry, given those of its [`Oracle::inputs`].
    pub(crate) fn value_given(&mut self, entry: TermId, inputs: &[Value]) -> Result<Value, GaveUp> {
        let entry = &self.memo.program.entries[&entry];
        let keys = &self.memo.program.keys[entry.procedure.index()];
        let pack = |key: &Key| match key.pool {
            Some(pool) => self.memo.tuple(pool, |index| inputs[key.arguments[index]].0),
            None => key.arguments.first().map_or(0, |&only| inputs[only].0),
        };
        let keys = keys.each_ref().map(pack);
        self.interpreter.run(&mut self.memo, (entry.procedure, keys))
    }

    /// The data terms in a set, apart from suffixes of the word that no rule has.
    pub(crate) fn data(&self, set: Value) -> Vec<TermId> {
        let datum = |element| match self.values().head(element) {
            Head::Datum(term) => Some(term),
            _ => None,
        };
        self.values().elements(set).into_iter().filter_map(datum).collect()
    }

    /// The place of these arguments among a function's results. It lies beyond them if the probe is
    /// new, and then the pass is not exact.
    pub(crate) fn place_of_probe(&mut self, function: Value, arguments: &[Value]) -> Option<usize> {
        let Head::Function(pool) = self.values().head(function) else { return None };
        Some(self.memo.tuple(PoolId::new(pool as usize), |index| arguments[index].0) as usize)
    }

    /// The arguments on which a function has the result at this place.
    pub(crate) fn probe(&self, function: Value, place: usize) -> Vec<Value> {
        let Head::Function(pool) = self.values().head(function) else { return Vec::new() };
        self.memo.pools[pool as usize].values(narrow(place)).to_vec()
    }

    /// The least upper bound of values of one type.
    pub(crate) fn join(&mut self, values: impl IntoIterator<Item = Value>) -> Value {
        values.into_iter().fold(Value::EMPTY, |all, next| self.memo.join(None, all, next))
    }

    /// The pair, or the function, with these children.
    pub(crate) fn make(&mut self, head: Head, children: &[Value]) -> Value {
        self.memo.values.intern(head, children)
    }

    /// Whether the job, if it ended now, would not have to run again.
    pub(crate) fn is_exact_so_far(&self) -> bool {
        self.memo.is_exact()
    }

    pub(crate) fn word(&self) -> Value {
        self.memo.word
    }

    pub(crate) fn system(&self) -> &'a System {
        self.system
    }

    pub(crate) fn terms(&self) -> &'a Terms {
        self.system.terms()
    }

    pub(crate) fn values(&self) -> &Values {
        &self.memo.values
    }
}
