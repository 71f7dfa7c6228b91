//! The words that `verify` picks when none is asked for, within a budget of work.
//!
//! What is taken never depends on which thread came first: a length counts wholly or not at all, and
//! single words are charged in their order.

use std::ops::ControlFlow::{Break, Continue};

use consfree_runtime::{GaveUp, Limits};
use rustc_hash::FxHashSet;

use super::client::{Event, Examined};
use super::finding::Judgement;
use super::session::Session;
use super::subject::Subject;
use super::summary::Tally;
use crate::error::Error;
use crate::level::{TestWord, test_words};

/// The work for all short words. The sample and the words of the search each get as much again.
const BUDGET: u64 = 15_000_000;
/// The short words are at most this many,
const MOST_WORDS: u64 = 2500;
/// and of at most this length.
const MOST_LETTERS: usize = 16;
/// They end once this many have outrun the step limit.
const MOST_TOO_LONG: usize = 4;

fn is_too_costly(result: &Examined) -> bool {
    matches!(result, Err(Error::Refused(_) | Error::GaveUp(GaveUp::Work(_) | GaveUp::Memory(_))))
}

impl Subject {
    /// The words that tell most about the machine's rules.
    pub(super) fn test_words(&self, limits: &Limits) -> Result<Vec<TestWord>, GaveUp> {
        match self.compiled() {
            Some(compiled) => Ok(compiled.measurement().test_words.clone()),
            None => test_words(self.machine(), self.max_steps, limits),
        }
    }
}

impl Session<'_> {
    /// Picks words for the machine, and takes those `of_the_model` after them.
    pub(super) fn pick(
        &mut self,
        of_the_model: Vec<TestWord>,
        limits: &Limits,
    ) -> Result<(), Error> {
        let (subject, test_words) = (self.subject, self.subject.test_words(limits)?);
        let _ = self.tell(Event::Begin(None));
        let lengths = self.short_words(limits);
        if self.summary.has_gaps || self.summary.total.failed > 0 {
            return Ok(());
        }
        let sample = subject.machine().sample();
        let sample = sample.map(|word| TestWord { word: word.to_owned(), is_essential: true });
        let (mut seen, mut tally) = (FxHashSet::default(), Tally::default());
        for mut words in [Vec::from_iter(sample), test_words, of_the_model] {
            words.retain(|it| it.word.chars().count() >= lengths && seen.insert(it.word.clone()));
            if !self.summary.has_gaps {
                self.single_words(&words, &mut tally, limits);
            }
        }
        if tally.words > 0 {
            let _ = self.tell(Event::Searched(&tally));
        }
        Ok(())
    }

    /// Takes a length at a time, and says how many lengths it took in full.
    fn short_words(&mut self, limits: &Limits) -> usize {
        let (language, compiled) = (self.language, self.subject.compiled());
        let (mut left, mut expected) = (BUDGET, 0);
        for length in language.lengths(MOST_LETTERS) {
            // The estimate of the time must have seen every word that is picked.
            let is_measured = compiled.is_none_or(|compiled| {
                compiled.measurement().lengths.get(length).is_some_and(|case| case.exhaustive)
            });
            if length > 0
                && (language.count_up_to(length) > MOST_WORDS || expected > left || !is_measured)
            {
                return length;
            }
            let limits = limits.part().with_budget(if length == 0 { u64::MAX } else { left });
            let mut results = Vec::new();
            self.examine(language.words(length), (&limits, u64::MAX), |_, word, result| {
                let flow = if result.is_ok() { Continue(()) } else { Break(()) };
                results.push((word.to_owned(), result));
                flow
            });
            if length > 0 && results.last().is_some_and(|(_, result)| is_too_costly(result)) {
                return length;
            }
            let mut results = results.into_iter();
            if results.try_for_each(|(word, result)| self.take_in_turn(&word, result)).is_break()
                || self.summary.total.failed > 0
                || self.summary.too_long.len() >= MOST_TOO_LONG
            {
                return length + 1;
            }
            left = left.saturating_sub(limits.budget_spent());
            expected = limits.budget_spent().saturating_mul(language.count(1));
        }
        language.lengths(MOST_LETTERS).count()
    }

    /// Takes words while the budget lasts. The essential ones that it does not reach are named.
    fn single_words(&mut self, words: &[TestWord], tally: &mut Tally, limits: &Limits) {
        let compiled = self.subject.compiled();
        let is_affordable = |it: &&TestWord| {
            compiled
                .is_none_or(|compiled| compiled.cost_of(&it.word, limits).calls() <= BUDGET as f64)
        };
        let affordable: Vec<_> =
            words.iter().filter(is_affordable).map(|it| it.word.clone()).collect();
        let (mut left, mut taken) = (BUDGET, 0);
        let take = |session: &mut Self, word: &str, result: Examined| {
            if is_too_costly(&result) {
                return Break(());
            }
            taken += 1;
            let finding = match result {
                Ok(finding) => finding,
                Err(error) => return session.miss(word, &error),
            };
            if finding.judgement != Judgement::Unjudged {
                tally.add(&finding);
            }
            session.single.insert(word.to_owned());
            left = left.saturating_sub(finding.work);
            session.take(&finding)?;
            if left > 0 { Continue(()) } else { Break(()) }
        };
        self.examine(affordable.iter().cloned(), (&limits.part(), BUDGET), take);
        let missed =
            words.iter().filter(|it| it.is_essential && !affordable[..taken].contains(&it.word));
        self.summary.too_costly.extend(missed.map(|it| it.word.clone()));
    }
}
