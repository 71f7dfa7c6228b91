//! A run as the system tells it, step by step. No machine is at hand here.

use std::collections::VecDeque;

use super::diagram::Reading;
use super::observer::{Observer, observe};
use super::questions::{Question, Questions};
use super::walk::Walk;
use crate::afs::{ConsFree, Verdict};
use crate::engine::EngineError;
use crate::machine::{Action, State, TapeSymbol};
use crate::{GaveUp, Limits};

/// The start and the end of a run, from normal forms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Story {
    /// In order of time. Those in the middle of a long run are left out.
    pub moments: Vec<Moment>,
    /// What `decide(word)` gives.
    pub verdict: Verdict,
}

/// What the system says of one time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moment {
    /// The steps taken before it.
    pub step: u64,
    /// The head's cell, if the system answers by position.
    pub cell: Option<usize>,
    /// The state.
    pub state: Reading<Option<State>>,
    /// The symbol under each head.
    pub read: Vec<Reading<TapeSymbol>>,
    /// What the machine does, or the state in which it has stopped.
    pub action: Reading<Result<Action, State>>,
}

impl Questions {
    /// Follows the run on a word until the machine or the counter ends, and keeps this many moments
    /// at each end.
    pub fn story(
        &self,
        system: &ConsFree,
        word: &str,
        kept: usize,
        limits: &Limits,
    ) -> Result<Story, EngineError> {
        observe(system, self, word, limits, |observer, goal| {
            let (verdict, _) = observer.verdicts(goal)?;
            let (mut walk, mut times) = (Walk::start(observer)?, VecDeque::new());
            loop {
                times.push_back(walk.clone());
                if times.len() > kept.saturating_mul(2) {
                    times.remove(kept);
                }
                if !walk.step(observer)? {
                    break;
                }
            }
            let moments = times.iter().map(|walk| moment(observer, walk));
            Ok(Story { moments: moments.collect::<Result<_, _>>()?, verdict })
        })
    }
}

fn moment(observer: &mut Observer, walk: &Walk) -> Result<Moment, GaveUp> {
    let (questions, here) = (observer.questions, walk.here());
    let cell = questions.is_by_position().then_some(walk.head);
    let state =
        observer.state(if cell.is_some() { Question::StateAt } else { Question::State }, &here)?;
    let reads =
        questions.terms.keys().filter(|it| matches!(it, Question::Read(_) | Question::SymbolAt));
    let read = reads.map(|&question| observer.symbol(question, &here)).collect::<Result<_, _>>()?;
    Ok(Moment { step: walk.steps, cell, state, read, action: walk.action(observer)? })
}
