//! The paper's notation as plain text.

use super::lines::{Line, Style};
use crate::afs::escaped;

pub(super) fn block(heading: &str, lines: impl Iterator<Item = Line>, text: &mut String) {
    let set = |Line { number, indent, pieces }| {
        let spaced = |(style, it)| if style == Style::Reason { format!("   {it}") } else { it };
        let pieces: String = pieces.into_iter().map(spaced).collect();
        (number, " ".repeat(indent) + &pieces)
    };
    let lines: Vec<_> = lines.map(set).collect();
    let width = lines.iter().map(|(number, _)| number.chars().count()).max().unwrap_or(0);
    let margin = if width > 0 { width + 2 } else { 0 };
    text.extend([if text.is_empty() { "" } else { "\n" }, &escaped(heading, ""), "\n"]);
    text.extend(lines.into_iter().map(|(number, line)| format!("{number:>margin$}  {line}\n")));
}
