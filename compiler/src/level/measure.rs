//! Measures the worst case for each length. The effort is counted in steps, never by the clock,
//! and the samples are seeded, so the result depends on the machine and the step limit alone.

use std::collections::BTreeMap;

use consfree_runtime::machine::Machine;
use consfree_runtime::{GaveUp, Limits};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::search::{Telling, WORD_EFFORT, telling_words};
use super::trial::{Trial, Trouble, trial};
use super::words::{Word, every_word, samples};
use crate::lower::Lowered;

/// Lengths up to this are measured, if the effort lasts.
const LONGEST: usize = 64;
/// Lengths up to this are measured whatever the effort.
const SHORTEST: usize = 3;

/// The effort, in steps, after which no new length is begun.
const TOTAL_EFFORT: u64 = 4_000_000;
/// The effort that trying every word of one length may be expected to take.
const EXHAUSTIVE_EFFORT: u64 = 300_000;
/// The same, for a length that was asked for.
const THOROUGH_EFFORT: u64 = 10_000_000;
/// The effort after which the samples of one length end.
const SAMPLING_EFFORT: u64 = 50_000;

/// How many words of one length are tried, even if they take more effort than planned.
const FEWEST_WORDS: u64 = 6;
const MOST_SAMPLES: usize = 80;
/// How many of the last lengths lend their slowest word to the samples.
const MODEL_LENGTHS: usize = 3;
/// How many times its planned effort a task may take before it is cut short.
const OVERRUN: u64 = 4;

/// A run this many times longer than the record is searched for a cycle.
const SUSPICIOUS_FACTOR: u64 = 4;
/// Once a word has used the whole step limit in vain, a run this many times longer than the record
/// is given up on.
const PATIENCE_FACTOR: u64 = 32;
/// The steps that a run is allowed even then.
const LEAST_PATIENCE: u64 = 2000;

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
    pub troubles: Vec<(Trouble, String)>,
    /// The words of the search, which `verify` takes too.
    pub(crate) telling: Vec<Telling>,
    /// The worst case among those and the sample, at each greater length.
    pub(super) beyond: BTreeMap<usize, WorstCase>,
}

/// Measures while the effort lasts, and at least up to `up_to` letters. It ends sooner if the
/// running time outgrows `max_steps`.
pub(super) fn measure(
    machine: &Machine,
    lowered: &Lowered,
    (max_steps, up_to): (u64, usize),
    limits: &Limits,
) -> Result<Measurement, GaveUp> {
    let letters: Vec<char> = machine.letters().map(|(letter, _)| letter).collect();
    let mut survey = Survey {
        machine,
        lowered,
        max_steps,
        limits,
        found: Measurement {
            telling: telling_words(machine, max_steps, limits)?,
            ..Default::default()
        },
        accepted: Word::new(),
        record: 0,
        effort: 0,
        outgrown: false,
    };
    let (mut spent, mut effort_per_word) = (0, 0);
    for length in 0.. {
        let affordable = length <= LONGEST && spent < TOTAL_EFFORT;
        if length > up_to.max(SHORTEST) && !affordable || length > 0 && letters.is_empty() {
            break;
        }
        let before = survey.effort;
        let allowance = if length <= up_to { THOROUGH_EFFORT } else { EXHAUSTIVE_EFFORT };
        let worst = survey.measure_length(&letters, length, (effort_per_word, allowance))?;
        if survey.outgrown && length > 0 {
            break;
        }
        let effort = survey.effort - before;
        effort_per_word = effort / worst.words.max(1);
        // Thoroughness that was asked for does not cut the other lengths short.
        let usual = SAMPLING_EFFORT.max(FEWEST_WORDS * effort_per_word);
        spent += if length <= up_to { effort.min(usual) } else { effort };
        survey.found.lengths.push(worst);
    }
    let measured = survey.found.lengths.len();
    for word in survey.chosen().into_iter().filter(|word| word.len() >= measured) {
        let (length, mut worst) =
            (word.len(), survey.found.beyond.remove(&word.len()).unwrap_or_default());
        survey.try_word(word, &mut worst)?;
        survey.found.beyond.insert(length, worst);
    }
    Ok(survey.found)
}

struct Survey<'a> {
    machine: &'a Machine,
    lowered: &'a Lowered,
    max_steps: u64,
    limits: &'a Limits,
    found: Measurement,
    /// The latest word that was accepted.
    accepted: Word,
    /// The most steps of any run that stopped.
    record: u64,
    effort: u64,
    /// Whether runs that would stop have reached the step limit, so that no more can be learnt.
    outgrown: bool,
}

