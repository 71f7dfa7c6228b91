//! All the words up to a length.

use consfree_runtime::machine::Machine;

use crate::level::every_word;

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
    pub(super) fn count(&self, length: usize) -> u64 {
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
