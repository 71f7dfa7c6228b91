//! What a name stands for where it is used, and names that stand for nothing yet.

use super::Elaborator;
use super::term::Head;
use crate::Diagnostic;
use crate::afs::{SymbolId, TypeId, VariableId};
use crate::system_formats::lookalike::{HINT, lookalike, spelt_out};
use crate::system_formats::syntax::{Discipline, Name, NodeId, Role};

impl Elaborator {
    pub(super) fn symbol(&self, name: Name) -> Option<SymbolId> {
        self.terms.symbol_named(self.tree.text(name))
    }

    pub(super) fn variable(&mut self, name: Name, ty: TypeId) -> VariableId {
        self.terms.variable_named(self.tree.text(name), ty)
    }

    /// The meaning of the name at `node`, where it has `enclosed` arguments in parentheses.
    pub(super) fn resolve(
        &mut self,
        node: NodeId,
        name: Name,
        role: Role,
        enclosed: usize,
    ) -> Result<Head, Diagnostic> {
        let symbol = self.symbol(name).filter(|_| role != Role::Variable);
        let variable = self.in_scope(name).filter(|_| role != Role::Symbol);
        let curried = self.discipline == Discipline::Curried;
        let inferred = role != Role::Symbol
            && (curried || self.discipline == Discipline::FirstOrder && enclosed == 0);
        match (symbol, variable) {
            (Some(symbol), None) => Ok(Head::Symbol(symbol)),
            (_, Some(variable)) if curried => Ok(Head::Variable(variable)),
            (Some(symbol), Some(_)) if enclosed > 0 => Ok(Head::Symbol(symbol)),
            (Some(symbol), Some(_)) if self.arity(symbol) == 0 => {
                self.report_ambiguous(node, name).map(|()| Head::Symbol(symbol))
            }
            (_, Some(variable)) if enclosed == 0 => Ok(Head::Variable(variable)),
            (_, Some(_)) => Err(self.variable_with_arguments(node, name)),
            (None, None) if inferred => Ok(Head::Untyped(name)),
            (None, None) => Err(self.unknown(node, name)),
        }
    }

    /// The number of arguments that the file declares for the symbol.
    pub(super) fn arity(&self, symbol: SymbolId) -> usize {
        let declared = self.arities.get(symbol.index()).copied();
        declared.unwrap_or_else(|| self.terms.symbol(symbol).inputs.len())
    }

    fn in_scope(&mut self, name: Name) -> Option<VariableId> {
        let bound = self.bound.iter().rfind(|binder| binder.0 == name).map(|binder| binder.1);
        bound.or_else(|| self.free.get(&name).copied()).or_else(|| {
            let variable = *self.declared.get(&name)?;
            self.free.insert(name, variable);
            Some(variable)
        })
    }

    /// In a file the constant wins, as it does in WANDA. A goal is no file of WANDA's.
    fn report_ambiguous(&mut self, node: NodeId, name: Name) -> Result<(), Diagnostic> {
        let title = format!("`{}` is both a constant and a variable", self.tree.text(name));
        if self.discipline == Discipline::Goal {
            return Err(self.error(title, node).with_hint("give the variable another name"));
        }
        if self.ambiguous.insert(name) {
            let warning = Diagnostic::warning(title)
                .at(&self.source, self.tree.node(node).span)
                .with_label("read as the constant, as WANDA does")
                .with_hint("if the variable is meant, give it another name");
            self.notes.push(warning);
        }
        Ok(())
    }

    fn variable_with_arguments(&self, node: NodeId, name: Name) -> Diagnostic {
        let name = self.tree.text(name);
        let hint = match self.discipline {
            Discipline::FirstOrder => "in a first-order system, only symbols do".to_owned(),
            _ => format!("a function is applied with `*`, as in `{name} * x`"),
        };
        self.error(format!("the variable `{name}` cannot take arguments in parentheses"), node)
            .with_hint(hint)
    }

    fn unknown(&self, node: NodeId, name: Name) -> Diagnostic {
        let name = self.tree.text(name);
        let symbols = || self.terms.symbols().map(|(_, symbol)| &*symbol.name);
        if let Some(other) = lookalike(name, symbols().chain(self.tree.names())) {
            let (name, other) = (spelt_out(name), spelt_out(other));
            let title = format!("`{name}` is not declared, and only looks like `{other}`");
            return self.error(title, node).with_hint(HINT);
        }
        let nearest = symbols()
            .filter(|other| name.len().max(other.len()) < 100)
            .map(|other| (strsim::damerau_levenshtein(name, other), other))
            .min()
            .filter(|&(distance, _)| (1..=name.chars().count() / 3).contains(&distance));
        let hint = match (nearest, self.discipline) {
            (Some((_, other)), _) => format!("did you mean `{other}`?"),
            (None, Discipline::Goal) => {
                "a term has only the system's symbols, and variables that it binds itself".into()
            }
            (None, _) => "declare it before the rules".into(),
        };
        self.error(format!("`{name}` is not declared"), node).with_hint(hint)
    }

    /// The `index`th name that neither the file nor the present rule has, for use at `node`.
    pub(super) fn fresh_name(&mut self, index: usize, node: NodeId) -> Result<Name, Diagnostic> {
        self.implied.add(1, &self.source, self.tree.node(node).span)?;
        let index = self.fresh_in_rule + index;
        let mut number = self.fresh.len();
        while self.fresh.len() <= index {
            number += 1;
            let text = format!("x{number}");
            if self.tree.find(&text).is_none() && self.terms.symbol_named(&text).is_none() {
                self.fresh.push(self.tree.name(&text));
            }
        }
        Ok(self.fresh[index])
    }
}
