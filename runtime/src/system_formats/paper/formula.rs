//! A line in the paper's notation that is no rule of a system, such as one about `[n-1]`.

use std::fmt;

use pretty::{Arena, DocAllocator};

use super::lines::{Document, Line, Style, pieces, render};
use crate::afs::{Label, Terms, Type, TypeId};
use crate::support::deep;

/// Names and marks, from left to right. It displays as one line of plain text.
#[derive(Clone, Debug, Default)]
pub struct Formula(Vec<(Style, String)>);

impl Formula {
    /// Adds a bracket, an operator or a keyword, with its spaces. A long line breaks at the
    /// outermost of the marks `", "`, `" → "`, `" ≈ "`, `" × "`, `" ⇒ "` and `"   for "`.
    pub fn mark(&mut self, mark: &'static str) {
        self.0.push((Style::Mark, mark.into()));
    }

    /// Adds a symbol or a word.
    pub fn symbol(&mut self, label: &Label) {
        self.0.extend(pieces(Style::Symbol, label));
    }

    /// Adds text that is set as a symbol is.
    pub(super) fn verbatim(&mut self, text: &str) {
        self.0.push((Style::Symbol, text.into()));
    }

    /// Adds a variable.
    pub fn variable(&mut self, label: &Label) {
        self.0.extend(pieces(Style::Variable, label));
    }

    /// Adds the types of a tuple's components, as `σ × (τ ⇒ ι)`. One type stands alone.
    pub fn tuple(&mut self, terms: &Terms, types: &[TypeId]) {
        for (index, &ty) in types.iter().enumerate() {
            if index > 0 {
                self.mark(" × ");
            }
            self.ty(terms, ty, types.len() > 1);
        }
    }

    /// Adds another formula.
    pub fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    fn ty(&mut self, terms: &Terms, ty: TypeId, is_operand: bool) {
        deep(|| match *terms.types().get(ty) {
            Type::Sort(ref name) => {
                let label = terms.label_of(name).cloned().unwrap_or_else(|| Label::new(name));
                self.0.extend(pieces(Style::Sort, &label));
            }
            Type::Arrow(..) if is_operand => self.in_brackets(terms, &[ty]),
            Type::Arrow(input, output) => {
                self.ty(terms, input, true);
                self.mark(" ⇒ ");
                self.ty(terms, output, false);
            }
            Type::Product(left, right) => self.in_brackets(terms, &[left, right]),
        });
    }

    fn in_brackets(&mut self, terms: &Terms, types: &[TypeId]) {
        self.mark("(");
        self.tuple(terms, types);
        self.mark(")");
    }

    pub(super) fn lines(&self, width: usize) -> Vec<Line> {
        let arena = Arena::new();
        let (mut pieces, mut document) = (self.0.iter(), arena.nil());
        // A bracket that closes nothing must not end the line.
        while pieces.len() > 0 {
            document += enclosed(&arena, &mut pieces);
        }
        render(&document, width)
    }
}

/// Up to the bracket that closes. Each item stays on the line if it fits there whole.
fn enclosed<'a>(
    arena: &'a Arena<'a, Style>,
    pieces: &mut impl Iterator<Item = &'a (Style, String)>,
) -> Document<'a> {
    let (mut done, mut item) = (arena.nil(), arena.nil());
    let indent = |item: Document<'a>| item.nest(2).group();
    while let Some((style, text)) = pieces.next() {
        match (style, text.as_str()) {
            (Style::Mark, "(" | "[" | "⟨") => {
                item += arena.text(text) + deep(|| enclosed(arena, pieces));
            }
            (Style::Mark, ")" | "]" | "⟩") => return done + indent(item + text),
            (Style::Mark, ", " | " → " | " ≈ " | " × " | " ⇒ ") => {
                done += indent(item + text.trim_end());
                item = arena.line();
            }
            (Style::Mark, "   for ") => {
                done += indent(item);
                item = arena.line() + &text[1..];
            }
            _ => item += arena.text(text).annotate(*style),
        }
    }
    done + indent(item)
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(_, text)| f.write_str(text))
    }
}
