//! Carrying [`Questions`] over to another copy of its system, such as one read back from a file.

use itertools::Itertools;

use super::{Questions, View};
use crate::Diagnostic;
use crate::afs::{Term, TermId, Terms, Type, TypeError, TypeId, VariableId};
use crate::support::deep;

impl Questions {
    /// The same questions over the terms `to`, which must have a symbol of the same name and type
    /// for each symbol of `from` that the questions use. If `to` has one sort, as a `.trs` file
    /// does, that stands for all sorts.
    pub fn transfer(&self, from: &Terms, to: &mut Terms) -> Result<Self, Diagnostic> {
        let (mut transfer, mut questions) = (Transfer::new(from, to), self.clone());
        for variable in questions.variables.values_mut().flatten() {
            *variable = transfer.variable(*variable);
        }
        for term in questions.terms.values_mut().flatten() {
            *term = transfer.term(*term)?;
        }
        Ok(questions)
    }
}

impl View {
    /// As [`Questions::transfer`].
    pub fn transfer(&self, from: &Terms, to: &mut Terms) -> Result<View, Diagnostic> {
        let mut transfer = Transfer::new(from, to);
        Ok(View {
            input: transfer.variable(self.input),
            time: self.time.iter().map(|&variable| transfer.variable(variable)).collect(),
            position: self.position.iter().map(|&variable| transfer.variable(variable)).collect(),
            zero: transfer.terms(&self.zero)?,
            successor: transfer.terms(&self.successor)?,
            is_last: transfer.term(self.is_last)?,
            state: transfer.term(self.state)?,
            tape: transfer.term(self.tape)?,
            absent: transfer.term(self.absent)?,
            states: transfer.terms(&self.states)?,
            symbols: transfer.terms(&self.symbols)?,
        })
    }
}

struct Transfer<'a> {
    from: &'a Terms,
    to: &'a mut Terms,
    only_sort: Option<TypeId>,
}

impl<'a> Transfer<'a> {
    fn new(from: &'a Terms, to: &'a mut Terms) -> Self {
        let only_sort = to.types().sorts().map(|(sort, _)| sort).exactly_one().ok();
        Self { from, to, only_sort }
    }

    fn ty(&mut self, ty: TypeId) -> TypeId {
        deep(|| match *self.from.types().get(ty) {
            Type::Sort(ref name) => {
                self.only_sort.unwrap_or_else(|| self.to.types_mut().sort(name))
            }
            Type::Arrow(input, output) => {
                let (input, output) = (self.ty(input), self.ty(output));
                self.to.types_mut().arrow(&[input], output)
            }
            Type::Product(left, right) => {
                let (left, right) = (self.ty(left), self.ty(right));
                self.to.types_mut().product(left, right)
            }
        })
    }

    fn variable(&mut self, variable: VariableId) -> VariableId {
        let variable = self.from.variable(variable);
        let ty = self.ty(variable.ty);
        self.to.variable_named(&variable.name, ty)
    }

    fn terms(&mut self, terms: &[TermId]) -> Result<Vec<TermId>, Diagnostic> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn term(&mut self, term: TermId) -> Result<TermId, Diagnostic> {
        let children = deep(|| self.terms(self.from.children(term)))?;
        let ill_typed = |error: TypeError| Diagnostic::error(error.message);
        match self.from.get(term) {
            Term::Variable(variable) => {
                let variable = self.variable(variable);
                Ok(self.to.var(variable))
            }
            Term::Function(symbol, _) => {
                let name = &self.from.symbol(symbol).name;
                let missing = || Diagnostic::error(format!("there is no symbol `{name}`"));
                let symbol = self.to.symbol_named(name).ok_or_else(missing)?;
                self.to.fun(symbol, &children).map_err(ill_typed)
            }
            Term::Application(..) => self.to.app(children[0], children[1]).map_err(ill_typed),
            Term::Abstraction(variable, _) => {
                let variable = self.variable(variable);
                Ok(self.to.abs(variable, children[0]))
            }
            Term::Pair(..) => Ok(self.to.pair(children[0], children[1])),
        }
    }
}
