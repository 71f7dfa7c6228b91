//! The paper's notation, for people: laid out once, then set as plain text or as LaTeX.

mod formula;
mod labels;
mod latex;
mod layout;
mod lines;
mod statement;
mod text;

use std::ops::Range;

pub use formula::Formula;
#[doc(hidden)]
pub use latex::character as latex_character;
use lines::Line;
pub use statement::Statement;
use statement::Vocabulary;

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
    /// LaTeX for another document to `\input`. It needs no package, and leaves no macro behind.
    Fragment,
}

/// Numbered rules under headings.
#[derive(Debug)]
pub struct Listing {
    medium: Medium,
    /// The blocks so far, each a heading and its lines. They are set at once, which is far smaller.
    body: String,
    /// The lines that those take on a slide, where a heading takes three.
    height: usize,
    /// The characters in the longest number of a line.
    margin: usize,
}

impl Listing {
    /// An empty listing.
    pub fn new(medium: Medium) -> Self {
        Self { medium, body: String::new(), height: 0, margin: 0 }
    }

    /// Adds the system's rules that have these indices.
    pub fn add_rules(&mut self, heading: &str, system: &System, rules: Range<usize>) {
        let width = self.width();
        let lines = rules.flat_map(|index| {
            numbered(layout::rule(system, &system.rules()[index], width), &(index..index + 1))
        });
        self.add(heading, lines);
    }

    /// Adds formulas, each with the indices of the rules that it stands for, if any.
    pub fn add_formulas(
        &mut self,
        heading: &str,
        formulas: impl Iterator<Item = (Formula, Range<usize>)>,
    ) {
        let width = self.width();
        self.add(heading, formulas.flat_map(|(it, rules)| numbered(it.lines(width), &rules)));
    }

    /// Adds the statements of a derivation in this system.
    pub fn add_statements(
        &mut self,
        heading: &str,
        system: &System,
        statements: impl Iterator<Item = Statement>,
    ) {
        let (vocabulary, width) = (Vocabulary::of(system.terms()), self.width());
        self.add(heading, statements.flat_map(|it| vocabulary.lines(it, width)));
    }

    /// The whole text or document.
    pub fn finish(self) -> String {
        match self.medium {
            Medium::Text => self.body,
            Medium::Latex => latex::A4.document(self.body),
            Medium::Slides => latex::slide_for(self.height).document(self.body),
            Medium::Fragment => latex::fragment(&self.body, self.margin),
        }
    }

    fn add(&mut self, heading: &str, lines: impl Iterator<Item = Line>) {
        let mut lines = lines.peekable();
        if lines.peek().is_some() {
            self.height += 3;
            let lines = lines.inspect(|line| {
                self.height += 1;
                self.margin = self.margin.max(line.number.chars().count());
            });
            match self.medium {
                Medium::Text => text::block(heading, lines, &mut self.body),
                Medium::Latex | Medium::Slides | Medium::Fragment => {
                    latex::block(heading, lines, &mut self.body)
                }
            }
        }
    }

    /// The characters in a line, without its number.
    fn width(&self) -> usize {
        match self.medium {
            Medium::Text => 90,
            Medium::Latex | Medium::Slides => 84,
            // What the text block of `article` holds.
            Medium::Fragment => 64,
        }
    }
}

/// People count rules from 1.
fn numbered(mut lines: Vec<Line>, rules: &Range<usize>) -> Vec<Line> {
    lines[0].number = match rules.len() {
        0 => String::new(),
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
