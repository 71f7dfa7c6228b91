//! The paper's notation, for people: laid out once, then set as plain text or as LaTeX.

mod formula;
mod labels;
mod latex;
mod layout;
mod lines;
mod text;

use std::ops::Range;

pub use formula::Formula;
use lines::Line;

use super::Written;
use crate::afs::{System, TermId};

/// What a [`Listing`] is set as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// Plain text.
    Text,
    /// A document for pdflatex.
    Latex,
    /// The same, on pages of 16:9.
    Slides,
}

/// Numbered rules under headings.
#[derive(Debug)]
pub struct Listing {
    medium: Medium,
    blocks: Vec<Block>,
}

#[derive(Debug)]
struct Block {
    heading: String,
    lines: Vec<Line>,
}

impl Listing {
    /// An empty listing.
    pub fn new(medium: Medium) -> Self {
        Self { medium, blocks: Vec::new() }
    }

    /// Adds the system's rules that have these indices.
    pub fn add_rules(&mut self, heading: &str, system: &System, rules: Range<usize>) {
        let width = self.width();
        let lines = rules.flat_map(|index| {
            numbered(layout::rule(system, &system.rules()[index], width), &(index..index + 1))
        });
        self.add(heading, lines);
    }

    /// Adds formulas, each with the indices of the rules that it stands for.
    pub fn add_formulas(
        &mut self,
        heading: &str,
        formulas: impl Iterator<Item = (Formula, Range<usize>)>,
    ) {
        let width = self.width();
        self.add(heading, formulas.flat_map(|(it, rules)| numbered(it.lines(width), &rules)));
    }

    /// The whole text or document.
    pub fn finish(self) -> String {
        match self.medium {
            Medium::Text => text::write(&self.blocks),
            Medium::Latex => latex::write(&self.blocks, latex::A4),
            Medium::Slides => latex::write(&self.blocks, latex::slide_for(&self.blocks)),
        }
    }

    fn add(&mut self, heading: &str, lines: impl Iterator<Item = Line>) {
        let block = Block { heading: heading.into(), lines: lines.collect() };
        self.blocks.extend(Some(block).filter(|block| !block.lines.is_empty()));
    }

    /// The characters in a line, without its number.
    fn width(&self) -> usize {
        match self.medium {
            Medium::Text => 90,
            Medium::Latex | Medium::Slides => 84,
        }
    }
}

/// People count rules from 1.
fn numbered(mut lines: Vec<Line>, rules: &Range<usize>) -> Vec<Line> {
    lines[0].number = match rules.len() {
        1 => rules.end.to_string(),
        _ => format!("{}–{}", rules.start + 1, rules.end),
    };
    lines
}

/// The constructors, the defined symbols, and the rules of each section.
pub(super) fn write(system: &System, medium: Medium) -> Written {
    let mut listing = Listing::new(medium);
    let width = listing.width();
    for (heading, defined) in [("Constructors", false), ("Defined symbols", true)] {
        let symbols = system.terms().symbols().filter(|&(id, _)| system.is_defined(id) == defined);
        listing.add(heading, symbols.flat_map(|(id, _)| layout::declaration(system, id, width)));
    }
    for (heading, rules) in system.rules_by_section("Rules") {
        listing.add_rules(heading, system, rules);
    }
    Written { text: listing.finish(), notes: Vec::new() }
}

impl System {
    /// A term on one line in the paper's notation, with labels for names and words as words. It
    /// holds no control character.
    pub fn for_people(&self, term: TermId) -> String {
        layout::on_one_line(self, term)
    }
}
