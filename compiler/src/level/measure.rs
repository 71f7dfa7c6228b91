//! Measures the worst case for each length: on every word while that is cheap, and then on those
//! that the search proposes.

use std::collections::BTreeMap;

use consfree_runtime::{GaveUp, Limits};
use rustc_hash::FxHashSet;

use super::pool::TestWord;
use super::search::Search;
use super::trial::{NoVerdict, trial};
use super::words::{Word, every_word};
use crate::lower::Lowered;

/// Lengths up to this are measured, if the effort lasts.
const LONGEST: usize = 64;
/// Lengths up to this are measured whatever the effort.
const SHORTEST: usize = 3;
/// The effort, in steps, after which no new length is begun.
const EFFORT: u64 = 4_000_000;
/// The effort after which the samples of one length end.
const SAMPLING_EFFORT: u64 = 50_000;
/// The effort that trying every word of one length may be expected to take.
const EXHAUSTIVE_EFFORT: u64 = 300_000;
/// The same, for a length that was asked for.
const THOROUGH_EFFORT: u64 = 10_000_000;
/// How many words of one length are tried, even if they take more effort than planned.
const FEWEST_WORDS: u64 = 6;
const MOST_SAMPLES: usize = 80;
/// A task is cut short at this many times its planned effort. A run is searched for a cycle at this
/// many times the record.
const OVERRUN: u64 = 4;
/// Once a word has used the whole step limit in vain, a run is given up at this many times the
/// record, which is taken to be at least as much.
const PATIENCE: u64 = 32;

/// The worst case among the words of one length on which the machine stops.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorstCase {
    /// The slowest word and its steps, unless the machine stopped on no word.
    pub slowest: Option<(String, u64)>,
    /// The most steps that the lowered machine took.
    pub lowered_steps: u64,
    /// How many words were tried.
    pub words: u64,
    /// Whether that was every word.
    pub exhaustive: bool,
    /// The most cells that the lowered machine used.
    pub(super) cells: u64,
}

impl WorstCase {
    /// The most steps that the machine took, unless it stopped on no word.
    pub fn steps(&self) -> Option<u64> {
        self.slowest.as_ref().map(|(_, steps)| *steps)
    }
}

/// What simulation showed about the running time of a machine.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Measurement {
    /// The worst case for each length from 0.
    pub lengths: Vec<WorstCase>,
    /// Each kind of trouble that was met, with the shortest word found for it, shortest first.
    pub troubles: Vec<(NoVerdict, String)>,
    /// The words of the search, which `verify` takes too.
    pub(crate) test_words: Vec<TestWord>,
    /// The worst case among those and the sample, at each greater length.
    pub(super) beyond: BTreeMap<usize, WorstCase>,
}

/// Measures while the effort lasts, and at least up to `up_to` letters. It ends sooner if the
/// running time outgrows `max_steps`.
pub(super) fn measure(
    lowered: &Lowered,
    (max_steps, up_to): (u64, usize),
    limits: &Limits,
) -> Result<Measurement, GaveUp> {
    let search = Search::new(lowered.original(), max_steps, limits)?;
    let test_words = search.pool.test_words();
    let chosen =
        lowered.original().sample().into_iter().chain(test_words.iter().map(|it| &*it.word));
    let chosen: Vec<Word> = chosen.map(|word| word.chars().collect()).collect();
    let mut survey =
        Survey { search, lowered, max_steps, troubles: Vec::new(), record: 0, outgrown: false };

    let (mut lengths, mut spent, mut effort_per_word) = (Vec::new(), 0, 0);
    for length in 0..=if survey.search.letters.is_empty() { 0 } else { up_to.max(LONGEST) } {
        if length > up_to.max(SHORTEST) && spent >= EFFORT {
            break;
        }
        let before = survey.search.effort;
        let allowance = if length <= up_to { THOROUGH_EFFORT } else { EXHAUSTIVE_EFFORT };
        let mut worst = survey.try_all(length, effort_per_word, allowance)?;
        if !worst.exhaustive {
            survey.try_samples(length, &chosen, &mut worst)?;
        }
        if survey.outgrown && length > 0 {
            break;
        }
        let effort = survey.search.effort - before;
        effort_per_word = effort / worst.words.max(1);
        // Thoroughness that was asked for does not cut the other lengths short.
        let usual = SAMPLING_EFFORT.max(FEWEST_WORDS * effort_per_word);
        spent += if length <= up_to { effort.min(usual) } else { effort };
        lengths.push(worst);
    }
    let mut beyond = BTreeMap::new();
    for word in chosen.iter().filter(|word| word.len() >= lengths.len()) {
        survey.try_word(word, beyond.entry(word.len()).or_default())?;
    }
    Ok(Measurement { lengths, troubles: survey.troubles, test_words, beyond })
}

