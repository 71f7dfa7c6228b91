//! Users' text made fit for a terminal, a table or a shell.

use std::fmt::{Display, Write};

use unicode_width::UnicodeWidthStr;

/// A word or tape longer than this is shown by its two ends.
const LONGEST_SHOWN: usize = 60;

/// Whether a terminal would obey the character instead of showing it.
fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escape_where(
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

/// A rendered message, without the controls beyond ASCII's, which its renderer lets through.
pub fn without_stray_controls(message: &str) -> String {
    escape_where(message, |character| !character.is_ascii(), |_| "\u{fffd}".into())
}

/// The same JSON, with an escape also for each control character that JSON allows raw.
pub fn json_printable(json: &str) -> String {
    escape_where(json, |_| true, |character| format!("\\u{:04x}", u32::from(character)))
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

/// The width of a column of these words. A rare long one may stick out.
pub fn word_column(words: &[String]) -> usize {
    words.iter().map(|each| width(&word(each))).filter(|&width| width <= 40).max().unwrap_or(0)
}

/// A term as it was typed, abbreviated only if it would fill many lines.
pub fn term(term: &str) -> String {
    if term.len() <= 1000 { printable(term) } else { abbreviated(term, "character") }
}

/// A term, as part of a sentence.
pub fn the_term(term: &str) -> String {
    format!("the term `{}`", abbreviated(term, "character"))
}

/// "1 word", "2 words".
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// The columns that printable text takes up in a terminal.
pub fn width(text: &str) -> usize {
    text.width()
}

/// The text, followed by enough spaces to fill `columns`.
pub fn padded(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

/// One argument, as it must be typed into a shell.
pub fn shell_quoted(argument: &str) -> String {
    let plain =
        |character: char| character.is_ascii_alphanumeric() || "-_./+=:,@".contains(character);
    if !argument.is_empty() && !argument.starts_with('=') && argument.chars().all(plain) {
        return argument.to_owned();
    }
    if !argument.contains(is_control) {
        return format!("'{}'", argument.replace('\'', r"'\''"));
    }
    let bytes = |character: char| {
        character.to_string().bytes().fold(String::new(), |mut escapes, byte| {
            let _ = write!(escapes, "\\{byte:03o}");
            escapes
        })
    };
    let quotes_escaped = argument.replace('\\', r"\\").replace('\'', r"\'");
    format!("$'{}'", escape_where(&quotes_escaped, |_| true, bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(printable("a\x1b[2J\n\u{9b}\u{202e}é"), r"a\u{1b}[2J\n\u{9b}\u{202e}é");
        assert_eq!(json_printable("\"\x7f\u{9b}é\""), r#""\u007f\u009bé""#);
    }

    #[test]
    fn a_long_word_shows_its_ends_and_length() {
        let long = format!("a{}z", "0".repeat(999_998));
        assert_eq!(word(&long), "a0000000000000000000…0000000000000000000z (1000000 letters)");
        assert_eq!([word(""), word("a b"), word("ab")], ["''", "'a b'", "ab"]);
    }

    #[test]
    fn arguments_are_quoted_for_the_shell() {
        let quoted = ["a.yaml", "", "#1", "it's", "lin*lin", "'\x1b\\"].map(shell_quoted);
        assert_eq!(quoted, ["a.yaml", "''", "'#1'", r"'it'\''s'", "'lin*lin'", r"$'\'\033\\'"]);
    }
}
