//! T(F, V): function symbols, variables, and the well-typed terms over them.

use smallvec::SmallVec;

use super::{Label, Type, TypeId, Types};
use crate::support::{Interner, Map, Set, id};

id! {
    /// A function symbol in [`Terms`].
    pub struct SymbolId
}

id! {
    /// A variable in [`Terms`]. A variable is its name and its type together.
    pub struct VariableId
}

id! {
    /// A term in [`Terms`]. Equal terms have equal ids, and a term's id exceeds its subterms'.
    pub struct TermId
}

/// A function symbol with its type declaration [σ₁ × … × σₙ] ⇒ ι.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Any text. No two symbols share it.
    pub name: Box<str>,
    /// σ₁, …, σₙ.
    pub inputs: Vec<TypeId>,
    /// ι, which is never an arrow.
    pub output: TypeId,
}

/// A variable, free or bound.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Variable {
    /// Any text. A variable of another type, or a symbol, may have the same.
    pub name: Box<str>,
    /// Its type.
    pub ty: TypeId,
}

/// The outermost layer of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Term<'a> {
    /// x.
    Variable(VariableId),
    /// f(s₁, …, sₙ).
    Function(SymbolId, &'a [TermId]),
    /// s · t.
    Application(TermId, TermId),
    /// λx.s.
    Abstraction(VariableId, TermId),
    /// ⟨s, t⟩, of Section 6.2.
    Pair(TermId, TermId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Head {
    Variable(VariableId),
    Function(SymbolId),
    Application,
    Abstraction(VariableId),
    Pair,
}

/// Why a symbol could not be declared, or a term or rule could not be formed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct TypeError {
    /// The cause.
    pub message: String,
    /// Which of the terms passed in is at fault, if one is.
    pub argument: Option<usize>,
}

impl TypeError {
    pub(crate) fn new(message: String, argument: Option<usize>) -> Self {
        Self { message, argument }
    }
}

/// An arena of symbols, variables and terms. Only well-typed terms can enter it, nothing ever
/// leaves or changes, and dropping it needs no recursion however deep the terms are.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    types: Types,
    symbols: Vec<Symbol>,
    symbols_by_name: Map<Box<str>, SymbolId>,
    labels: Map<Box<str>, Label>,
    variables: Interner<Variable>,
    nodes: Interner<(Head, SmallVec<[TermId; 2]>)>,
    node_types: Vec<TypeId>,
}

impl Terms {
    /// Roughly the memory that one more term takes.
    pub(crate) const BYTES_PER_TERM: usize = 64;

    /// The types.
    pub fn types(&self) -> &Types {
        &self.types
    }

    /// The types, for adding to them.
    pub fn types_mut(&mut self) -> &mut Types {
        &mut self.types
    }

    /// Adds `name : [inputs] ⇒ output` to the signature.
    pub fn declare(
        &mut self,
        name: &str,
        inputs: &[TypeId],
        output: TypeId,
    ) -> Result<SymbolId, TypeError> {
        if self.symbols_by_name.contains_key(name) {
            return Err(TypeError::new(format!("`{name}` is declared twice"), None));
        }
        if self.types.is_arrow(output) {
            return Err(TypeError::new(format!("the output of `{name}` is a function"), None));
        }
        let id = SymbolId::new(self.symbols.len());
        self.symbols.push(Symbol { name: name.into(), inputs: inputs.to_vec(), output });
        self.symbols_by_name.insert(name.into(), id);
        Ok(id)
    }

