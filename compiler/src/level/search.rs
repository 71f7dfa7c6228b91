//! The search for words: it varies those in a pool, runs them, and offers them to the pool again.
//!
//! A random word is usually rejected at once. But each new rule is a stepping stone to the next,
//! which finds the word of a lock, and a slow word usually has the shape of a shorter one. The
//! search is seeded and its effort is counted in steps, so it depends on the machine and the step
//! limit alone.

use std::collections::VecDeque;

use consfree_runtime::machine::{Machine, State};
use consfree_runtime::{GaveUp, Limits};
use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::pool::{Feature, Pool, TestWord};
use super::trial::{Trial, step_limit, trial};
use super::words::{Word, every_word, fitted, stretch, varied};

/// The effort, in steps, of looking for features.
const EFFORT: u64 = 3_000_000;
/// The effort of setting up one run, beside its letters.
const WORD_EFFORT: u64 = 15;
/// Looking for features ends after this many words without a new one,
const MOST_FRUITLESS: usize = 4000;
/// and leaves out words of more letters than this.
const LONGEST_WORD: usize = 200;
/// It gives up on a run at this many times the longest that was kept, within the bounds.
const PATIENCE: u64 = 8;
const STEP_BOUNDS: (u64, u64) = (500, 100_000);
/// How many of the last lengths lend their slowest word to the next as it is.
const MODELS: usize = 5;

/// The words that tell most about a machine's rules.
pub(crate) fn test_words(
    machine: &Machine,
    max_steps: u64,
    limits: &Limits,
) -> Result<Vec<TestWord>, GaveUp> {
    Ok(Search::new(machine, max_steps, limits)?.pool.test_words())
}

pub(super) struct Search<'a> {
    machine: &'a Machine,
    pub(super) max_steps: u64,
    pub(super) limits: &'a Limits,
    pub(super) letters: Vec<char>,
    pub(super) pool: Pool,
    pub(super) effort: u64,
    /// The words with a new feature that have not yet had each letter put at either end.
    to_extend: VecDeque<Word>,
    /// The states in which their runs ended. A word that reaches another is extended first.
    states: FxHashSet<State>,
    /// The words tried since the last new feature.
    fruitless: usize,
    rng: Rng,
}

impl<'a> Search<'a> {
    /// Fills the pool from the sample and the short words, and varies it while new features turn
    /// up.
    pub(super) fn new(
        machine: &'a Machine,
        max_steps: u64,
        limits: &'a Limits,
    ) -> Result<Self, GaveUp> {
        let letters: Vec<char> = machine.letters().map(|(letter, _)| letter).collect();
        let mut search = Self {
            machine,
            max_steps: step_limit(machine, max_steps),
            limits,
            letters: letters.clone(),
            pool: Pool::default(),
            effort: 0,
            to_extend: VecDeque::new(),
            states: FxHashSet::default(),
            fruitless: 0,
            rng: Rng::with_seed(0),
        };
        for seed in [""].into_iter().chain(machine.sample()) {
            search.note(&Word::from_iter(seed.chars()), u64::MAX)?;
        }
        let short = (1..LONGEST_WORD).flat_map(|length| every_word(&letters, length));
        for word in short.take(MOST_FRUITLESS / 4) {
            search.probe(&word, EFFORT / 4)?;
        }
        while search.effort < EFFORT && !letters.is_empty() {
            if let Some(word) = search.to_extend.pop_front() {
                for &letter in &letters {
                    search.probe(&[&word[..], &[letter]].concat(), EFFORT)?;
                    search.probe(&[&[letter], &word[..]].concat(), EFFORT)?;
                }
                search.fruitless = 0;
            } else if search.fruitless < MOST_FRUITLESS {
                let word = search.pool.draw(&mut search.rng).clone();
                let word = search.varied(&word);
                search.probe(&word, EFFORT)?;
            } else {
                break;
            }
        }
        Ok(search)
    }

    /// Gives a word a short run, unless the effort has reached `until`.
    fn probe(&mut self, word: &[char], until: u64) -> Result<(), GaveUp> {
        self.fruitless += 1;
        if self.effort < until && word.len() <= LONGEST_WORD {
            self.note(word, PATIENCE * self.pool.longest_run)?;
        }
        Ok(())
    }

    /// Runs a word, and offers it to the pool with its features.
    fn note(&mut self, word: &[char], most_steps: u64) -> Result<(), GaveUp> {
        let (mut features, mut last) = (FxHashSet::default(), None);
        let steps = (u64::MAX, most_steps.clamp(STEP_BOUNDS.0, STEP_BOUNDS.1));
        let run = self.run(word, steps, |rule| {
            let before = last.replace(rule);
            if before.is_none_or(|before| features.insert(Feature::Succession(before, rule))) {
                features.insert(Feature::Rule(rule));
            }
        })?;
        features.insert(Feature::End(last.filter(|_| run.verdict.is_ok())));
        if self.pool.offer(word, &run, features) {
            self.fruitless = 0;
            match self.states.insert(run.state) {
                true => self.to_extend.push_front(word.to_vec()),
                false => self.to_extend.push_back(word.to_vec()),
            }
        }
        Ok(())
    }

    /// Runs a word as [`trial`] does, and keeps it if it is the slowest of its length.
    pub(super) fn run(
        &mut self,
        word: &[char],
        (usual, most): (u64, u64),
        fired: impl FnMut(usize),
    ) -> Result<Trial, GaveUp> {
        self.limits.check()?;
        let (text, steps) = (String::from_iter(word), (usual, most.min(self.max_steps)));
        let run = trial(self.machine, &text, steps, self.limits, fired)?;
        self.effort += run.effort + word.len() as u64 / 2 + WORD_EFFORT;
        let slowest = self.pool.slowest.get(&word.len());
        if run.verdict.is_ok() && slowest.is_none_or(|(_, steps)| *steps < run.steps) {
            self.pool.slowest.insert(word.len(), (word.to_vec(), run.steps));
        }
        Ok(run)
    }

    /// The word to try after `tried` others in looking for the slowest of a length above 0. First
    /// come the slowest words of the last lengths, stretched to this one, and then random variants.
    pub(super) fn candidate(&mut self, length: usize, tried: usize) -> Word {
        let slowest = self.pool.slowest.range(1..=length).rev().map(|(_, (word, _))| word);
        let models: Vec<&Word> = slowest.chain([&self.letters]).collect();
        if let Some(model) = models.get(tried / 2).filter(|_| tried < 2 * MODELS) {
            return stretch(model, length, tried.is_multiple_of(2));
        }
        let mut word = match self.rng.u8(..4) {
            0 => self.pool.draw(&mut self.rng).clone(),
            1 => models[self.rng.usize(..models.len())].clone(),
            2 => models[self.rng.usize(..models.len().min(2))].clone(),
            _ => models[self.rng.usize(..models.len().min(MODELS))].clone(),
        };
        while word.is_empty() || self.rng.u8(..3) == 0 {
            word = self.varied(&word);
        }
        fitted(word, length, &self.letters, &mut self.rng)
    }

    fn varied(&mut self, word: &[char]) -> Word {
        varied(word, self.pool.draw(&mut self.rng), &self.letters, &mut self.rng)
    }
}
