//! Rules that are written once for any number of tapes.
//!
//! In such a text `ᵢ` is the subscript of a tape, and `{…}` is repeated for every tape: as a list,
//! or in a declaration as a product. With one tape there is no subscript.

/// How many tapes there are.
#[derive(Clone, Copy)]
pub(crate) struct Tapes(pub(crate) usize);

impl Tapes {
    /// Spells out the braces.
    pub(super) fn all(self, text: &str) -> String {
        let line = |line: &str| {
            let separator =
                if line.contains('⇒') || line.contains("data") { " × " } else { ", " };
            let pieces = line.split(['{', '}']).enumerate().map(|(index, piece)| {
                let copies: Vec<_> = (0..self.0).map(|tape| self.subscript(tape, piece)).collect();
                if index % 2 == 1 { copies.join(separator) } else { piece.to_owned() }
            });
            pieces.collect::<String>() + "\n"
        };
        text.lines().map(line).collect()
    }

    /// The text for one tape, counted from 0.
    pub(super) fn one(self, tape: usize, text: &str) -> String {
        self.subscript(tape, &self.all(text))
    }

    pub(crate) fn subscript(self, tape: usize, text: &str) -> String {
        text.replace('ᵢ', &if self.0 == 1 { String::new() } else { format!("_{}", tape + 1) })
    }
}
