//! The paper's notation as plain text.

use std::borrow::Cow;

use super::layout::{Block, Page, lay_out};
use crate::afs::{System, quoted};
use crate::format::Written;
use crate::format::rename::{Spelling, is_printable, rename};

const SPELLING: Spelling =
    Spelling { allows: is_printable, is_reserved: |_| false, one_type_per_name: false };

pub(in crate::format) fn write(system: &System) -> Written {
    let (system, notes) = rename(system, &SPELLING);
    let blocks = lay_out(&system, Page { width: 98, show });
    Written { text: blocks.iter().map(block).collect::<Vec<_>>().join("\n"), notes }
}

/// A name that could be taken for notation goes between bars.
fn show(name: &str) -> Cow<'_, str> {
    if name.contains(|c| " ()[],.|λ·→⇒×⟨⟩".contains(c)) {
        quoted(name)
    } else {
        name.into()
    }
}

fn block(block: &Block) -> String {
    let mut text = block.heading.replace(char::is_control, " ") + "\n";
    for line in &block.lines {
        text.push_str(&" ".repeat(2 + line.indent));
        text.extend(line.pieces.iter().map(|(_, piece)| piece.as_str()));
        text.push('\n');
    }
    text
}
