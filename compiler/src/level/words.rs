//! The words to try at one length: all of them, or those that are likely to be slow.
//!
//! A random word is usually rejected at once, so most samples are built from the slowest shorter
//! words, or have a shape that machines tend to look for.

use fastrand::Rng;

pub(super) type Word = Vec<char>;

/// The most samples that repeat a single letter.
const MOST_UNIFORM: usize = 8;
/// The most runs of equal letters in a random word of blocks.
const MOST_BLOCKS: usize = 4;

/// What is made of a random word.
#[derive(Clone, Copy)]
enum Shape {
    /// A stretched model with one more letter somewhere.
    NearModel,
    Palindrome,
    /// The same half twice.
    Square,
    Blocks,
    Unchanged,
}

/// Every word of a length, in the order of the alphabet.
pub fn every_word(letters: &[char], length: usize) -> impl Iterator<Item = Word> {
    let first = (length == 0 || !letters.is_empty()).then(|| vec![0; length]);
    let indices = std::iter::successors(first, |indices| {
        let place = indices.iter().rposition(|index| index + 1 < letters.len())?;
        let mut next = indices.clone();
        next[place] += 1;
        next[place + 1..].fill(0);
        Some(next)
    });
    indices.map(|indices| indices.iter().map(|&index| letters[index]).collect())
}

/// Endless samples of a length above 0, the most promising first. `models` are shorter words that
/// were slow, the best first.
pub(super) fn samples<'a>(
    letters: &'a [char],
    models: &'a [Word],
    length: usize,
) -> impl Iterator<Item = Word> + 'a {
    let models = models.iter().filter(|model| !model.is_empty());
    let stretched = models.clone().map(move |model| stretch(model, length, true));
    let blocks = models.clone().map(move |model| stretch(model, length, false));
    let repeated = models.clone().map(move |model| repeat(model, length));
    let uniform = letters.iter().take(MOST_UNIFORM).map(move |&letter| vec![letter; length]);
    let alphabet = [stretch(letters, length, false), repeat(letters, length)];

    let models: Vec<&Word> = models.collect();
    let mut rng = Rng::with_seed(length as u64);
    let shapes = [
        Shape::NearModel,
        Shape::NearModel,
        Shape::Palindrome,
        Shape::Square,
        Shape::Blocks,
        Shape::Unchanged,
    ];
    let random = shapes.into_iter().cycle().map(move |shape| {
        let letter = |rng: &mut Rng| letters[rng.usize(..letters.len())];
        let mut word: Word = (0..length).map(|_| letter(&mut rng)).collect();
        let half = word[..length / 2].to_vec();
        match (shape, rng.choice(&models)) {
            (Shape::NearModel, Some(model)) => {
                word = stretch(model, length - 1, true);
                word.insert(rng.usize(..length), letter(&mut rng));
            }
            (Shape::Palindrome, _) => {
                word[length.div_ceil(2)..].iter_mut().rev().zip(half).for_each(|(a, b)| *a = b)
            }
            (Shape::Square, _) => word[length.div_ceil(2)..].copy_from_slice(&half),
            (Shape::Blocks, _) => {
                word = stretch(&word[..length.min(rng.usize(2..=MOST_BLOCKS))], length, false)
            }
            _ => {}
        }
        word
    });
    stretched.chain(uniform).chain(alphabet).chain(blocks).chain(repeated).chain(random)
}

/// A word after a few random edits, one of which may take the end of `other`.
pub(super) fn varied(word: &[char], other: &[char], letters: &[char], rng: &mut Rng) -> Word {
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

/// Lengthens the runs of equal letters in turn, so that `aabbcc` becomes `aaabbbccc`. With
/// `keep_markers` a lone letter among longer runs stays alone, so that `00#00` becomes `000#000`.
fn stretch(model: &[char], length: usize, keep_markers: bool) -> Word {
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

fn repeat(model: &[char], length: usize) -> Word {
    model.iter().copied().cycle().take(length).collect()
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
    fn every_word_and_sample_has_the_length() {
        assert_eq!(
            every_word(&['a', 'b'], 2).collect::<Vec<_>>(),
            ["aa", "ab", "ba", "bb"].map(word)
        );
        assert_eq!([0, 1].map(|length| every_word(&[], length).count()), [1, 0]);
        for length in 1..9 {
            let models = [word(""), word("abbabbab")[..length - 1].to_vec()];
            assert!(samples(&['a', 'b', 'c'], &models, length).take(99).all(|w| w.len() == length));
        }
    }
}
