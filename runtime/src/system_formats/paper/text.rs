//! The paper's notation as plain text.

use super::Block;
use crate::afs::escaped;

pub(super) fn write(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    let mut text = escaped(&block.heading, "") + "\n";
    let width = block.lines.iter().map(|line| line.number.chars().count()).max().unwrap_or(0);
    for line in &block.lines {
        if width > 0 {
            text += &format!("  {:>width$}", line.number);
        }
        text.push_str(&" ".repeat(2 + line.indent));
        text.extend(line.pieces.iter().map(|(_, piece)| piece.as_str()));
        text.push('\n');
    }
    text
}