struct Survey<'a> {
    search: Search<'a>,
    lowered: &'a Lowered,
    /// The limit on the lowered machine.
    max_steps: u64,
    troubles: Vec<(NoVerdict, String)>,
    /// The most steps of any run that stopped.
    record: u64,
    /// Whether runs that would stop have reached the step limit, so that no more can be learnt.
    outgrown: bool,
}

impl Survey<'_> {
    /// Tries every word of a length, if the allowance can be expected to last for them.
    fn try_all(&mut self, length: usize, per_word: u64, allowed: u64) -> Result<WorstCase, GaveUp> {
        let (letters, mut worst) = (self.search.letters.clone(), WorstCase::default());
        let count = (0..length).fold(1, |count: u64, _| count.saturating_mul(letters.len() as u64));
        if count <= FEWEST_WORDS || count.saturating_mul(per_word) <= allowed {
            let until = self.search.effort + OVERRUN * allowed;
            for word in every_word(&letters, length) {
                if !self.goes_on(worst.words, until) {
                    break;
                }
                self.try_word(&word, &mut worst)?;
            }
        }
        Ok(WorstCase { exhaustive: worst.words == count, ..worst })
    }

    /// Tries what the search proposes, and the `chosen` words of the length, which `verify` takes.
    fn try_samples(
        &mut self,
        length: usize,
        chosen: &[Word],
        worst: &mut WorstCase,
    ) -> Result<(), GaveUp> {
        let (until, mut seen) = (self.search.effort + SAMPLING_EFFORT, FxHashSet::default());
        for tried in 0..MOST_SAMPLES {
            if !self.goes_on(seen.len() as u64, until) {
                break;
            }
            let word = self.search.candidate(length, tried);
            if seen.insert(word.clone()) {
                self.try_word(&word, worst)?;
            }
        }
        let mut rest = chosen.iter().filter(|word| word.len() == length && !seen.contains(*word));
        rest.try_for_each(|word| self.try_word(word, worst))
    }

    /// Whether another word is due after `words`, in a task that is to end at the effort `until`.
    fn goes_on(&self, words: u64, until: u64) -> bool {
        let grace = if words < FEWEST_WORDS { OVERRUN * EFFORT } else { 0 };
        !self.outgrown && self.search.effort <= until + grace
    }

    fn try_word(&mut self, letters: &[char], worst: &mut WorstCase) -> Result<(), GaveUp> {
        let (word, max_steps) = (String::from_iter(letters), self.search.max_steps);
        let has_met = |trouble| self.troubles.iter().any(|(met, _)| *met == trouble);
        let patience = self.record.max(PATIENCE).saturating_mul(PATIENCE);
        let steps = if has_met(NoVerdict::OutrunsLimit) { patience } else { max_steps };
        let run = self.search.run(letters, (self.record.saturating_mul(OVERRUN), steps), |_| {})?;
        worst.words += 1;
        if let Err(trouble) = run.verdict {
            let stalled = trouble == NoVerdict::OutrunsLimit && run.explored >= max_steps;
            self.outgrown |= stalled && self.record.saturating_pow(2) >= max_steps;
            if !has_met(trouble) {
                // This run is not counted, or it would leave no effort for the other words.
                self.search.effort -= run.effort;
                self.troubles.push((trouble, word));
            }
            return Ok(());
        }
        self.record = self.record.max(run.explored);

        let bound = self.lowered.slowdown().apply(run.steps, letters.len());
        if self.lowered.is_as_written() {
            worst.lowered_steps = worst.lowered_steps.max(run.steps);
            worst.cells = worst.cells.max(run.cells);
        } else if bound > worst.lowered_steps {
            let (machine, limits) = (self.lowered.simulated(), self.search.limits);
            let lowered = trial(machine, &word, (u64::MAX, self.max_steps), limits, drop)?;
            self.search.effort += lowered.steps;
            // The bound on walking a tree is far too loose to stand in for a measurement.
            let is_walked = !self.lowered.original().is_deterministic();
            self.outgrown |= is_walked && lowered.verdict.is_err();
            let steps = if is_walked || lowered.verdict.is_ok() { lowered.steps } else { bound };
            worst.lowered_steps = worst.lowered_steps.max(steps);
            worst.cells = worst.cells.max(lowered.cells);
        }
        if worst.steps() < Some(run.steps) {
            worst.slowest = Some((word, run.steps));
        }
        Ok(())
    }
}
