//! The last tape of a run, read cell by cell from normal forms.

use super::{Reading, Run, RunReader};
use crate::afs::{ConsFree, Verdict};
use crate::engine::EngineError;
use crate::machine::{State, TapeSymbol};
use crate::{GaveUp, Limits};

/// How a system ends on a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ending {
    /// What the data normal forms of `decide(word)` say.
    pub verdict: Verdict,
    /// Whether they have both `true` and `false`.
    pub reaches_both: bool,
    /// The first tape, if there is a verdict and every cell has exactly one symbol.
    pub tape: Option<FinalTape>,
}

/// The first tape once the machine has stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FinalTape {
    /// From left to right. All further cells are blank.
    pub cells: Vec<TapeSymbol>,
    /// If the system answers by position, the state and the cell of the last of several steps.
    pub last_step: Option<(State, usize)>,
}

impl RunReader {
    /// Decides a word, and reads the tape if the system says that the run ends within `max_steps`.
    pub fn ending(
        &self,
        system: &ConsFree,
        word: &str,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<Ending, EngineError> {
        self.observe(system, word, limits, |run, goal| {
            let (verdict, reaches_both) = run.verdicts(goal)?;
            let tape =
                if verdict == Verdict::Undecided { None } else { final_tape(run, max_steps)? };
            Ok(Ending { verdict, reaches_both, tape })
        })
    }
}

fn final_tape(run: &mut Run, max_steps: u64) -> Result<Option<FinalTape>, GaveUp> {
    let (mut visited, mut state, mut last_step) = (0..1, None, None);
    loop {
        let action = match run.action()? {
            Reading::One(Ok(action)) if run.now.step < max_steps => action,
            Reading::One(Err(_)) => break,
            _ => return Ok(None),
        };
        last_step = state.replace(action.next).zip(run.position());
        if !run.advance(Some(&action))? {
            return Ok(None);
        }
        let head = run.now.heads[0];
        visited = visited.start.min(head)..visited.end.max(head + 1);
    }
    let unread = run.layout.unread(run, visited.clone())?;
    let letters = run.observer.suffixes(unread).count() - 1;
    run.charge(visited.len() + letters, 2 * size_of::<Reading<TapeSymbol>>())?;
    let cells = run.layout.symbols(run, 0, visited)?.into_iter();
    let cells: Option<_> =
        cells.chain(run.letters(unread, 0..letters)?).map(Reading::one).collect();
    Ok(cells.map(|cells| FinalTape { cells, last_step }))
}
