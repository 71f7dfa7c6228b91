//! The last tape of a run, read cell by cell from normal forms.

use super::diagram::Reading;
use super::observer::{Observer, observe};
use super::questions::{Question, Questions, Side, Unknown};
use super::walk::Walk;
use crate::afs::{ConsFree, Verdict};
use crate::engine::{EngineError, Value};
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

impl Questions {
    /// Decides a word, and reads the tape if the system says that the run ends within `max_steps`.
    pub fn ending(
        &self,
        system: &ConsFree,
        word: &str,
        max_steps: u64,
        limits: &Limits,
    ) -> Result<Ending, EngineError> {
        observe(system, self, word, limits, |observer, goal| {
            let (verdict, reaches_both) = observer.verdicts(goal)?;
            let tape =
                if verdict == Verdict::Undecided { None } else { final_tape(observer, max_steps)? };
            Ok(Ending { verdict, reaches_both, tape })
        })
    }
}

type Cells = Vec<Reading<TapeSymbol>>;

fn final_tape(observer: &mut Observer, max_steps: u64) -> Result<Option<FinalTape>, GaveUp> {
    let mut walk = Walk::start(observer)?;
    let (mut state, mut last_step, mut furthest) = (None, None, 0);
    loop {
        let action = match walk.action(observer)? {
            Reading::One(Ok(action)) if walk.steps < max_steps => action,
            Reading::One(Err(_)) => break,
            _ => return Ok(None),
        };
        last_step = state.replace(action.next).map(|state| (state, walk.head));
        if !walk.advance(observer, &action)? {
            return Ok(None);
        }
        furthest = furthest.max(walk.head);
    }
    let is_by_position = observer.questions.is_by_position();
    let cells = if is_by_position {
        by_position(observer, &walk, furthest)?
    } else {
        by_stacks(observer, &walk)?
    };
    let cells: Option<_> = cells.into_iter().map(Reading::one).collect();
    Ok(cells.map(|cells| FinalTape { cells, last_step: last_step.filter(|_| is_by_position) }))
}

/// The counter may have no number for the cells beyond the head's reach, which still hold the input.
fn by_position(observer: &mut Observer, end: &Walk, furthest: usize) -> Result<Cells, GaveUp> {
    let mut cells = Vec::new();
    for cell in 0..observer.count(furthest + 1)? {
        let given = [(Unknown::Time, &end.time[..]), (Unknown::Position, &observer.number(cell))];
        cells.push(observer.symbol(Question::SymbolAt, &given)?);
    }
    let unread =
        (0..furthest).fold(observer.input, |suffix, _| observer.tail(suffix).unwrap_or(suffix));
    cells.extend(letters(observer, unread)?);
    Ok(cells)
}

fn by_stacks(observer: &mut Observer, end: &Walk) -> Result<Cells, GaveUp> {
    let mut cells = stack(observer, end, Side::Left)?;
    cells.reverse();
    cells.push(observer.symbol(Question::Read(0), &end.here())?);
    cells.extend(stack(observer, end, Side::Right)?);
    let unread = observer.ask(Question::Unread, &end.here())?[0];
    cells.extend(letters(observer, unread)?);
    Ok(cells)
}

/// No stack is higher than the steps are many, whatever a faulty system says.
fn stack(observer: &mut Observer, end: &Walk, side: Side) -> Result<Cells, GaveUp> {
    let (mut stack, mut cells) = (observer.ask(Question::Stack(0, side), &end.here())?, Vec::new());
    while (cells.len() as u64) < end.steps && !observer.holds(Question::IsZero, &stack)? {
        cells.push(observer.symbol(Question::Top(0), &[(Unknown::Time, &stack)])?);
        stack = observer.ask(Question::Rest(0, side), &[(Unknown::Time, &stack)])?;
    }
    Ok(cells)
}

fn letters(observer: &mut Observer, mut suffix: Value) -> Result<Cells, GaveUp> {
    let mut cells = Vec::new();
    while let Some(tail) = observer.tail(suffix) {
        cells.push(observer.symbol(Question::Letter, &[(Unknown::Suffix, &[suffix])])?);
        suffix = tail;
    }
    Ok(cells)
}
