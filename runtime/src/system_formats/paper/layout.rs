//! Declarations and rules as lines: `f : [σ × τ] ⇒ ι` and `f(F, x) → g(λy.F · y, x)`.

use pretty::{Arena, DocAllocator};

use super::labels::Labels;
use super::lines::{Document, Line, Style, pieces, render};
use crate::afs::{Label, Rule, SymbolId, System, Term, TermId, Terms, Type, TypeId};
use crate::support::deep;

/// Deeper terms are indented no further, so that the output stays linear in the input.
const DEEPEST_INDENT: usize = 20;

pub(super) fn declaration(system: &System, symbol: SymbolId, width: usize) -> Vec<Line> {
    let arena = Arena::new();
    render(&Notation::new(&arena, system, &[]).declaration(symbol), width)
}

pub(super) fn rule(system: &System, rule: &Rule, width: usize) -> Vec<Line> {
    let arena = Arena::new();
    render(&Notation::new(&arena, system, &[rule.left, rule.right]).rule(rule), width)
}

pub(super) fn on_one_line(system: &System, term: TermId) -> String {
    let arena = Arena::new();
    let document = Notation::new(&arena, system, &[term]).term(term, 0).group();
    let lines = render(&document, usize::MAX / 2);
    lines.into_iter().flat_map(|line| line.pieces).map(|(_, piece)| piece).collect()
}

struct Notation<'a> {
    arena: &'a Arena<'a, Style>,
    terms: &'a Terms,
    labels: Labels<'a>,
}

impl<'a> Notation<'a> {
    fn new(arena: &'a Arena<'a, Style>, system: &'a System, roots: &[TermId]) -> Self {
        Self { arena, terms: system.terms(), labels: Labels::new(system, roots) }
    }

    fn name(&self, style: Style, label: &Label) -> Document<'a> {
        let pieces = pieces(style, label);
        self.arena.concat(pieces.map(|(style, text)| self.arena.text(text).annotate(style)))
    }

    fn declaration(&self, id: SymbolId) -> Document<'a> {
        let symbol = self.terms.symbol(id);
        let mut ty = self.ty(symbol.output, false);
        if !symbol.inputs.is_empty() {
            let inputs = symbol.inputs.iter().map(|&input| self.ty(input, true));
            let inputs = self.arena.intersperse(inputs, self.operator(" ×"));
            ty = inputs.brackets() + self.operator(" ⇒") + ty;
        }
        self.name(Style::Symbol, &self.labels.symbol(id)) + " : " + ty.nest(4)
    }

    /// An infix mark, after which the line breaks only if it is full.
    fn operator(&self, mark: &'a str) -> Document<'a> {
        self.arena.text(mark) + self.arena.softline()
    }

    fn ty(&self, ty: TypeId, enclosed: bool) -> Document<'a> {
        let document = deep(|| match *self.terms.types().get(ty) {
            Type::Sort(ref name) => self.name(Style::Sort, &self.labels.named(name)),
            Type::Arrow(input, output) => {
                self.ty(input, true) + self.operator(" ⇒") + self.ty(output, false)
            }
            Type::Product(left, right) => {
                (self.ty(left, true) + self.operator(" ×") + self.ty(right, true)).parens()
            }
        });
        if enclosed && self.terms.types().is_arrow(ty) { document.parens() } else { document }
    }

    fn rule(&self, rule: &Rule) -> Document<'a> {
        let right = (self.arena.line() + self.term(rule.right, 0)).nest(4).group();
        self.term(rule.left, 0) + " →" + right
    }

    fn term(&self, term: TermId, depth: usize) -> Document<'a> {
        if let Some(word) = self.labels.word(term) {
            return self.name(Style::Symbol, &word);
        }
        let terms = self.terms;
        deep(|| match terms.get(term) {
            Term::Variable(x) => self.name(Style::Variable, self.labels.variable(x)),
            Term::Function(symbol, arguments) => {
                let name = self.name(Style::Symbol, &self.labels.symbol(symbol));
                if arguments.is_empty() { name } else { name + self.list(["(", ")"], term, depth) }
            }
            Term::Pair(..) => self.list(["⟨", "⟩"], term, depth),
            Term::Abstraction(x, body) => {
                let binder = self.name(Style::Variable, self.labels.variable(x));
                self.arena.text("λ") + binder + "." + self.term(body, depth)
            }
            Term::Application(function, argument) => {
                let operand = |term, is_argument| match (terms.get(term), is_argument) {
                    (Term::Abstraction(..), _) | (Term::Application(..), true) => {
                        self.term(term, depth + 1).parens()
                    }
                    _ => self.term(term, depth + usize::from(is_argument)),
                };
                let rest = self.arena.line() + "· " + operand(argument, true);
                operand(function, false) + self.indented(rest, depth)
            }
        })
    }

    /// The children of a term between brackets: all on this line, or each on a line of its own.
    fn list(&self, [open, close]: [&'a str; 2], term: TermId, depth: usize) -> Document<'a> {
        let arena = self.arena;
        let items = self.terms.children(term).iter().map(|&child| self.term(child, depth + 1));
        let items = arena.intersperse(items, arena.text(",") + arena.line());
        // A long chain is run on like prose, closing brackets included.
        let (first, last) = match depth {
            ..DEEPEST_INDENT => (arena.line_(), arena.nil()),
            _ => (arena.softline_(), arena.softline_()),
        };
        arena.text(open) + self.indented(first + items + last + close, depth)
    }

    fn indented(&self, document: Document<'a>, depth: usize) -> Document<'a> {
        document.nest(if depth < DEEPEST_INDENT { 2 } else { 0 }).group()
    }
}
