//! Reading XTC, first-order and higher-order.

use crate::afs::{Extension, TypeId};
use crate::parsing::{Element, Xml};
use crate::support::deep;
use crate::system_formats::bounds::Nesting;
use crate::system_formats::syntax::{
    Declaration, Discipline, Name, NodeId, Role, RuleSyntax, Shape, Syntax,
};
use crate::{Diagnostic, Source};

struct Reader {
    syntax: Syntax,
}

pub(in crate::system_formats) fn parse(source: &Source) -> Result<Syntax, Diagnostic> {
    let xml = Xml::parse(source, u32::MAX)?;
    let problem = xml.root().is("problem")?;
    let [_, strategy, ..] =
        problem.fields(["trs", "strategy", "startterm", "status", "metainformation"])?;
    let system = problem.require("trs")?;
    let [_, untyped, typed, ..] = system.fields([
        "rules",
        "signature",
        "higherOrderSignature",
        "comment",
        "conditiontype",
    ])?;

    let discipline = if typed.is_some() { Discipline::Declared } else { Discipline::FirstOrder };
    let mut reader = Reader { syntax: Syntax::new(source, discipline) };
    match (untyped, typed) {
        (Some(signature), None) => reader.untyped_signature(signature)?,
        (None, Some(signature)) => reader.typed_signature(signature)?,
        _ => return Err(system.malformed("either a <signature> or a <higherOrderSignature>")),
    }
    reader.rules(system.require("rules")?)?;
    if let Some(strategy) = strategy {
        reader.syntax.strategy(&strategy.only_text()?, strategy.span())?;
    }
    Ok(reader.syntax)
}

impl Reader {
    fn untyped_signature(&mut self, signature: Element) -> Result<(), Diagnostic> {
        for symbol in signature.all("funcsym")? {
            let [.., theory, map] = symbol.fields(["name", "arity", "theory", "replacementmap"])?;
            let (name, arity) = (symbol.require("name")?, symbol.require("arity")?);
            let arity = arity.only_text()?.parse().map_err(|_| arity.malformed("a number"))?;
            let (name, span) = (self.name(name)?, name.span());
            self.syntax.declare_untyped(name, span, arity)?;
            for (extension, field) in
                [(Extension::Theory, theory), (Extension::ReplacementMap, map)]
            {
                field.inspect(|field| self.syntax.extend(extension, field.span()));
            }
        }
        Ok(())
    }

    fn typed_signature(&mut self, signature: Element) -> Result<(), Diagnostic> {
        let [variables, _] = signature.fields(["variableTypeInfo", "functionSymbolTypeInfo"])?;
        for symbol in signature.require("functionSymbolTypeInfo")?.all("funcDeclaration")? {
            let [name, types] = symbol.exactly("a <name> and a <typeDeclaration>")?;
            let types = types.is("typeDeclaration")?.only_children()?;
            let (&output, inputs) =
                types.split_last().ok_or_else(|| symbol.malformed("a <type>"))?;
            let declaration = self.declaration(name.is("name")?, inputs, output)?;
            self.syntax.symbols.push(declaration);
        }
        for variable in variables.map_or(Ok(Vec::new()), |list| list.all("varDeclaration"))? {
            let [name, ty] = variable.exactly("a <var> and a <type>")?;
            let declaration = self.declaration(name.is("var")?, &[], ty)?;
            self.syntax.variables.push(declaration);
        }
        Ok(())
    }

    fn declaration(
        &mut self,
        name: Element,
        inputs: &[Element],
        output: Element,
    ) -> Result<Declaration, Diagnostic> {
        let inputs = inputs.iter().map(|&ty| self.ty(ty, 0)).collect::<Result<_, _>>()?;
        let output = self.ty(output, 0)?;
        Ok(Declaration { name: self.name(name)?, span: name.span(), inputs, output })
    }

