//! Users' text made fit for a message or a page.

use std::fmt::Display;

/// A word or tape longer than this is shown by its two ends.
const LONGEST_SHOWN: usize = 60;

/// Whether a terminal would obey the character instead of showing it, or XML refuse it.
pub fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text, with `escape` in place of each control character that is `escaped`.
pub fn escape_where(
    text: &str,
    escaped: impl Fn(char) -> bool,
    escape: impl Fn(char) -> String,
) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        if is_control(character) && escaped(character) {
            result += &escape(character);
        } else {
            result.push(character);
        }
    }
    result
}

fn backslashed(character: char) -> String {
    character.escape_default().to_string()
}

/// The text on one line, with control characters spelt out.
pub fn printable(text: &str) -> String {
    escape_where(text, |_| true, backslashed)
}

/// As [`printable`], but line breaks and tabs stay.
pub fn printable_lines(text: &str) -> String {
    escape_where(text, |character| !matches!(character, '\n' | '\t'), backslashed)
}

/// The text if it is short, else its two ends and its length.
pub fn abbreviated(text: &str, unit: &str) -> String {
    let length = text.chars().count();
    if length <= LONGEST_SHOWN {
        return printable(text);
    }
    let end = LONGEST_SHOWN / 3;
    let first: String = text.chars().take(end).collect();
    let last: String = text.chars().skip(length - end).collect();
    format!("{}…{} ({})", printable(&first), printable(&last), count(length, unit))
}

/// A word as people see it: in quotes if it is empty or has a space, and abbreviated if long.
pub fn word(word: &str) -> String {
    let shown = abbreviated(word, "letter");
    let quoted = word.is_empty() || word.contains(' ') && word.chars().count() <= LONGEST_SHOWN;
    if quoted { format!("'{shown}'") } else { shown }
}

/// A word, as part of a sentence.
pub fn the_word(word: &str) -> String {
    match word {
        "" => "the empty word".to_owned(),
        _ => format!("the word `{}`", abbreviated(word, "letter")),
    }
}

/// "1 word", "2 words".
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_word_shows_its_ends_and_length() {
        let long = format!("a{}z", "0".repeat(999_998));
        assert_eq!(word(&long), "a0000000000000000000…0000000000000000000z (1000000 letters)");
        assert_eq!([word(""), word("a b"), word("ab")], ["''", "'a b'", "ab"]);
    }
}