impl Survey<'_> {
    fn measure_length(
        &mut self,
        letters: &[char],
        length: usize,
        (effort_per_word, allowance): (u64, u64),
    ) -> Result<WorstCase, GaveUp> {
        let mut worst = WorstCase::default();
        let count = (0..length).fold(1, |count: u64, _| count.saturating_mul(letters.len() as u64));
        if count <= FEWEST_WORDS || count.saturating_mul(effort_per_word) <= allowance {
            self.try_words(every_word(letters, length), OVERRUN * allowance, &mut worst)?;
            worst.exhaustive = worst.words == count;
        }
        if !worst.exhaustive {
            let (models, mut seen) = (self.models(length), FxHashSet::default());
            let words = samples(letters, &models, length).take(MOST_SAMPLES);
            let words = words.filter(|word| seen.insert(word.clone()));
            self.try_words(words, SAMPLING_EFFORT, &mut worst)?;
            for word in self.chosen().into_iter().filter(|word| word.len() == length) {
                worst.words += u64::from(seen.insert(word.clone()));
                self.try_word(word, &mut worst)?;
            }
        }
        Ok(worst)
    }

    /// The words that `verify` takes beside the short ones.
    fn chosen(&self) -> Vec<Word> {
        let telling = self.found.telling.iter().map(|telling| telling.word.as_str());
        self.machine
            .sample()
            .into_iter()
            .chain(telling)
            .map(|word| word.chars().collect())
            .collect()
    }

    /// Shorter words to build samples from: the slowest of the last lengths, and of the last that
    /// were measured in full, and an accepted word.
    fn models(&self, length: usize) -> Vec<Word> {
        let latest = self.found.lengths.iter().rev();
        let cases = latest
            .clone()
            .take(MODEL_LENGTHS)
            .chain(latest.filter(|case| case.exhaustive).take(MODEL_LENGTHS));
        let slowest = cases.filter_map(|case| Some(case.slowest.as_ref()?.0.chars().collect()));
        let models: IndexSet<Word> = slowest.chain([self.accepted.clone()]).collect();
        models.into_iter().filter(|model| model.len() < length).collect()
    }

    fn try_words(
        &mut self,
        words: impl Iterator<Item = Word>,
        allowance: u64,
        worst: &mut WorstCase,
    ) -> Result<(), GaveUp> {
        self.limits.check()?;
        let start = self.effort;
        for (tried, word) in (0..).zip(words) {
            let allowance = if tried < FEWEST_WORDS { OVERRUN * TOTAL_EFFORT } else { allowance };
            if self.effort - start > allowance || self.outgrown {
                break;
            }
            worst.words += 1;
            self.try_word(word, worst)?;
        }
        Ok(())
    }

    fn try_word(&mut self, letters: Word, worst: &mut WorstCase) -> Result<(), GaveUp> {
        let word = String::from_iter(&letters);
        let has_outrun = self.has_met(Trouble::OutrunsLimit);
        let patience = if has_outrun {
            self.record.saturating_mul(PATIENCE_FACTOR).max(LEAST_PATIENCE)
        } else {
            u64::MAX
        };
        let run =
            self.run(self.machine, &word, self.record.saturating_mul(SUSPICIOUS_FACTOR), patience)?;
        match run.verdict {
            Ok(true) => self.accepted.clone_from(&letters),
            Ok(false) => {}
            Err(trouble) => {
                let stalled = trouble == Trouble::OutrunsLimit && run.steps == self.max_steps;
                self.outgrown |= stalled && self.record.saturating_pow(2) >= self.max_steps;
                if !self.has_met(trouble) {
                    // This run is not counted, or it would leave no effort for the other words.
                    self.effort -= run.steps;
                    self.found.troubles.push((trouble, word));
                }
                return Ok(());
            }
        }
        self.record = self.record.max(run.steps);

        let bound = self.lowered.slowdown().apply(run.steps, letters.len());
        if self.lowered.is_as_written() {
            worst.lowered_steps = worst.lowered_steps.max(run.steps);
            worst.cells = worst.cells.max(run.cells);
        } else if bound > worst.lowered_steps {
            let lowered = self.run(self.lowered.simulated(), &word, u64::MAX, u64::MAX)?;
            let steps = if lowered.verdict.is_ok() { lowered.steps } else { bound };
            worst.lowered_steps = worst.lowered_steps.max(steps);
            worst.cells = worst.cells.max(lowered.cells);
        }
        if worst.steps() < Some(run.steps) {
            worst.slowest = Some((word, run.steps));
        }
        Ok(())
    }

    fn has_met(&self, trouble: Trouble) -> bool {
        self.found.troubles.iter().any(|(met, _)| *met == trouble)
    }

    fn run(
        &mut self,
        machine: &Machine,
        word: &str,
        usual: u64,
        patience: u64,
    ) -> Result<Trial, GaveUp> {
        let run = trial(machine, word, (usual, patience.min(self.max_steps)), self.limits)?;
        self.effort += run.steps + word.len() as u64 / 2 + WORD_EFFORT;
        Ok(run)
    }
}
