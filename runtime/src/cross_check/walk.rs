//! Following a run from time 0 by asking the system alone. No machine is at hand here.

use super::diagram::Reading;
use super::observer::Observer;
use super::questions::{Question, Unknown};
use crate::GaveUp;
use crate::engine::Value;
use crate::machine::{Action, Move, State};

/// Asking for a step takes about as long as this many calls, beside those that it makes.
const WORK_PER_STEP: u64 = 10;

/// A time in the run.
#[derive(Clone)]
pub(super) struct Walk {
    pub(super) steps: u64,
    pub(super) time: Vec<Value>,
    /// If the system answers by position, the head's.
    pub(super) head: usize,
    /// The same as a number of the system.
    pub(super) position: Vec<Value>,
}

impl Walk {
    pub(super) fn start(observer: &mut Observer) -> Result<Self, GaveUp> {
        let time = observer.ask(Question::Zero, &[])?;
        Ok(Self { steps: 0, position: time.clone(), time, head: 0 })
    }

    /// The time and the position, for a question.
    pub(super) fn here(&self) -> [(Unknown, &[Value]); 2] {
        [(Unknown::Time, &self.time), (Unknown::Position, &self.position)]
    }

    /// What the system says that the machine does now.
    pub(super) fn action(
        &self,
        observer: &mut Observer,
    ) -> Result<Reading<Result<Action, State>>, GaveUp> {
        observer.action(Question::Step, &self.here())
    }

    /// Takes the next step, if there is one.
    pub(super) fn step(&mut self, observer: &mut Observer) -> Result<bool, GaveUp> {
        match self.action(observer)? {
            Reading::One(Ok(action)) => self.advance(observer, &action),
            _ => Ok(false),
        }
    }

    /// Goes on past `action`, unless the counter or the tape ends there. It also stops once the
    /// engine needs another pass, since numbers may then be confused.
    pub(super) fn advance(
        &mut self,
        observer: &mut Observer,
        action: &Action,
    ) -> Result<bool, GaveUp> {
        observer.limits.spend(WORK_PER_STEP)?;
        if !observer.oracle.is_exact_so_far() || observer.holds(Question::IsLast, &self.time)? {
            return Ok(false);
        }
        if observer.questions.is_by_position() {
            let shift = if action.tapes[0].1 == Move::Left { -1 } else { 1 };
            match self.head.checked_add_signed(shift) {
                Some(head) if observer.count(head + 1)? > head => self.head = head,
                _ => return Ok(false),
            }
            self.position = observer.number(self.head);
        }
        self.time = observer.ask(Question::Successor, &self.here())?;
        self.steps += 1;
        Ok(true)
    }
}
