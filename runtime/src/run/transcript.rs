//! A run step by step.

use std::collections::VecDeque;

use super::{Reading, Run, RunReader, Time};
use crate::afs::{ConsFree, Verdict};
use crate::engine::EngineError;
use crate::machine::{Action, State, TapeSymbol};
use crate::{GaveUp, Limits};

/// The start and the end of a run, from normal forms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transcript {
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

impl RunReader {
    /// Follows the run on a word until the machine or the counter ends, and keeps this many moments
    /// at each end.
    pub fn transcript(
        &self,
        system: &ConsFree,
        word: &str,
        kept: usize,
        limits: &Limits,
    ) -> Result<Transcript, EngineError> {
        self.observe(system, word, limits, |run, goal| {
            let (verdict, _) = run.verdicts(goal)?;
            let mut times = VecDeque::new();
            loop {
                times.push_back(run.now.clone());
                if times.len() > kept.saturating_mul(2) {
                    times.remove(kept);
                }
                if !run.step()? {
                    break;
                }
            }
            let moments = times.into_iter().map(|time| moment(run, time));
            Ok(Transcript { moments: moments.collect::<Result<_, _>>()?, verdict })
        })
    }
}

fn moment(run: &mut Run, time: Time) -> Result<Moment, GaveUp> {
    run.now = time;
    let (state, mut read) = (run.state(0, run.now.heads[0])?, Vec::new());
    for (tape, head) in run.now.heads.clone().into_iter().enumerate() {
        read.extend(run.layout.symbols(run, tape, head..head + 1)?);
    }
    Ok(Moment { step: run.now.step, cell: run.position(), state, read, action: run.action()? })
}