    /// The name and type declaration of a symbol.
    pub fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }

    /// The symbol of this name.
    pub fn symbol_named(&self, name: &str) -> Option<SymbolId> {
        self.symbols_by_name.get(name).copied()
    }

    /// Says how people see the symbol, the sort and the variables of this name. No file that can be
    /// read back holds it. The caller keeps the labels of different names distinct.
    pub fn set_label(&mut self, name: &str, label: Label) {
        self.labels.insert(name.into(), label);
    }

    /// The label that was set for a name.
    pub fn label_of(&self, name: &str) -> Option<&Label> {
        self.labels.get(name)
    }

    /// What people call a symbol: its label if it has one, and else its name.
    pub fn label(&self, symbol: SymbolId) -> &str {
        let name = &self.symbol(symbol).name;
        self.label_of(name).map_or(name, Label::text)
    }

    /// The label without the component: `left` for left¹.
    pub fn stem(&self, symbol: SymbolId) -> &str {
        let name = &self.symbol(symbol).name;
        self.label_of(name).map_or(name, Label::stem)
    }

    /// The signature F, in order of declaration.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = (SymbolId, &Symbol)> {
        self.symbols.iter().enumerate().map(|(index, symbol)| (SymbolId::new(index), symbol))
    }

    /// The variable of this name and type.
    pub fn variable_named(&mut self, name: &str, ty: TypeId) -> VariableId {
        VariableId::new(self.variables.insert_full(Variable { name: name.into(), ty }).0)
    }

    /// A variable that no term has yet.
    pub(crate) fn fresh_variable(&mut self, ty: TypeId) -> VariableId {
        let mut variable = Variable { name: "x".into(), ty };
        while self.variables.contains(&variable) {
            variable.name = format!("{}'", variable.name).into();
        }
        self.variable_named(&variable.name, ty)
    }

    /// The name and type of a variable.
    pub fn variable(&self, variable: VariableId) -> &Variable {
        &self.variables[variable.index()]
    }

    fn intern(&mut self, head: Head, children: &[TermId], ty: TypeId) -> TermId {
        let (index, new) = self.nodes.insert_full((head, children.into()));
        if new {
            self.node_types.push(ty);
        }
        TermId::new(index)
    }

    /// The term x.
    pub fn var(&mut self, variable: VariableId) -> TermId {
        self.intern(Head::Variable(variable), &[], self.variable(variable).ty)
    }

    /// The term f(s₁, …, sₙ).
    pub fn fun(&mut self, symbol: SymbolId, arguments: &[TermId]) -> Result<TermId, TypeError> {
        let Symbol { name, inputs, output } = self.symbol(symbol);
        if arguments.len() != inputs.len() {
            let (wanted, given) = (inputs.len(), arguments.len());
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("`{name}` takes {wanted} argument{plural}, but has {given}");
            return Err(TypeError::new(message, None));
        }
        for (index, (&argument, &input)) in arguments.iter().zip(inputs).enumerate() {
            if self.type_of(argument) != input {
                let role = format!("argument {} of `{name}`", index + 1);
                return Err(self.mismatch(&role, input, argument, index));
            }
        }
        Ok(self.intern(Head::Function(symbol), arguments, *output))
    }

    /// The term f(s₁, …, sₙ), if it has been formed.
    pub(crate) fn existing(&self, symbol: SymbolId, arguments: &[TermId]) -> Option<TermId> {
        self.nodes.get_index_of(&(Head::Function(symbol), arguments.into())).map(TermId::new)
    }

    /// The term x, if it has been formed.
    pub(crate) fn existing_variable(&self, variable: VariableId) -> Option<TermId> {
        self.nodes.get_index_of(&(Head::Variable(variable), SmallVec::new())).map(TermId::new)
    }

    /// The term s · t.
    pub fn app(&mut self, function: TermId, argument: TermId) -> Result<TermId, TypeError> {
        let ty = self.type_of(function);
        let &Type::Arrow(input, output) = self.types.get(ty) else {
            let message = format!("a term of type `{}` cannot be applied", self.types.show(ty));
            return Err(TypeError::new(message, Some(0)));
        };
        if self.type_of(argument) != input {
            return Err(self.mismatch("the argument", input, argument, 1));
        }
        Ok(self.intern(Head::Application, &[function, argument], output))
    }

    /// The term λx.s.
    pub fn abs(&mut self, variable: VariableId, body: TermId) -> TermId {
        let (input, output) = (self.variable(variable).ty, self.type_of(body));
        let ty = self.types.arrow(&[input], output);
        self.intern(Head::Abstraction(variable), &[body], ty)
    }

    /// The term ⟨s, t⟩.
    pub fn pair(&mut self, left: TermId, right: TermId) -> TermId {
        let ty = self.types.product(self.type_of(left), self.type_of(right));
        self.intern(Head::Pair, &[left, right], ty)
    }

    /// The term with other children, each of the type of the one that it replaces.
    pub(crate) fn with_children(&mut self, term: TermId, children: &[TermId]) -> TermId {
        let types = |terms: &[TermId]| terms.iter().map(|&t| self.type_of(t)).collect::<Vec<_>>();
        debug_assert_eq!(types(self.children(term)), types(children));
        self.intern(self.nodes[term.index()].0, children, self.type_of(term))
    }

    pub(crate) fn mismatch(
        &self,
        role: &str,
        wanted: TypeId,
        term: TermId,
        at: usize,
    ) -> TypeError {
        let (wanted, found) = (self.types.show(wanted), self.types.show(self.type_of(term)));
        TypeError::new(format!("{role} must have type `{wanted}`, but has `{found}`"), Some(at))
    }

    /// The outermost layer of a term.
    pub fn get(&self, term: TermId) -> Term<'_> {
        let (head, children) = &self.nodes[term.index()];
        match *head {
            Head::Variable(variable) => Term::Variable(variable),
            Head::Function(symbol) => Term::Function(symbol, children),
            Head::Application => Term::Application(children[0], children[1]),
            Head::Abstraction(variable) => Term::Abstraction(variable, children[0]),
            Head::Pair => Term::Pair(children[0], children[1]),
        }
    }

    /// The f of a term f(s₁, …, sₙ).
    pub fn root(&self, term: TermId) -> Option<SymbolId> {
        match self.get(term) {
            Term::Function(symbol, _) => Some(symbol),
            _ => None,
        }
    }

    /// The type of a term.
    pub fn type_of(&self, term: TermId) -> TypeId {
        self.node_types[term.index()]
    }

    /// The immediate subterms, from left to right.
    pub fn children(&self, term: TermId) -> &[TermId] {
        &self.nodes[term.index()].1
    }

    /// The distinct subterms of `roots`, themselves included, each after its own subterms.
    pub(crate) fn subterms(&self, roots: impl IntoIterator<Item = TermId>) -> Vec<TermId> {
        let mut seen = Set::default();
        let mut found: Vec<TermId> = roots.into_iter().filter(|&root| seen.insert(root)).collect();
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            found.extend(self.children(term).iter().filter(|&&child| seen.insert(child)));
            next += 1;
        }
        found.sort_unstable();
        found
    }

    /// FV(s), in order of first occurrence.
    pub(crate) fn free_variables(&self, term: TermId) -> Vec<VariableId> {
        let mut free = Interner::default();
        // A scope is a binder and the scope around it. A shared subterm is visited once in each.
        let mut scopes: Vec<(VariableId, Option<usize>)> = Vec::new();
        let mut seen = Set::default();
        let mut pending = vec![(term, None)];
        while let Some((term, mut scope)) = pending.pop() {
            if !seen.insert((term, scope)) {
                continue;
            }
            match self.get(term) {
                Term::Variable(variable) => {
                    let mut around = std::iter::successors(scope, |&s: &usize| scopes[s].1);
                    if around.all(|scope| scopes[scope].0 != variable) {
                        free.insert(variable);
                    }
                }
                Term::Abstraction(variable, _) => {
                    scopes.push((variable, scope));
                    scope = Some(scopes.len() - 1);
                }
                _ => {}
            }
            pending.extend(self.children(term).iter().rev().map(|&child| (child, scope)));
        }
        free.into_iter().collect()
    }
}
