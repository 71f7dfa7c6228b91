//! Typing one term. Wanted types flow down, which gives undeclared variables theirs; terms are
//! formed on the way up. The stack is explicit, as a word of a million letters is a term that deep.

use super::Elaborator;
use crate::Diagnostic;
use crate::afs::{SymbolId, Term, TermId, Type, TypeId, VariableId};
use crate::system_formats::bounds::Nesting;
use crate::system_formats::syntax::{Discipline, Name, NodeId, Shape};

/// A node whose children are being typed.
struct Frame {
    node: NodeId,
    head: Head,
    /// The type that the position calls for, if that is known. The parent checks it.
    wanted: Option<TypeId>,
    /// Where its finished children start on the stack of terms.
    base: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Head {
    Symbol(SymbolId),
    Variable(VariableId),
    /// A free variable that is met for the first time, and has no declaration.
    Untyped(Name),
    /// The first child is the function.
    Application,
    Abstraction(VariableId),
    Pair,
}

impl Elaborator {
    pub(super) fn term(
        &mut self,
        root: NodeId,
        wanted: Option<TypeId>,
    ) -> Result<TermId, Diagnostic> {
        let mut frames = vec![self.enter(root, wanted, 0)?];
        let mut done: Vec<TermId> = Vec::new();
        while let Some(frame) = frames.last() {
            let children = &done[frame.base..];
            if let Some(&child) = self.tree.node(frame.node).children.get(children.len()) {
                if self.discipline != Discipline::Goal {
                    self.check_depth(Nesting::TERMS, frames.len(), child)?;
                }
                let wanted = self.next_wanted(frame, children);
                frames.push(self.enter(child, wanted, done.len())?);
                continue;
            }
            let term = self.leave(frame, children)?;
            self.record(term, frame.node);
            done.truncate(frame.base);
            done.push(term);
            frames.pop();
        }
        Ok(done[0])
    }

    /// Keeps the place of a subterm, for a violation to point at.
    fn record(&mut self, term: TermId, node: NodeId) {
        let is_bound = |x| self.bound.iter().any(|binder| binder.1 == x);
        let is_bound = matches!(self.terms.get(term), Term::Variable(x) if is_bound(x));
        if self.discipline != Discipline::Goal && !is_bound {
            self.places.push((term, self.tree.node(node).span));
        }
    }

    fn enter(
        &mut self,
        node: NodeId,
        wanted: Option<TypeId>,
        base: usize,
    ) -> Result<Frame, Diagnostic> {
        let head = match self.tree.node(node).shape {
            Shape::Call { name, role, enclosed } => {
                let head = self.resolve(node, name, role, enclosed)?;
                if let Head::Symbol(symbol) = head {
                    self.check_arity(node, symbol, enclosed, wanted)?;
                }
                head
            }
            Shape::Abstraction(name, ty) => {
                self.check_depth(Nesting::BINDERS, self.bound.len() + 1, node)?;
                let variable = self.variable(name, ty);
                self.bound.push((name, variable));
                Head::Abstraction(variable)
            }
            Shape::Application => Head::Application,
            Shape::Pair => Head::Pair,
        };
        Ok(Frame { node, head, wanted, base })
    }

    fn check_depth(&self, nesting: Nesting, depth: usize, node: NodeId) -> Result<(), Diagnostic> {
        nesting.check(depth, &self.source, self.tree.node(node).span)
    }

    fn check_arity(
        &self,
        node: NodeId,
        symbol: SymbolId,
        enclosed: usize,
        wanted: Option<TypeId>,
    ) -> Result<(), Diagnostic> {
        let declaration = self.terms.symbol(symbol);
        let (most, given) = (declaration.inputs.len(), self.tree.node(node).children.len());
        let has_arities = matches!(self.discipline, Discipline::Declared | Discipline::FirstOrder);
        let may_be_partial = match wanted {
            Some(ty) => self.terms.types().is_arrow(ty),
            None => self.discipline != Discipline::Goal || !self.bound.is_empty(),
        };
        let (takes, has) = if has_arities && enclosed != self.arity(symbol) {
            (self.arity(symbol), enclosed)
        } else if given > most || given < most && !may_be_partial {
            (most, given)
        } else {
            return Ok(());
        };
        let plural = if takes == 1 { "" } else { "s" };
        let title = format!("`{}` takes {takes} argument{plural}, but has {has}", declaration.name);
        let hint = if has_arities && has > takes && has <= most {
            "the declaration has `->` for the others, so they are supplied by application".into()
        } else {
            self.declaration_hint(symbol)
        };
        Err(self.error(title, node).with_hint(hint))
    }

