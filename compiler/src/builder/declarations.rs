//! Giving names their meaning: sorts, constructors, defined symbols and tables.

use std::rc::Rc;

use consfree_runtime::afs::{SymbolId, Terms, TypeId};
use consfree_runtime::parsing::Token;
use consfree_runtime::run::{Kind, Operation};
use consfree_runtime::{Diagnostic, Source};

use super::scope::{Function, OPERATIONS, Parameter};
use super::syntax::{Statement, Type};
use super::{Module, Part, PreferredLabel, numbered};

impl Module<'_> {
    pub(super) fn declare(
        &mut self,
        source: &Source,
        statement: &Statement,
    ) -> Result<(), Diagnostic> {
        match statement {
            Statement::Data { sort, constructors } => {
                self.declare_data(source, *sort, constructors)
            }
            Statement::Alias(name, ty) => {
                self.check_unused(source, *name)?;
                let ty = self.resolve(source, ty)?;
                self.scope.types.insert(name.text.into(), ty);
                Ok(())
            }
            Statement::Number(number) => self.declare_operations(source, number),
            Statement::Declaration { name, inputs, output } => {
                self.check_unused(source, *name)?;
                let parameters = self.inputs(source, inputs.as_ref())?;
                let outputs = self.resolve(source, output)?.concat();
                self.declare_function(name.text, parameters, &outputs);
                if self.builder.sections[self.section].part == Part::Template {
                    self.builder.operations.push(Operation {
                        symbols: self.scope.functions[name.text].symbols.clone(),
                        parameters: inputs.iter().flat_map(kinds).collect(),
                        result: if kinds(output) == [Kind::Number] {
                            Kind::Number
                        } else {
                            Kind::Other
                        },
                    });
                }
                Ok(())
            }
            Statement::Rule { .. } => Ok(()),
        }
    }

    fn declare_data(
        &mut self,
        source: &Source,
        sort: Token,
        constructors: &[(Token, Option<Type>)],
    ) -> Result<(), Diagnostic> {
        self.check_unused(source, sort)?;
        let (preferred, label) = self.decorated(sort.text, None);
        let output = self.builder.sort(&preferred, label);
        self.scope.types.insert(sort.text.into(), vec![vec![output]]);
        let mut rows = Vec::new();
        for (name, inputs) in constructors {
            self.check_unused(source, *name)?;
            let inputs = self.inputs(source, inputs.as_ref())?.concat();
            let (preferred, label) = self.decorated(name.text, None);
            let symbol = self.builder.symbol(&preferred, label, &inputs, output);
            self.bind_symbol(name.text, symbol);
            self.declared.constructors.push((name.text.into(), symbol));
            rows.push(vec![symbol]);
        }
        self.bind_table(sort.text, rows);
        Ok(())
    }

    fn declare_operations(&mut self, source: &Source, number: &Type) -> Result<(), Diagnostic> {
        if let Some((name, ..)) = OPERATIONS.iter().find(|o| self.scope.functions.contains_key(o.0))
        {
            let error = Diagnostic::error(format!("`number` declares `{name}` a second time"));
            return Err(error.in_file(source.name()));
        }
        let number = self.resolve(source, number)?;
        for (name, operands, gives_number) in OPERATIONS {
            let mut parameters = self.scope.types["string"].clone();
            parameters.extend(std::iter::repeat_n(number.clone(), operands).flatten());
            let outputs = if gives_number { &number } else { &self.scope.types["bool"] }.concat();
            self.declare_function(name, parameters, &outputs);
        }
        self.scope.types.insert("number".into(), number);
        Ok(())
    }

    fn declare_function(&mut self, name: &str, parameters: Vec<Parameter>, outputs: &[TypeId]) {
        let inputs = parameters.concat();
        let symbols = outputs.iter().enumerate().map(|(index, &output)| {
            let component = (outputs.len() > 1).then_some(index + 1);
            let (preferred, label) = self.decorated(name, component);
            self.builder.symbol(&preferred, label, &inputs, output)
        });
        let symbols: Vec<_> = symbols.collect();
        self.declared.functions.push((name.into(), symbols.clone()));
        self.scope.functions.insert(name.into(), Rc::new(Function { symbols, parameters }));
    }

    /// The name for files, and the label: the paper's pred²_e is `pred2!base`, and zero′ is `zerox`.
    fn decorated(&self, name: &str, component: Option<usize>) -> (String, PreferredLabel) {
        // A template has no subscript of its own, so it may give one to a name, as in `left_2`.
        let (name, tag, subscript) = match (&self.tag, name.split_once('_')) {
            (Some(tag), _) => (name, format!("!{}", tag.name), &*tag.label),
            (None, Some((name, tag))) => (name, format!("!{tag}"), tag),
            (None, None) => (name, String::new(), ""),
        };
        let stem = numbered(&name.replace('\'', "x").replace('⊥', "bot"), component);
        let (name, subscript) = (name.into(), subscript.into());
        (stem + &tag, PreferredLabel::Notation { name, component, subscript })
    }

    fn check_unused(&self, source: &Source, name: Token) -> Result<(), Diagnostic> {
        let (functions, types) = (&self.scope.functions, &self.scope.types);
        if functions.contains_key(name.text) || types.contains_key(name.text) {
            let error = Diagnostic::error(format!("`{}` already has a meaning", name.text));
            return Err(error.at(source, name.span));
        }
        Ok(())
    }

    fn inputs(&mut self, source: &Source, ty: Option<&Type>) -> Result<Vec<Parameter>, Diagnostic> {
        ty.map_or(Ok(Vec::new()), |ty| self.resolve(source, ty))
    }

    fn resolve(&mut self, source: &Source, ty: &Type) -> Result<Vec<Parameter>, Diagnostic> {
        match ty {
            Type::Named(name) => self.scope.types.get(name.text).cloned().ok_or_else(|| {
                Diagnostic::error(format!("there is no type `{}`", name.text)).at(source, name.span)
            }),
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.resolve(source, part));
                Ok(parts.collect::<Result<Vec<_>, _>>()?.concat())
            }
            Type::Arrow(input, output) => {
                let (inputs, output) =
                    (self.resolve(source, input)?.concat(), self.single(source, output)?);
                Ok(vec![vec![self.builder.terms().types_mut().arrow(&inputs, output)]])
            }
            Type::Product(left, right) => {
                let (left, right) = (self.single(source, left)?, self.single(source, right)?);
                Ok(vec![vec![self.builder.terms().types_mut().product(left, right)]])
            }
        }
    }

    fn single(&mut self, source: &Source, ty: &Type) -> Result<TypeId, Diagnostic> {
        match self.resolve(source, ty)?.concat()[..] {
            [ty] => Ok(ty),
            _ => Err(Diagnostic::error("a tuple cannot follow `⇒` in a type, or stand beside `&`")
                .in_file(source.name())),
        }
    }
}

