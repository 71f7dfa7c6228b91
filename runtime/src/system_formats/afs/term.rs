//! Terms in `.afs`, parsed with an explicit stack so that depth costs a few words a level.

use super::lexicon::name;
use super::types;
use crate::afs::{TypeId, Types};
use crate::parsing::Tokens;
use crate::system_formats::bounds::Nesting;
use crate::system_formats::syntax::{Name, NodeId, Role, Shape, Tree};
use crate::{Diagnostic, Span};

const BINDER: &str = "an abstraction is written `/\\x:type.body`";
const TERM: &str = "a term is `c`, `f(s, t)`, `F * s`, `/\\x:type.s` or `<s, t>`";

/// A construct that has begun, and waits for a term.
struct Open {
    kind: Kind,
    start: Span,
    /// Where its finished parts start in [`Parser::parts`].
    base: usize,
    /// What it will be an argument of, once it is closed.
    function: Option<Operand>,
}

#[derive(Clone, Copy)]
enum Kind {
    Call(Name),
    Group,
    Pair,
    Binder(Name, TypeId),
}

/// A finished term, and where it starts, counting any parentheses around it.
#[derive(Clone, Copy)]
struct Operand {
    node: NodeId,
    start: Span,
}

struct Parser<'a, 'b> {
    tokens: &'a mut Tokens<'b>,
    tree: &'a mut Tree,
    types: &'a mut Types,
    open: Vec<Open>,
    parts: Vec<NodeId>,
    /// The term before the last `*`, if its argument is still to come.
    function: Option<Operand>,
}

pub(super) fn parse(
    tokens: &mut Tokens,
    tree: &mut Tree,
    types: &mut Types,
) -> Result<NodeId, Diagnostic> {
    let (open, parts) = (Vec::new(), Vec::new());
    let mut parser = Parser { tokens, tree, types, open, parts, function: None };
    let mut term = parser.descend()?;
    loop {
        if let Some(Operand { node, start }) = parser.function.take() {
            let node = parser.tree.apply(node, term.node, parser.tokens.since(start));
            term = Operand { node, start };
        }
        term = if parser.tokens.is_at("*") {
            parser.begin_application(term)?;
            parser.descend()?
        } else if let Some(open) = parser.open.pop() {
            parser.resume(open, term.node)?
        } else {
            return Ok(term.node);
        };
    }
}

impl Parser<'_, '_> {
    /// Opens constructs up to the next name without arguments.
    fn descend(&mut self) -> Result<Operand, Diagnostic> {
        loop {
            let start = self.tokens.ahead.span;
            if let Some(name) = name(self.tokens) {
                let name = self.tree.name(&name);
                if !self.tokens.eat("(") {
                    let node = self.tree.call(name, Role::Either, &[], self.tokens.since(start));
                    return Ok(Operand { node, start });
                }
                if self.tokens.is_at(")") {
                    return Err(self.tokens.expected("a term", "a constant has no parentheses"));
                }
                self.begin(Kind::Call(name), start);
            } else if self.tokens.eat("(") {
                self.begin(Kind::Group, start);
            } else if self.tokens.eat("<") {
                self.begin(Kind::Pair, start);
            } else if self.tokens.eat("/\\") {
                self.binders(start)?;
            } else {
                return Err(self.tokens.expected("a term", TERM));
            }
        }
    }

    fn begin(&mut self, kind: Kind, start: Span) {
        let function = self.function.take();
        self.open.push(Open { kind, start, base: self.parts.len(), function });
    }

    /// `x:a.` or `x:a,y:b.`
    fn binders(&mut self, start: Span) -> Result<(), Diagnostic> {
        loop {
            let name = name(self.tokens).ok_or_else(|| self.tokens.expected("a name", BINDER))?;
            self.tokens.expect(":", "a binder carries its type, as in `/\\x:type.body`")?;
            let kind = Kind::Binder(self.tree.name(&name), types::parse(self.tokens, self.types)?);
            self.begin(kind, start);
            if !self.tokens.eat(",") {
                return self.tokens.expect(".", BINDER);
            }
        }
    }

    /// In `F * /\x:a.s * t` the grammar gives `t` to the body, and WANDA gives it to `F`.
    fn begin_application(&mut self, function: Operand) -> Result<(), Diagnostic> {
        let around = self.open.iter().rev().take(Nesting::BINDERS.limit);
        let mut binders = around.take_while(|open| matches!(open.kind, Kind::Binder(..)));
        if let Some(binder) = binders.find(|binder| binder.function.is_some()) {
            return Err(Diagnostic::error("it is ambiguous where this abstraction ends")
                .at(self.tokens.source, binder.start.to(self.tokens.ahead.span))
                .with_hint("put an abstraction that follows `*` in parentheses"));
        }
        self.tokens.advance();
        self.function = Some(function);
        Ok(())
    }

    /// Hands a term to the construct that waited for it, which then goes on or closes.
    fn resume(&mut self, open: Open, part: NodeId) -> Result<Operand, Diagnostic> {
        const PAIR: &str = "a pair is written `<s, t>`";
        self.parts.push(part);
        let goes_on = match open.kind {
            Kind::Call(_) => self.tokens.eat(","),
            Kind::Pair if self.parts.len() == open.base + 1 => {
                self.tokens.expect(",", PAIR).map(|()| true)?
            }
            _ => false,
        };
        if goes_on {
            self.open.push(open);
            return self.descend();
        }
        match open.kind {
            Kind::Call(_) if !self.tokens.eat(")") => {
                return Err(self.tokens.expected("`,` or `)`", TERM));
            }
            Kind::Group => self.tokens.expect(")", TERM)?,
            Kind::Pair => self.tokens.expect(">", PAIR)?,
            Kind::Call(_) | Kind::Binder(..) => {}
        }
        let (parts, span) = (&self.parts[open.base..], self.tokens.since(open.start));
        let node = match open.kind {
            Kind::Call(name) => self.tree.call(name, Role::Either, parts, span),
            Kind::Group => part,
            Kind::Pair => self.tree.add(Shape::Pair, parts, span),
            Kind::Binder(name, ty) => self.tree.add(Shape::Abstraction(name, ty), parts, span),
        };
        self.parts.truncate(open.base);
        self.function = open.function;
        Ok(Operand { node, start: open.start })
    }
}