    fn declaration_hint(&self, symbol: SymbolId) -> String {
        format!("its declaration is `{}`", self.terms.declaration(symbol))
    }

    /// The type that the next child of a frame should have, after these children.
    fn next_wanted(&self, frame: &Frame, children: &[TermId]) -> Option<TypeId> {
        let types = self.terms.types();
        let input = |function, index| types.uncurry(function).0.get(index).copied();
        match (frame.head, frame.wanted.map(|ty| types.get(ty))) {
            (Head::Symbol(symbol), _) => Some(self.terms.symbol(symbol).inputs[children.len()]),
            (Head::Variable(x), _) => input(self.terms.variable(x).ty, children.len()),
            (Head::Application, _) => {
                let (&function, arguments) = children.split_first()?;
                input(self.terms.type_of(function), arguments.len())
            }
            (Head::Abstraction(_), Some(&Type::Arrow(_, output))) => Some(output),
            (Head::Pair, Some(&Type::Product(left, right))) => Some([left, right][children.len()]),
            _ => None,
        }
    }

    fn leave(&mut self, frame: &Frame, children: &[TermId]) -> Result<TermId, Diagnostic> {
        let variable = match frame.head {
            Head::Symbol(symbol) => return self.call(frame.node, symbol, children),
            Head::Application => return self.apply(frame.node, children[0], &children[1..]),
            Head::Pair => return Ok(self.terms.pair(children[0], children[1])),
            Head::Abstraction(variable) => {
                self.bound.pop();
                return Ok(self.terms.abs(variable, children[0]));
            }
            Head::Variable(variable) => variable,
            Head::Untyped(name) => self.infer(frame, name, children)?,
        };
        let function = self.terms.var(variable);
        if !children.is_empty() {
            self.record(function, frame.node);
        }
        self.apply(frame.node, function, children)
    }

    /// f(s₁, …, sₙ), under as many abstractions as it lacks arguments.
    fn call(
        &mut self,
        node: NodeId,
        symbol: SymbolId,
        given: &[TermId],
    ) -> Result<TermId, Diagnostic> {
        let mut binders = Vec::new();
        for index in given.len()..self.terms.symbol(symbol).inputs.len() {
            let name = self.fresh_name(binders.len(), node)?;
            binders.push(self.variable(name, self.terms.symbol(symbol).inputs[index]));
        }
        let supplied = binders.iter().map(|&binder| self.terms.var(binder));
        let arguments: Vec<_> = given.iter().copied().chain(supplied).collect();
        let body = self.terms.fun(symbol, &arguments).map_err(|error| {
            let culprit = error.argument.map_or(node, |index| self.tree.node(node).children[index]);
            self.error(error.message, culprit).with_hint(self.declaration_hint(symbol))
        })?;
        if !binders.is_empty() {
            self.record(body, node);
        }
        Ok(binders.into_iter().rfold(body, |body, binder| self.terms.abs(binder, body)))
    }

    /// Applies a function to the terms of the last children of `node`.
    fn apply(
        &mut self,
        node: NodeId,
        function: TermId,
        arguments: &[TermId],
    ) -> Result<TermId, Diagnostic> {
        let first = self.tree.node(node).children.len() - arguments.len();
        arguments.iter().enumerate().try_fold(function, |applied, (index, &argument)| {
            self.terms.app(applied, argument).map_err(|error| {
                let blames_argument = error.argument == Some(1);
                let children = &self.tree.node(node).children;
                let culprit = if blames_argument { children[first + index] } else { node };
                let ty = self.terms.types().show(self.terms.type_of(function));
                self.error(error.message, culprit).with_hint(format!("the head has type `{ty}`"))
            })
        })
    }

    /// A new free variable takes its arguments to the type that its position calls for.
    fn infer(
        &mut self,
        frame: &Frame,
        name: Name,
        arguments: &[TermId],
    ) -> Result<VariableId, Diagnostic> {
        if let Some(&variable) = self.free.get(&name) {
            return Ok(variable);
        }
        let Some(output) = frame.wanted else {
            let title = format!("the type of the variable `{}` is unknown", self.tree.text(name));
            return Err(self.error(title, frame.node).with_hint(
                "a variable takes its type from the symbol above it; declare it if it is a symbol",
            ));
        };
        self.check_depth(Nesting::TYPES, arguments.len(), frame.node)?;
        let inputs: Vec<_> = arguments.iter().map(|&term| self.terms.type_of(term)).collect();
        let ty = self.terms.types_mut().arrow(&inputs, output);
        let variable = self.variable(name, ty);
        self.free.insert(name, variable);
        Ok(variable)
    }
}
