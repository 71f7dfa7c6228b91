//! Making words: all of one length, or one from another.

use fastrand::Rng;
use itertools::Itertools;

pub(crate) type Word = Vec<char>;

/// Every word of a length, in the order of the alphabet.
pub fn every_word(letters: &[char], length: usize) -> impl Iterator<Item = Word> {
    std::iter::repeat_n(letters.iter().copied(), length).multi_cartesian_product()
}

/// A word after a few random edits, one of which may take the end of `other`.
pub(crate) fn varied(word: &[char], other: &[char], letters: &[char], rng: &mut Rng) -> Word {
    let mut word = word.to_vec();
    for _ in 0..1 << rng.u32(..3) {
        let letter = letters[rng.usize(..letters.len())];
        let (from, to) = (rng.usize(..=word.len()), rng.usize(..=word.len()));
        let (from, to) = (from.min(to), from.max(to));
        match rng.u8(..8) {
            0 => word.insert(to, letter),
            // Machines that compare two parts of their input need a letter in both.
            1 => [to, from].into_iter().for_each(|place| word.insert(place, letter)),
            2 => _ = word.splice(to..to, word[from..to].to_vec()),
            3 => _ = word.splice(from.., other[rng.usize(..=other.len())..].iter().copied()),
            4 if !word.is_empty() => {
                word = stretch(&word, word.len() + rng.usize(1..=4), rng.bool())
            }
            5 => _ = word.drain(from..to),
            6 if from < word.len() => _ = word.remove(from),
            _ => word.iter_mut().skip(from).take(1).for_each(|old| *old = letter),
        }
    }
    word
}

/// A word that has a letter, brought to a length in one of several ways that keep much of its
/// shape.
pub(super) fn fitted(mut word: Word, length: usize, letters: &[char], rng: &mut Rng) -> Word {
    let way = rng.u8(..4);
    let from = rng.usize(..word.len());
    let missing = length.saturating_sub(word.len());
    let to = word.len().min(from + 1 + rng.usize(..missing.clamp(1, 4)));
    while word.len() < length {
        match way {
            0 => word = stretch(&word, length, rng.bool()),
            1 => word.insert(rng.usize(..=word.len()), letters[rng.usize(..letters.len())]),
            2 => word.extend_from_within(..),
            _ => _ = word.splice(to..to, word[from..to].to_vec()),
        }
    }
    word.truncate(length);
    word
}

/// Lengthens the runs of equal letters in turn, so that `aabbcc` becomes `aaabbbccc`. With
/// `keep_markers` a lone letter among longer runs stays alone, so that `00#00` becomes `000#000`.
pub(super) fn stretch(model: &[char], length: usize, keep_markers: bool) -> Word {
    let mut runs: Vec<(char, usize)> =
        model.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
    let keep_markers = keep_markers && runs.len() < model.len();
    for _ in model.len()..length {
        let growing = runs.iter_mut().filter(|(_, count)| *count > 1 || !keep_markers);
        growing.min_by_key(|(_, count)| *count).expect("a model has a letter").1 += 1;
    }
    runs.into_iter()
        .flat_map(|(letter, count)| std::iter::repeat_n(letter, count))
        .take(length)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(text: &str) -> Word {
        text.chars().collect()
    }

    #[test]
    fn stretching_keeps_the_shape() {
        assert_eq!(stretch(&word("aabbc"), 9, false), word("aaabbbccc"));
        assert_eq!(stretch(&word("00#00"), 9, true), word("0000#0000"));
        assert_eq!(stretch(&word("abc"), 6, true), word("aabbcc"));
    }

    #[test]
    fn every_word_and_fitted_word_has_the_length() {
        assert_eq!(
            every_word(&['a', 'b'], 2).collect::<Vec<_>>(),
            ["aa", "ab", "ba", "bb"].map(word)
        );
        assert_eq!([0, 1].map(|length| every_word(&[], length).count()), [1, 0]);
        let mut rng = Rng::with_seed(0);
        for length in (1..9).cycle().take(99) {
            assert_eq!(fitted(word("abba"), length, &['a', 'b'], &mut rng).len(), length);
        }
    }
}
