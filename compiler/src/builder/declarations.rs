//! Giving names their meaning: sorts, constructors, defined symbols and tables.

use std::rc::Rc;

use consfree_runtime::Span;
use consfree_runtime::afs::{self, SymbolId, Terms, TypeId, Types};
use consfree_runtime::run::{Kind, Operation};
use consfree_runtime::support::listed;
use itertools::Itertools;

use super::parser::{HINT, Parsed, Parser};
use super::scope::{Function, OPERATIONS, Parameter};
use super::{Module, Part, PreferredLabel, numbered};

/// A type as it is written: `σ × τ` is so many separate arguments, and `π` is a number.
type Type = Vec<(Parameter, Kind)>;

fn components(ty: Type) -> Vec<TypeId> {
    ty.into_iter().flat_map(|(parameter, _)| parameter).collect()
}

/// The most sorts that a type may mention. Without a limit, each `type` could double them.
const MAX_SORTS: usize = 4096;

/// How many sorts these types mention, each as often as it occurs.
pub(super) fn sorts(types: &Types, of: &[TypeId]) -> usize {
    let (mut pending, mut count) = (of.to_vec(), 0);
    while let Some(ty) = pending.pop() {
        match *types.get(ty) {
            afs::Type::Arrow(left, right) | afs::Type::Product(left, right) => {
                pending.extend([left, right]);
            }
            _ => count += 1,
        }
    }
    count
}

impl<'a> Parser<'a, '_, '_> {
    /// `data sort = c | c(σ × τ)`.
    pub(super) fn declare_data(&mut self) -> Parsed<()> {
        let sort = self.unused_name()?;
        self.tokens.expect("=", HINT)?;
        let output = self.module.sort(sort);
        let rows = self.separated("|", |parser| {
            let name = parser.unused_name()?;
            let inputs = components(parser.enclosed("(", ")", Self::ty)?.unwrap_or_default());
            let (preferred, label) = parser.module.decorated(name, None);
            let symbol = parser.module.builder.symbol(&preferred, label, &inputs, output);
            parser.module.bind_symbol(name, symbol);
            parser.module.declared.constructors.push((name.into(), symbol));
            Ok(vec![symbol])
        })?;
        self.module.bind_table(sort, rows);
        Ok(())
    }

    /// `type name = σ`.
    pub(super) fn declare_alias(&mut self) -> Parsed<()> {
        let name = self.unused_name()?;
        let parameters = self.definition()?;
        self.module.scope.types.insert(name.into(), parameters);
        Ok(())
    }

    /// `number = σ × τ`.
    pub(super) fn declare_operations(&mut self, keyword: Span) -> Parsed<()> {
        let number = self.definition()?;
        let span = self.tokens.since(keyword);
        for (name, operands, gives_number) in OPERATIONS {
            let scope = &self.module.scope;
            if scope.functions.contains_key(name) {
                let cause = format!("`number` declares `{name}` a second time");
                return Err(self.error(span, cause, "`number` alone declares the six operations"));
            }
            let mut parameters = scope.types["string"].clone();
            parameters.extend(std::iter::repeat_n(number.clone(), operands).flatten());
            let outputs = if gives_number { &number } else { &scope.types["bool"] }.concat();
            self.module.add_function(name, parameters, &outputs);
            self.note_place(span);
        }
        self.module.scope.types.insert("number".into(), number);
        Ok(())
    }

    /// `f : [σ × τ] ⇒ ι`.
    pub(super) fn declare_function(&mut self) -> Parsed<()> {
        let span = self.tokens.ahead.span;
        let name = self.unused_name()?;
        self.tokens.expect(":", HINT)?;
        let inputs = self.enclosed("[", "]", Self::ty)?;
        if inputs.is_some() {
            self.tokens.expect("⇒", HINT)?;
        }
        let (parameters, kinds) = inputs.into_iter().flatten().unzip();
        let output = self.ty()?;
        let result = if let [(_, kind)] = output[..] { kind } else { Kind::Other };
        self.module.add_function(name, parameters, &components(output));
        self.note_place(span);
        if self.module.builder.sections[self.module.section].part == Part::Template {
            let symbols = self.module.declared.get(name).to_vec();
            self.module.builder.operations.push(Operation { symbols, parameters: kinds, result });
        }
        Ok(())
    }

