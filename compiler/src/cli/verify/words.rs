//! Which words `verify` takes.

use consfree::Compiled;
use consfree::level::every_word;
use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Limits};

use super::Subject;
use crate::status::Failure;
use crate::text::count;

/// With no words given, the estimated work stays within this many seconds on one core,
const SECONDS_TO_FILL: f64 = 4.0;
/// the words stay below this number,
pub(super) const MOST_WORDS: u64 = 2500;
/// and none is longer than this.
pub(super) const MOST_LETTERS: usize = 16;

/// What any word costs for each rule of the system, before its first statement.
const SECONDS_PER_RULE: f64 = 1e-5;
/// `--deep` evaluates the run a second time, and further from the head.
const DEEP_FACTOR: f64 = 4.0;
/// All words together plainly cannot finish if they would take longer than this week.
const SECONDS_BEYOND_HOPE: f64 = 7.0 * 24.0 * 3600.0;

/// All words over an alphabet.
pub(super) struct Language(Vec<char>);

impl Language {
    pub(super) fn of(machine: &Machine) -> Self {
        Self(machine.letters().map(|(letter, _)| letter).collect())
    }

    /// The lengths up to `longest` that some word has.
    pub(super) fn lengths(&self, longest: usize) -> std::ops::RangeInclusive<usize> {
        0..=if self.0.is_empty() { 0 } else { longest }
    }

    /// How many words have this length, or `u64::MAX` if more.
    fn count(&self, length: usize) -> u64 {
        (self.0.len() as u64).saturating_pow(length.try_into().unwrap_or(u32::MAX))
    }

    /// How many words have at most this length, or `u64::MAX` if more.
    pub(super) fn count_up_to(&self, longest: usize) -> u64 {
        if self.0.len() == 1 {
            return (longest as u64).saturating_add(1);
        }
        self.lengths(longest.min(64)).map(|length| self.count(length)).fold(0, u64::saturating_add)
    }

    /// The words of one length, in the order of the alphabet.
    pub(super) fn words(&self, length: usize) -> impl Iterator<Item = String> + Send {
        every_word(&self.0, length).map(String::from_iter)
    }

    /// The greatest length up to which all words can be verified in a few seconds. It goes by
    /// estimates and not by the clock, so it is the same on every computer.
    pub(super) fn affordable(
        &self,
        subject: &Subject,
        compiled: &Compiled,
        limits: &Limits,
    ) -> usize {
        let mut seconds = 0.0;
        let fitting = self.lengths(MOST_LETTERS).take_while(|&length| {
            seconds += self.count(length) as f64 * seconds_for_one(subject, length);
            seconds <= SECONDS_TO_FILL
                && self.count_up_to(length) <= MOST_WORDS
                && compiled.refusal(length, limits).is_none()
        });
        fitting.last().unwrap_or(0)
    }

    /// Fails at once if `--up-to` asks for what plainly cannot finish.
    ///
    /// Limits that the user has tightened do not count here. They end the work when it reaches
    /// them, and the results until then are kept.
    pub(super) fn admit(
        &self,
        subject: &Subject,
        longest: usize,
        limits: &Limits,
    ) -> Result<(), Failure> {
        let longest = *self.lengths(longest).end();
        let memory = limits.memory().unwrap_or(0).max(crate::limits::default_memory());
        let roomy = Limits::default().with_memory(memory);
        let refusal =
            subject.compiled.as_ref().and_then(|compiled| compiled.refusal(longest, &roomy));
        if let Some(refusal) = refusal {
            return Err(Failure::Refused(refusal));
        }
        let words = self.count_up_to(longest);
        let seconds = words as f64 * seconds_for_one(subject, longest);
        if seconds > SECONDS_BEYOND_HOPE && limits.timeout().is_none() {
            let words = if words == u64::MAX { "over 10^19".to_owned() } else { words.to_string() };
            let letters = count(longest, "letter");
            let size = format!("there are {words} words of up to {letters}: too many to finish");
            let hint = "lower `--up-to`, name the words, or see how far it gets with `--timeout`";
            return Err(Failure::Refused(Diagnostic::error(size).with_hint(hint)));
        }
        Ok(())
    }
}

fn seconds_for_one(subject: &Subject, length: usize) -> f64 {
    let statements = subject.compiled.as_ref().map_or(0.0, |known| known.cost(length).seconds());
    let seconds = statements + SECONDS_PER_RULE * subject.system().rules().len() as f64;
    if subject.deep { seconds * DEEP_FACTOR } else { seconds }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_matches_the_words_for_any_alphabet() {
        let all = |language: &Language| -> Vec<String> {
            language.lengths(2).flat_map(|length| language.words(length)).collect()
        };
        assert_eq!(all(&Language(vec!['b', 'a'])), ["", "b", "a", "bb", "ba", "ab", "aa"]);
        for letters in ["", "1", "xyz"] {
            let language = Language(letters.chars().collect());
            assert_eq!(all(&language).len() as u64, language.count_up_to(2));
        }
        assert_eq!(Language(vec!['0', '1']).count_up_to(usize::MAX), u64::MAX);
    }
}
