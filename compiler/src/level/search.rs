//! A seeded search, by simulation alone, for the words that tell most about a machine.
//!
//! A word is kept if it is the shortest found with some *feature*: a rule, or one rule right after
//! another, in a run with a certain verdict. Kept words are then varied, so each new rule is a
//! stepping stone to the next. That finds the word of a lock one letter at a time.

use std::collections::{BTreeMap, VecDeque};

use consfree_runtime::machine::{Machine, Outcome, State};
use consfree_runtime::{GaveUp, Limits};
use fastrand::Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{Word, every_word, varied};

/// The effort of the whole search, in steps.
const EFFORT: u64 = 3_000_000;
/// The effort of setting up one run, beside its letters.
pub(super) const WORD_EFFORT: u64 = 15;
/// It begins with this many short words, if a quarter of the effort lasts for them.
const SHORT_WORDS: usize = 1000;
/// It ends after this many words that had no new feature.
const PATIENCE: u32 = 4000;
const LONGEST_WORD: usize = 200;

/// A run is given up at this many times the longest that was kept,
const STEP_FACTOR: u64 = 8;
/// within these bounds.
const STEP_BOUNDS: (u64, u64) = (500, 100_000);

/// A word on which the machine stops.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Telling {
    pub(crate) word: String,
    /// Whether it is here for a rule or a verdict, and not only for two rules in a row.
    pub(crate) is_essential: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Feature {
    /// The run ends, after this rule if any fired.
    End(Option<usize>),
    Rule(usize),
    Succession(usize, usize),
}

/// The telling words: the essential ones first, and shorter before longer. They depend on the
/// machine and the step limit alone.
pub(crate) fn telling_words(
    machine: &Machine,
    max_steps: u64,
    limits: &Limits,
) -> Result<Vec<Telling>, GaveUp> {
    let letters: Vec<char> = machine.letters().map(|(letter, _)| letter).collect();
    let mut search = Search {
        machine,
        max_steps,
        kept: Vec::new(),
        shortest: FxHashMap::default(),
        to_extend: VecDeque::new(),
        states: FxHashSet::default(),
        longest_run: STEP_BOUNDS.1,
        effort: 0,
        fruitless: 0,
    };
    for seed in [""].into_iter().chain(machine.sample()) {
        search.try_word(seed.chars().collect());
    }
    if letters.is_empty() {
        return Ok(search.finish());
    }
    search.longest_run = search.kept.iter().filter_map(|kept| kept.1).max().unwrap_or(0);
    for word in (1..LONGEST_WORD).flat_map(|length| every_word(&letters, length)).take(SHORT_WORDS)
    {
        if search.effort < EFFORT / 4 {
            search.try_word(word);
        }
    }
    let mut rng = Rng::with_seed(0);
    while search.effort < EFFORT && (search.fruitless < PATIENCE || !search.to_extend.is_empty()) {
        limits.check()?;
        if let Some(word) = search.to_extend.pop_front() {
            for &letter in &letters {
                search.try_word([&word[..], &[letter]].concat());
                search.try_word([&[letter], &word[..]].concat());
            }
            search.fruitless = 0;
        } else {
            // The later of two choices favours the words that went furthest.
            let count = search.kept.len();
            let [first, second] = [(); 2].map(|()| rng.usize(..count));
            let (word, other) =
                (&search.kept[first.max(second)].0, &search.kept[first.min(second)].0);
            search.try_word(varied(word, other, &letters, &mut rng));
        }
    }
    Ok(search.finish())
}

struct Search<'a> {
    machine: &'a Machine,
    max_steps: u64,
    /// Each word that was once the shortest for a feature, with its steps if the machine stopped.
    kept: Vec<(Word, Option<u64>)>,
    /// The index of the shortest word for each feature and outcome.
    shortest: FxHashMap<(Feature, Outcome), usize>,
    /// The words that have not yet had each letter put at either end.
    to_extend: VecDeque<Word>,
    /// The states in which runs have ended.
    states: FxHashSet<State>,
    longest_run: u64,
    effort: u64,
    /// The words tried since the last new feature.
    fruitless: u32,
}

impl Search<'_> {
    fn try_word(&mut self, word: Word) {
        self.fruitless += 1;
        if self.effort >= EFFORT || word.len() > LONGEST_WORD && !self.kept.is_empty() {
            return;
        }
        let mut run =
            self.machine.begin(&String::from_iter(&word)).expect("it is over the alphabet");
        let (mut features, mut last) = (FxHashSet::default(), None);
        let steps =
            self.longest_run.saturating_mul(STEP_FACTOR).clamp(STEP_BOUNDS.0, STEP_BOUNDS.1);
        let outcome = run.advance_noting(steps.min(self.max_steps), |rule| {
            if last
                .replace(rule)
                .is_none_or(|last| features.insert(Feature::Succession(last, rule)))
            {
                features.insert(Feature::Rule(rule));
            }
        });
        self.effort += run.steps() + word.len() as u64 + WORD_EFFORT;
        let stops = matches!(outcome, Outcome::Accept | Outcome::Reject);
        features.insert(Feature::End(last.filter(|_| stops)));

        let (mut is_kept, mut is_new) = (false, false);
        for feature in features {
            let known = self.shortest.get(&(feature, outcome));
            is_new |= known.is_none();
            if known.is_none_or(|&index| word.len() < self.kept[index].0.len()) {
                self.shortest.insert((feature, outcome), self.kept.len());
                is_kept = true;
            }
        }
        if is_new {
            self.fruitless = 0;
            match self.states.insert(run.state()) {
                true => self.to_extend.push_front(word.clone()),
                false => self.to_extend.push_back(word.clone()),
            }
        }
        if is_kept {
            self.longest_run = self.longest_run.max(if stops { run.steps() } else { 0 });
            self.kept.push((word, stops.then_some(run.steps())));
        }
    }

    fn finish(self) -> Vec<Telling> {
        let mut wanted = BTreeMap::<usize, bool>::new();
        for (&(feature, _), &index) in &self.shortest {
            *wanted.entry(index).or_default() |= !matches!(feature, Feature::Succession(..));
        }
        let words = wanted.into_iter().filter_map(|(index, is_essential)| {
            let (word, steps) = &self.kept[index];
            steps.map(|_| Telling { word: word.iter().collect(), is_essential })
        });
        let mut words: Vec<_> = words.collect();
        words.sort_by_key(|telling| (!telling.is_essential, telling.word.chars().count()));
        words
    }
}
