//! A system as headings and lines: `f : [σ × τ] ⇒ ι` and `f(F, x) → g(λy.F · y, x)`.

use std::borrow::Cow;
use std::convert::Infallible;

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};

use crate::afs::{Rule, Symbol, System, Term, TermId, Terms, Type, TypeId};
use crate::support::deep;

/// Deeper terms are indented no further, so that the output stays linear in the input.
const DEEPEST_INDENT: usize = 20;

/// What a piece of a line is. Everything but a mark is a user's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Mark,
    Symbol,
    Variable,
    Sort,
}

#[derive(Default)]
pub(super) struct Line {
    pub(super) indent: usize,
    pub(super) pieces: Vec<(Style, String)>,
}

pub(super) struct Block<'a> {
    pub(super) heading: &'a str,
    pub(super) lines: Vec<Line>,
}

/// How much room a line has, and how a name is shown.
#[derive(Clone, Copy)]
pub(super) struct Page {
    pub(super) width: usize,
    pub(super) show: fn(&str) -> Cow<'_, str>,
}

/// The constructors, the defined symbols, and the rules of each section.
pub(super) fn lay_out(system: &System, page: Page) -> Vec<Block<'_>> {
    let terms = system.terms();
    let symbols = |heading, defined| {
        let symbols = terms.symbols().filter(|&(id, _)| system.is_defined(id) == defined);
        let lines = symbols.flat_map(|(_, symbol)| lines(terms, page, Item::Symbol(symbol)));
        Block { heading, lines: lines.collect() }
    };
    let mut blocks = vec![symbols("Constructors", false), symbols("Defined symbols", true)];
    let sections = system.sections().iter().map(|section| (&*section.title, section.first_rule));
    let mut sections = [("Rules", 0)].into_iter().chain(sections).peekable();
    while let Some((heading, start)) = sections.next() {
        let end = sections.peek().map_or(system.rules().len(), |next| next.1);
        let rules = system.rules()[start..end].iter();
        let lines = rules.flat_map(|rule| lines(terms, page, Item::Rule(rule)));
        blocks.push(Block { heading, lines: lines.collect() });
    }
    blocks.retain(|block| !block.lines.is_empty());
    blocks
}

enum Item<'a> {
    Symbol(&'a Symbol),
    Rule(&'a Rule),
}

fn lines(terms: &Terms, page: Page, item: Item) -> Vec<Line> {
    let arena = Arena::new();
    let notation = Notation { arena: &arena, terms, page };
    let document = match item {
        Item::Symbol(symbol) => notation.declaration(symbol),
        Item::Rule(rule) => notation.rule(rule),
    };
    let mut lines = Lines { done: Vec::new(), line: Line::default(), style: Style::Mark };
    let Ok(()) = document.render_raw(page.width, &mut lines);
    lines.done.push(lines.line);
    lines.done
}

type Document<'a> = DocBuilder<'a, Arena<'a, Style>, Style>;

struct Notation<'a> {
    arena: &'a Arena<'a, Style>,
    terms: &'a Terms,
    page: Page,
}

impl<'a> Notation<'a> {
    fn name(&self, style: Style, name: &'a str) -> Document<'a> {
        self.arena.text((self.page.show)(name)).annotate(style)
    }

    fn declaration(&self, symbol: &'a Symbol) -> Document<'a> {
        let mut ty = self.ty(symbol.output, false);
        if !symbol.inputs.is_empty() {
            let inputs = symbol.inputs.iter().map(|&input| self.ty(input, true));
            let inputs = self.arena.intersperse(inputs, self.operator(" ×"));
            ty = inputs.brackets() + self.operator(" ⇒") + ty;
        }
        self.name(Style::Symbol, &symbol.name) + " : " + ty.nest(4)
    }

    /// An infix mark, after which the line breaks only if it is full.
    fn operator(&self, mark: &'a str) -> Document<'a> {
        self.arena.text(mark) + self.arena.softline()
    }

    fn ty(&self, ty: TypeId, enclosed: bool) -> Document<'a> {
        let document = deep(|| match *self.terms.types().get(ty) {
            Type::Sort(ref name) => self.name(Style::Sort, name),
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
        let terms = self.terms;
        deep(|| match terms.get(term) {
            Term::Variable(x) => self.name(Style::Variable, &terms.variable(x).name),
            Term::Function(symbol, arguments) => {
                let name = self.name(Style::Symbol, &terms.symbol(symbol).name);
                if arguments.is_empty() { name } else { name + self.list(["(", ")"], term, depth) }
            }
            Term::Pair(..) => self.list(["⟨", "⟩"], term, depth),
            Term::Abstraction(x, body) => {
                let binder = self.name(Style::Variable, &terms.variable(x).name);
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

/// Collects what `pretty` renders.
struct Lines {
    done: Vec<Line>,
    line: Line,
    style: Style,
}

impl Render for Lines {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        let is_mark = self.style == Style::Mark;
        if is_mark && text == "\n" {
            self.done.push(std::mem::take(&mut self.line));
        } else if is_mark && self.line.pieces.is_empty() && text.trim().is_empty() {
            self.line.indent += text.len();
        } else {
            self.line.pieces.push((self.style, text.to_owned()));
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no document here can fail")
    }
}

impl RenderAnnotated<'_, Style> for Lines {
    fn push_annotation(&mut self, style: &Style) -> Result<(), Infallible> {
        self.style = *style;
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.style = Style::Mark;
        Ok(())
    }
}