    fn ty(&mut self, element: Element, depth: usize) -> Result<TypeId, Diagnostic> {
        Nesting::Types.check(depth, &self.syntax.source, element.span())?;
        let [ty] = element.is("type")?.exactly("a <basic> or an <arrow>")?;
        if ty.tag() == "basic" {
            return Ok(self.syntax.terms.types_mut().sort(&ty.only_text()?));
        }
        let [input, output] = ty.is("arrow")?.exactly("two types")?;
        let input = deep(|| self.ty(input, depth + 1))?;
        let output = deep(|| self.ty(output, depth + 1))?;
        Ok(self.syntax.terms.types_mut().arrow(&[input], output))
    }

    fn rules(&mut self, rules: Element) -> Result<(), Diagnostic> {
        for child in rules.only_children()? {
            if child.tag() == "relrules" {
                self.syntax.relative_rule(child.span());
                child.all("rule")?.into_iter().try_for_each(|rule| self.rule(rule))?;
            } else {
                self.rule(child.is("rule")?)?;
            }
        }
        Ok(())
    }

    fn rule(&mut self, rule: Element) -> Result<(), Diagnostic> {
        let [.., list] = rule.fields(["lhs", "rhs", "conditions"])?;
        let [left, right] = self.sides(rule)?;
        let mut conditions = Vec::new();
        for condition in list.map_or(Ok(Vec::new()), |list| list.all("condition"))? {
            condition.fields(["lhs", "rhs"])?;
            conditions.extend(self.sides(condition)?);
            self.syntax.extend(Extension::Conditions, condition.span());
        }
        self.syntax.rules.push(RuleSyntax { left, right, span: rule.span(), conditions });
        Ok(())
    }

    fn sides(&mut self, parent: Element) -> Result<[NodeId; 2], Diagnostic> {
        let (left, right) = (parent.require("lhs")?, parent.require("rhs")?);
        Ok([self.wrapped_term(left, 0)?, self.wrapped_term(right, 0)?])
    }

    fn wrapped_term(&mut self, wrapper: Element, depth: usize) -> Result<NodeId, Diagnostic> {
        let [term] = wrapper.exactly("one term")?;
        self.term(term, depth)
    }

    fn term(&mut self, term: Element, depth: usize) -> Result<NodeId, Diagnostic> {
        Nesting::Terms.check(depth, &self.syntax.source, term.span())?;
        let is_typed = self.syntax.discipline == Discipline::Declared;
        deep(|| match term.tag() {
            "var" => {
                let name = self.name(term)?;
                Ok(self.syntax.tree.call(name, Role::Variable, &[], term.span()))
            }
            "funapp" => self.call(term, depth),
            "application" if is_typed => {
                let [function, argument] = term.exactly("two terms")?;
                let (function, argument) =
                    (self.term(function, depth + 1)?, self.term(argument, depth + 1)?);
                let span = self.syntax.tree.node(function).span;
                Ok(self.syntax.tree.apply(function, argument, span))
            }
            "lambda" if is_typed => {
                let [name, ty, body] = term.exactly("a <var>, a <type> and a term")?;
                let shape = Shape::Abstraction(self.name(name.is("var")?)?, self.ty(ty, 0)?);
                let body = self.term(body, depth + 1)?;
                Ok(self.syntax.tree.add(shape, &[body], term.span()))
            }
            _ if is_typed => Err(term.misplaced("<var>, <funapp>, <application> or <lambda>")),
            _ => Err(term.misplaced("<var> or <funapp>, as the signature is first-order")),
        })
    }

    /// Its place is that of its name, since an excerpt shows one line.
    fn call(&mut self, call: Element, depth: usize) -> Result<NodeId, Diagnostic> {
        let children = call.only_children()?;
        let (&head, arguments) =
            children.split_first().ok_or_else(|| call.malformed("a <name>"))?;
        let name = self.name(head.is("name")?)?;
        let arguments = arguments.iter().map(|arg| self.wrapped_term(arg.is("arg")?, depth + 1));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        Ok(self.syntax.tree.call(name, Role::Symbol, &arguments, head.span()))
    }

    fn name(&mut self, element: Element) -> Result<Name, Diagnostic> {
        Ok(self.syntax.tree.name(&element.only_text()?))
    }
}
