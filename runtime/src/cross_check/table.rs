//! The comparison of tables: what the system does for every state and symbol, reached or not.

use itertools::Itertools;

use super::diagram::Reading;
use super::observer::observe;
use super::questions::{Question, Questions, Unknown};
use crate::Limits;
use crate::afs::ConsFree;
use crate::engine::EngineError;
use crate::machine::{Action, Machine, State, TapeSymbol};

/// A machine with several tapes can have more cases than this. Then its rules alone are compared.
const MOST_CASES: usize = 2_000_000;

/// What [`Questions::compare_table`] finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableComparison {
    /// How many cases were compared, each a state and a symbol for every tape.
    pub cases: usize,
    /// The first that differs.
    pub difference: Option<TableDifference>,
}

/// A case in which the system departs from the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableDifference {
    /// The state.
    pub state: State,
    /// The symbols read.
    pub read: Vec<TapeSymbol>,
    /// The system's action, or the state in which it stops.
    pub system: Reading<Result<Action, State>>,
}

impl Questions {
    /// Asks the system for its action in every case, and compares that with the machine's rule.
    pub fn compare_table(
        &self,
        machine: &Machine,
        system: &ConsFree,
        limits: &Limits,
    ) -> Result<TableComparison, EngineError> {
        let count = (0..machine.tapes())
            .fold(machine.states().len(), |count, _| count.saturating_mul(machine.symbols().len()));
        let cases: Vec<(State, Vec<TapeSymbol>)> = if count <= MOST_CASES {
            let reads = (0..machine.tapes()).map(|_| machine.symbols()).multi_cartesian_product();
            machine.states().cartesian_product(reads).collect()
        } else {
            machine.rules().map(|(state, read, _)| (state, read.to_vec())).collect()
        };
        observe(system, self, "", limits, |observer, _| {
            let (states, symbols) =
                (observer.ask(Question::States, &[])?, observer.ask(Question::Symbols, &[])?);
            for (index, (state, read)) in cases.iter().enumerate() {
                let values: Vec<_> = read.iter().map(|symbol| symbols[symbol.index()]).collect();
                let given =
                    [(Unknown::State, &[states[state.index()]][..]), (Unknown::Read, &values)];
                let system = observer.action(Question::Transition, &given)?;
                if system != Reading::One(machine.rule(*state, read).cloned().ok_or(*state)) {
                    let difference =
                        Some(TableDifference { state: *state, read: read.clone(), system });
                    return Ok(TableComparison { cases: index + 1, difference });
                }
            }
            Ok(TableComparison { cases: cases.len(), difference: None })
        })
    }
}
