//! Many questions on all cores, within one memory limit, with the answers in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Mutex, RwLock, mpsc};
use std::thread;

use anyhow::Result;
use consfree::Error;
use consfree_runtime::{GaveUp, Limits};

/// As much as the main thread usually has, so that input is never too deep for a worker alone.
const STACK_BYTES: usize = 8 << 20;

/// Locks are poisoned only by a panic, which the scope of the threads passes on anyway.
const UNPOISONED: &str = "no other worker has panicked";

/// Asks `answer` about each question, and hands the results to `take` in the questions' order,
/// each as soon as those before it are in. If `take` breaks off or fails, `limits` are cancelled.
pub fn in_order<Question: Send, Answer: Send>(
    questions: impl Iterator<Item = Question> + Send,
    limits: &Limits,
    answer: impl Fn(&Question) -> Result<Answer, Error> + Sync,
    mut take: impl FnMut(Question, Result<Answer, Error>) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let workers = cores.min(questions.size_hint().1.unwrap_or(cores));
    let queue = Mutex::new(questions.enumerate());
    let next = || queue.lock().expect(UNPOISONED).next();
    let turns = Turns::default();
    thread::scope(|scope| {
        // The bound holds the workers back while the reader of the results is slow.
        let (sender, receiver) = mpsc::sync_channel(1024);
        for sender in vec![sender; workers] {
            let (next, turns, answer) = (&next, &turns, &answer);
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                while let Some((index, question)) = next() {
                    let result = turns.take(|| limits.check().map(|()| answer(&question))?);
                    let last = result.as_ref().is_err_and(Error::is_final);
                    if sender.send((index, (question, result))).is_err() || last {
                        break;
                    }
                }
            })?;
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, arrival) in receiver {
            early.insert(index, arrival);
            while let Some((question, result)) = early.remove(&due) {
                due += 1;
                let outcome = take(question, result);
                if !matches!(outcome, Ok(ControlFlow::Continue(()))) {
                    limits.cancel();
                    return outcome.map(drop);
                }
            }
        }
        Ok(())
    })
}

/// Lets jobs run side by side, and gives one that lacked memory beside others a turn alone.
/// Whether a job has an answer then does not depend on what happened to run with it.
#[derive(Default)]
struct Turns {
    room: RwLock<()>,
    begun: AtomicU64,
    ended: AtomicU64,
}

impl Turns {
    fn take<Answer>(&self, job: impl Fn() -> Result<Answer, Error>) -> Result<Answer, Error> {
        let shared = self.room.read().expect(UNPOISONED);
        let ended_before = self.ended.load(SeqCst);
        self.begun.fetch_add(1, SeqCst);
        let result = job();
        let had_company = self.begun.load(SeqCst) > ended_before + 1;
        self.ended.fetch_add(1, SeqCst);
        drop(shared);
        if had_company && matches!(result, Err(Error::GaveUp(GaveUp::Memory(_)))) {
            let _alone = self.room.write().expect(UNPOISONED);
            return job();
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::time::Duration;

    use super::*;

    #[test]
    fn answers_come_in_order_and_stop_when_asked() {
        let (limits, mut seen) = (Limits::default(), Vec::new());
        let answer = |&question: &u64| {
            thread::sleep(Duration::from_millis(if question % 3 == 0 { 5 } else { 0 }));
            Ok(question * 2)
        };
        let take = |question, result: Result<u64, Error>| {
            seen.push(result?);
            Ok(if question < 9 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        };
        in_order(0.., &limits, answer, take).unwrap();
        assert_eq!(seen, [0, 2, 4, 6, 8, 10, 12, 14, 16, 18]);
        assert_eq!(limits.check(), Err(GaveUp::Cancelled));
    }

    #[test]
    fn a_job_that_lacked_memory_in_company_is_retried_alone() {
        let (turns, both_begun, calls) = (Turns::default(), Barrier::new(2), AtomicU64::new(0));
        let job = || {
            if calls.fetch_add(1, SeqCst) < 2 {
                both_begun.wait();
                return Err(GaveUp::Memory(1).into());
            }
            Ok(turns.room.try_read().is_err())
        };
        let alone = thread::scope(|scope| {
            let other = scope.spawn(|| turns.take(job));
            [turns.take(job).unwrap(), other.join().unwrap().unwrap()]
        });
        assert_eq!(alone, [true, true]);
    }

    #[test]
    fn a_job_that_lacked_memory_alone_is_not_retried() {
        let calls = AtomicU64::new(0);
        let result = Turns::default().take(|| {
            calls.fetch_add(1, SeqCst);
            Err::<(), _>(GaveUp::Memory(1).into())
        });
        assert_eq!((result.is_err(), calls.into_inner()), (true, 1));
    }
}
