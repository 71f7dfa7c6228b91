//! The words that are worth varying: the slowest at each length, and the shortest with each
//! *feature*. A feature is a rule, or one rule right after another, in a run with a certain
//! verdict.

use std::collections::BTreeMap;

use fastrand::Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::trial::Trial;
use super::words::Word;

/// A word on which the machine stops.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TestWord {
    pub(crate) word: String,
    /// Whether it is here for a rule or a verdict, and not only for two rules in a row.
    pub(crate) is_essential: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Feature {
    /// The run ends, after this rule if any fired.
    End(Option<usize>),
    Rule(usize),
    Succession(usize, usize),
}

#[derive(Default)]
pub(super) struct Pool {
    /// Each word that was once the shortest with a feature, in the order of finding.
    kept: Vec<Word>,
    /// The index of the shortest word for each feature and verdict, or lack of one.
    shortest: FxHashMap<(Feature, Option<bool>), usize>,
    /// By length, with its steps. Only a run that stops counts.
    pub(super) slowest: BTreeMap<usize, (Word, u64)>,
    /// The most steps of a kept word that stops.
    pub(super) longest_run: u64,
}

impl Pool {
    /// Keeps the word if it is the shortest with one of its features, and tells whether one is new.
    pub(super) fn offer(&mut self, word: &[char], run: &Trial, has: FxHashSet<Feature>) -> bool {
        let (verdict, known) = (run.verdict.ok(), self.shortest.len());
        let mut is_kept = false;
        for feature in has {
            let shortest = self.shortest.get(&(feature, verdict));
            if shortest.is_none_or(|&index| word.len() < self.kept[index].len()) {
                self.shortest.insert((feature, verdict), self.kept.len());
                is_kept = true;
            }
        }
        if is_kept {
            self.longest_run = self.longest_run.max(verdict.map_or(0, |_| run.explored));
            self.kept.push(word.to_vec());
        }
        self.shortest.len() > known
    }

    /// A word that was kept for a feature. The later of two draws favours those that went furthest.
    pub(super) fn draw(&self, rng: &mut Rng) -> &Word {
        &self.kept[rng.usize(..self.kept.len()).max(rng.usize(..self.kept.len()))]
    }

    /// The essential words first, and shorter before longer.
    pub(super) fn test_words(&self) -> Vec<TestWord> {
        let mut wanted = BTreeMap::<usize, bool>::new();
        for (&(feature, _), &index) in self.shortest.iter().filter(|(key, _)| key.1.is_some()) {
            *wanted.entry(index).or_default() |= !matches!(feature, Feature::Succession(..));
        }
        let test_words = |(index, is_essential): (usize, bool)| TestWord {
            word: String::from_iter(&self.kept[index]),
            is_essential,
        };
        let mut words: Vec<_> = wanted.into_iter().map(test_words).collect();
        words.sort_by_key(|test_words| (!test_words.is_essential, test_words.word.chars().count()));
        words
    }
}
