//! Carrying a reader over to another copy of its system, such as one read back from a file.

use itertools::Itertools;

use super::{Query, RunReader, TableReader};
use crate::Diagnostic;
use crate::afs::{SymbolId, Term, TermId, Terms, Type, TypeError, TypeId, VariableId};
use crate::support::deep;
use crate::system_formats::counterparts;

impl RunReader {
    /// The same reader over the terms `to`, which must have a [counterpart](counterparts) of the same
    /// type for each symbol of `from` that the queries use. If `to` has one sort, as a `.trs` file does, that
    /// stands for all sorts.
    pub fn transfer(&self, from: &Terms, to: &mut Terms) -> Result<Self, Diagnostic> {
        let (mut transfer, mut reader) = (Transfer::new(from, to), self.clone());
        reader.queries().into_iter().try_for_each(|query| transfer.query(query))?;
        Ok(reader)
    }
}

impl TableReader {
    /// As [`RunReader::transfer`]. It is `None` if `to` has no table of this template, and an error
    /// if it has one but lacks a state or a symbol.
    pub fn transfer(&self, from: &Terms, to: &mut Terms) -> Option<Result<Self, Diagnostic>> {
        let (mut transfer, mut table) = (Transfer::new(from, to), self.clone());
        let Self { transition, moves, absent, states, symbols } = &mut table;
        [transition, moves, absent].into_iter().try_for_each(|it| transfer.query(it)).ok()?;
        Some(transfer.query(states).and_then(|()| transfer.query(symbols)).map(|()| table))
    }
}

pub(crate) struct Transfer<'a> {
    from: &'a Terms,
    to: &'a mut Terms,
    only_sort: Option<TypeId>,
    symbols: Vec<Option<SymbolId>>,
}

impl<'a> Transfer<'a> {
    pub(crate) fn new(from: &'a Terms, to: &'a mut Terms) -> Self {
        let only_sort = to.types().sorts().map(|(sort, _)| sort).exactly_one().ok();
        Self { symbols: counterparts(from, to), from, to, only_sort }
    }

    fn query(&mut self, query: &mut Query) -> Result<(), Diagnostic> {
        query.parameters.iter_mut().for_each(|variable| *variable = self.variable(*variable));
        query.components = self.terms(&query.components)?;
        Ok(())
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

    pub(crate) fn variable(&mut self, variable: VariableId) -> VariableId {
        let variable = self.from.variable(variable);
        let ty = self.ty(variable.ty);
        self.to.variable_named(&variable.name, ty)
    }

    pub(crate) fn terms(&mut self, terms: &[TermId]) -> Result<Vec<TermId>, Diagnostic> {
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
                let symbol = self.symbols[symbol.index()].ok_or_else(missing)?;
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
