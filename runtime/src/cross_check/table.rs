//! The comparison of tables: what the system does for every state and symbol, reached or not.

use itertools::Itertools;

use crate::Limits;
use crate::afs::ConsFree;
use crate::engine::{EngineError, Identity, consult_on_word};
use crate::machine::{Action, Machine, State, TapeSymbol};
use crate::run::{Observer, Reading, TableReader};

/// A machine with several tapes can have more cases than this. Then its rules alone are compared.
const MOST_CASES: usize = 2_000_000;

/// What [`TableReader::compare`] finds.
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

impl TableReader {
    /// Asks the system for its action in every case, and compares that with the machine's rule.
    pub fn compare(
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
        let queries = [&self.transition, &self.moves, &self.states, &self.symbols];
        let entries = queries.map(|query| &query.components[..]).concat();
        consult_on_word(system, (&entries, None), "", Identity::ByClosure, limits, |oracle, _| {
            let word = oracle.word();
            let mut observer = Observer::new(oracle, self, word);
            let (states, symbols) =
                (observer.ask(&self.states, &[])?, observer.ask(&self.symbols, &[])?);
            for (index, (state, read)) in cases.iter().enumerate() {
                let values = read.iter().map(|symbol| symbols[symbol.index()]);
                let given: Vec<_> = [states[state.index()]].into_iter().chain(values).collect();
                let system = observer.action(&self.transition, &given)?;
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
