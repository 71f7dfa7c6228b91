//! Users' text made fit for a terminal, a table or a shell.

use std::ffi::OsStr;
use std::io::{self, Write};

pub use consfree::text::{abbreviated, count, printable, printable_lines, the_word, word};
use consfree::text::{escape_where, is_control};
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;
use unicode_width::UnicodeWidthStr;

/// A rendered message, without the controls beyond ASCII's, which its renderer lets through.
pub fn without_stray_controls(message: &str) -> String {
    escape_where(message, |character| !character.is_ascii(), |_| "\u{fffd}".into())
}

/// Writes JSON with an escape also for each control character that JSON allows raw.
pub struct PrintableJson;

impl Formatter for PrintableJson {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let escape = |character| format!("\\u{:04x}", u32::from(character));
        out.write_all(escape_where(text, |_| true, escape).as_bytes())
    }
}

/// A list in JSON, whose items are made as they are written.
pub struct Each<Items>(pub Items);

impl<Items: Fn() -> Iter, Iter: Iterator<Item: Serialize>> Serialize for Each<Items> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// The width of a column of these words. A rare long one may stick out.
pub fn word_column(words: &[String]) -> usize {
    words.iter().map(|each| width(&word(each))).filter(|&width| width <= 40).max().unwrap_or(0)
}

/// A tape without its outer blanks, as part of a sentence.
pub fn tape(tape: &str) -> String {
    if tape.is_empty() {
        "a blank tape".to_owned()
    } else {
        format!("tape {}", abbreviated(tape, "character"))
    }
}

/// A term as it was typed, abbreviated only if it would fill many lines.
pub fn term(term: &str) -> String {
    if term.len() <= 1000 { printable(term) } else { abbreviated(term, "character") }
}

/// A term, as part of a sentence.
pub fn the_term(term: &str) -> String {
    format!("the term `{}`", abbreviated(term, "character"))
}

/// The columns that printable text takes up in a terminal.
pub fn width(text: &str) -> usize {
    text.width()
}

/// The text, followed by enough spaces to fill `columns`.
pub fn padded(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(text))))
}

/// A line for the heading and for each row, with the columns lined up. `alignment` has an `l` or
/// an `r` for each, or a `-` to leave it out.
pub fn table<const N: usize>(
    heading: [&str; N],
    alignment: &str,
    rows: impl Iterator<Item = [String; N]>,
) -> Vec<String> {
    let rows: Vec<_> = [heading.map(String::from)].into_iter().chain(rows).collect();
    let mut lines = vec![String::new(); rows.len()];
    for (column, side) in alignment.char_indices().filter(|&(_, side)| side != '-') {
        let cells = rows.iter().map(|row| &row[column]);
        let widest = cells.clone().map(|cell| width(cell)).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += &if side == 'r' { format!("{cell:>widest$}") } else { padded(cell, widest) };
            *line += "  ";
        }
    }
    lines.iter().map(|line| line.trim_end_matches(' ').to_owned()).collect()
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
    let bytes = |it: char| it.to_string().bytes().map(|byte| format!("\\{byte:03o}")).collect();
    let quotes_escaped = argument.replace('\\', r"\\").replace('\'', r"\'");
    format!("$'{}'", escape_where(&quotes_escaped, |_| true, bytes))
}

/// The same for an argument that may not be UTF-8, as a file's name need not be.
pub fn os_quoted(argument: &OsStr) -> String {
    let chunks = argument.as_encoded_bytes().utf8_chunks().map(|chunk| {
        let stray = chunk.invalid().iter().map(|byte| format!("$'\\{byte:03o}'"));
        shell_quoted(chunk.valid()) + &stray.collect::<String>()
    });
    argument.to_str().map_or_else(|| chunks.collect(), shell_quoted)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(printable("a\x1b[2J\n\u{9b}\u{202e}é"), r"a\u{1b}[2J\n\u{9b}\u{202e}é");
        let mut json = Vec::new();
        PrintableJson.write_string_fragment(&mut json, "\x7f\u{9b}é").unwrap();
        assert_eq!(json, r"\u007f\u009bé".as_bytes());
    }

    #[test]
    fn arguments_are_quoted_for_the_shell() {
        let quoted = ["a.yaml", "", "#1", "it's", "lin*lin", "'\x1b\\"].map(shell_quoted);
        assert_eq!(quoted, ["a.yaml", "''", "'#1'", r"'it'\''s'", "'lin*lin'", r"$'\'\033\\'"]);
    }
}