    /// Where the latest function was declared.
    fn note_place(&mut self, span: Span) {
        self.module.places.push((self.tokens.source.clone(), span));
    }

    fn unused_name(&mut self) -> Parsed<&'a str> {
        let (name, scope) = (self.name()?, &self.module.scope);
        if scope.functions.contains_key(name.text) || scope.types.contains_key(name.text) {
            let cause = format!("`{}` already has a meaning", name.text);
            let hint = "choose another name; the operations need no declaration but `number`";
            return Err(self.error(name.span, cause, hint));
        }
        Ok(name.text)
    }

    /// `= σ × τ`.
    fn definition(&mut self) -> Parsed<Vec<Parameter>> {
        self.tokens.expect("=", HINT)?;
        Ok(self.ty()?.into_iter().map(|(parameter, _)| parameter).collect())
    }

    /// `σ ⇒ τ` is curried if σ is a tuple.
    fn ty(&mut self) -> Parsed<Type> {
        let start = self.tokens.ahead.span;
        let mut input = Vec::new();
        loop {
            input.extend(self.nested(Self::type_atom)?);
            self.check_size(&input, start)?;
            if !self.tokens.eat("×") {
                break;
            }
        }
        if !self.tokens.eat("⇒") {
            return Ok(input);
        }
        let output = self.single()?;
        let arrow = self.module.terms().types_mut().arrow(&components(input), output);
        Ok(vec![(vec![arrow], Kind::Other)])
    }

    fn type_atom(&mut self) -> Parsed<Type> {
        if let Some(ty) = self.enclosed("(", ")", Self::product)? {
            return Ok(ty);
        }
        let name = self.name()?;
        let parameters = self.module.scope.types.get(name.text).ok_or_else(|| {
            let known = listed(self.module.scope.types.keys().sorted().map(|it| format!("`{it}`")));
            let hint = format!("so far there are {}", known.unwrap_or_default());
            self.error(name.span, format!("there is no type `{}`", name.text), &hint)
        })?;
        let kind = if name.text == "π" { Kind::Number } else { Kind::Other };
        Ok(parameters.iter().map(|parameter| (parameter.clone(), kind)).collect())
    }

    /// `σ & τ` is one term of a product type.
    fn product(&mut self) -> Parsed<Type> {
        let start = self.tokens.ahead.span;
        let left = self.ty()?;
        let span = self.tokens.since(start);
        if !self.tokens.eat("&") {
            return Ok(left);
        }
        let (left, right) = (self.only(left, span)?, self.single()?);
        Ok(vec![(vec![self.module.terms().types_mut().product(left, right)], Kind::Other)])
    }

    /// Reads a type that is no tuple.
    fn single(&mut self) -> Parsed<TypeId> {
        let start = self.tokens.ahead.span;
        let ty = self.nested(Self::ty)?;
        self.only(ty, self.tokens.since(start))
    }

    fn only(&self, ty: Type, span: Span) -> Parsed<TypeId> {
        components(ty).into_iter().exactly_one().map_err(|_| {
            let cause = "a tuple cannot follow `⇒` in a type, or stand beside `&`";
            self.error(span, cause, "a number of an inner module may be a tuple, too")
        })
    }

    fn check_size(&mut self, ty: &Type, start: Span) -> Parsed<()> {
        if sorts(self.module.terms().types(), &components(ty.clone())) <= MAX_SORTS {
            return Ok(());
        }
        let cause = format!("this type mentions over {MAX_SORTS} sorts");
        Err(self.error(self.tokens.since(start), cause, "a function holds more than a long tuple"))
    }
}

impl Module<'_> {
    fn add_function(&mut self, name: &str, parameters: Vec<Parameter>, outputs: &[TypeId]) {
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
    pub(crate) fn sort(&mut self, name: &str) -> TypeId {
        let (preferred, label) = self.decorated(name, None);
        let given = self.builder.name(&preferred, label);
        let sort = self.terms().types_mut().sort(&given);
        self.scope.types.insert(name.into(), vec![vec![sort]]);
        sort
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