fn kinds(ty: &Type) -> Vec<Kind> {
    match ty {
        Type::Tuple(parts) => parts.iter().flat_map(kinds).collect(),
        Type::Named(name) if name.text == "π" => vec![Kind::Number],
        Type::Named(_) | Type::Arrow(..) | Type::Product(..) => vec![Kind::Other],
    }
}

/// What a template needs to bring in a machine, whose names must never be read as notation.
impl Module<'_> {
    pub(crate) fn terms(&mut self) -> &mut Terms {
        self.builder.terms()
    }

    /// A constructor of the named sorts, which the notation cannot see until it is bound.
    pub(crate) fn constructor(
        &mut self,
        name: &str,
        label: PreferredLabel,
        inputs: &[&str],
        output: &str,
    ) -> SymbolId {
        let sort = |name: &str| self.scope.types[name][0][0];
        let inputs: Vec<_> = inputs.iter().map(|name| sort(name)).collect();
        self.builder.symbol(name, label, &inputs, sort(output))
    }

    /// A sort with no constructor yet.
    pub(crate) fn sort(&mut self, name: &str) {
        let sort = self.builder.sort(name, PreferredLabel::plain(name, None));
        self.scope.types.insert(name.into(), vec![vec![sort]]);
    }

    /// The symbol that the notation calls by this name.
    pub(crate) fn symbol(&self, name: &str) -> SymbolId {
        self.scope.functions[name].symbols[0]
    }

    /// The constructors of the input letters, in the order of the alphabet.
    pub(crate) fn letters(&self) -> Vec<SymbolId> {
        self.scope.tables["I"].concat()
    }

    pub(crate) fn bind_symbol(&mut self, name: &str, symbol: SymbolId) {
        let function = Function::of(self.builder.terms(), symbol);
        self.scope.functions.insert(name.into(), function);
    }

    /// Gives `for … ∈ name` its rows.
    pub(crate) fn bind_table(&mut self, name: &str, rows: impl IntoIterator<Item = Vec<SymbolId>>) {
        self.scope.tables.insert(name.into(), rows.into_iter().collect());
    }
}
