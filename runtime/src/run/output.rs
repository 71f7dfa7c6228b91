//! The last tapes of a run, read cell by cell from normal forms.

use std::ops::Range;

use super::{Reading, Run, RunReader, Time};
use crate::afs::{ConsFree, TermId, Verdict};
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

/// A machine's state and all its tapes, at one time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// The state.
    pub state: State,
    /// The tapes.
    pub tapes: Vec<Strip>,
}

/// A stretch of tape that holds the head, and beyond which all cells are blank.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strip {
    /// From left to right.
    pub cells: Vec<TapeSymbol>,
    /// The index of the cell under the head.
    pub head: usize,
}

impl Strip {
    /// The cells from the head up to the next blank, which JFLAP takes for a machine's output.
    pub fn ahead(&self, blank: TapeSymbol) -> &[TapeSymbol] {
        let rest = self.cells.get(self.head..).unwrap_or_default();
        &rest[..rest.iter().position(|&symbol| symbol == blank).unwrap_or(rest.len())]
    }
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
        self.observe(system, word, limits, |run, goal| ending(run, goal, max_steps, |_, _, _| ()))
    }

    /// The ending of a run of any length. If that has a tape, this also reads the last configuration
    /// whose state `is_wanted`, or else the first of all.
    pub fn ending_after(
        &self,
        system: &ConsFree,
        word: &str,
        is_wanted: impl Fn(State) -> bool,
        limits: &Limits,
    ) -> Result<(Ending, Option<Configuration>), EngineError> {
        self.observe(system, word, limits, |run, goal| {
            let (mut time, mut visited) = (run.now.clone(), vec![0..1; run.now.heads.len()]);
            let ending = ending(run, goal, u64::MAX, |now, state, so_far| {
                if is_wanted(state) {
                    (time, visited) = (now.clone(), so_far.to_vec());
                }
            })?;
            run.now = time;
            let last = if ending.tape.is_some() { configuration(run, visited)? } else { None };
            Ok((ending, last))
        })
    }
}

/// After each step, `arrive` is told the time, the state, and the cells that each head has visited.
fn ending(
    run: &mut Run,
    goal: TermId,
    max_steps: u64,
    arrive: impl FnMut(&Time, State, &[Range<isize>]),
) -> Result<Ending, GaveUp> {
    let (verdict, reaches_both) = run.verdicts(goal)?;
    let tape =
        if verdict == Verdict::Undecided { None } else { final_tape(run, max_steps, arrive)? };
    Ok(Ending { verdict, reaches_both, tape })
}

fn final_tape(
    run: &mut Run,
    max_steps: u64,
    mut arrive: impl FnMut(&Time, State, &[Range<isize>]),
) -> Result<Option<FinalTape>, GaveUp> {
    let (mut visited, mut state, mut last_step) = (vec![0..1; run.now.heads.len()], None, None);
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
        for (cells, &head) in visited.iter_mut().zip(&run.now.heads) {
            *cells = cells.start.min(head)..cells.end.max(head + 1);
        }
        arrive(&run.now, action.next, &visited);
    }
    Ok(strip(run, 0, visited[0].clone())?.map(|it| FinalTape { cells: it.cells, last_step }))
}

fn configuration(
    run: &mut Run,
    visited: Vec<Range<isize>>,
) -> Result<Option<Configuration>, GaveUp> {
    let state = run.state(0, run.now.heads[0])?.one().flatten();
    let tapes = visited.into_iter().enumerate().map(|(tape, cells)| strip(run, tape, cells));
    let tapes: Option<_> = tapes.collect::<Result<_, _>>()?;
    Ok(state.zip(tapes).map(|(state, tapes)| Configuration { state, tapes }))
}

/// A tape as it is now: the cells that its head has visited, and the input beyond them.
fn strip(run: &mut Run, tape: usize, visited: Range<isize>) -> Result<Option<Strip>, GaveUp> {
    let unread = run.layout.unread(run, visited.clone())?;
    let letters = if tape == 0 { run.observer.suffixes(unread).count() - 1 } else { 0 };
    run.charge(visited.len() + letters, 2 * size_of::<Reading<TapeSymbol>>())?;
    let head = run.now.heads[tape].abs_diff(visited.start);
    let cells = run.layout.symbols(run, tape, visited)?.into_iter();
    let cells: Option<_> =
        cells.chain(run.letters(unread, 0..letters)?).map(Reading::one).collect();
    Ok(cells.map(|cells| Strip { cells, head }))
}
