//! Reading XTC, first-order and higher-order.

use crate::afs::{Extension, TypeId};
use crate::parsing::{Element, Xml};
use crate::support::deep;
use crate::system_formats::bounds::Nesting;
use crate::system_formats::syntax::{
    Declaration, Discipline, Name, NodeId, Role, RuleSyntax, Shape, Syntax,
};
use crate::{Diagnostic, Source};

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
    let mut syntax = Syntax::new(source, discipline);
    match (untyped, typed) {
        (Some(signature), None) => untyped_signature(&mut syntax, signature)?,
        (None, Some(signature)) => typed_signature(&mut syntax, signature)?,
        _ => return Err(system.malformed("either a <signature> or a <higherOrderSignature>")),
    }
    rules(&mut syntax, system.require("rules")?)?;
    if let Some(strategy) = strategy {
        syntax.strategy(&strategy.only_text()?, strategy.span())?;
    }
    Ok(syntax)
}

fn untyped_signature(syntax: &mut Syntax, signature: Element) -> Result<(), Diagnostic> {
    for symbol in signature.all("funcsym")? {
        let [.., theory, map] = symbol.fields(["name", "arity", "theory", "replacementmap"])?;
        let (name, arity) = (symbol.require("name")?, symbol.require("arity")?);
        let arity = arity.only_text()?.parse().map_err(|_| arity.malformed("a number"))?;
        let (name, span) = (read_name(syntax, name)?, name.span());
        syntax.declare_untyped(name, span, arity)?;
        for (extension, field) in [(Extension::Theory, theory), (Extension::ReplacementMap, map)] {
            field.inspect(|field| syntax.extend(extension, field.span()));
        }
    }
    Ok(())
}

fn typed_signature(syntax: &mut Syntax, signature: Element) -> Result<(), Diagnostic> {
    let [variables, _] = signature.fields(["variableTypeInfo", "functionSymbolTypeInfo"])?;
    for symbol in signature.require("functionSymbolTypeInfo")?.all("funcDeclaration")? {
        let [name, types] = symbol.exactly("a <name> and a <typeDeclaration>")?;
        let types = types.is("typeDeclaration")?.only_children()?;
        let (&output, inputs) = types.split_last().ok_or_else(|| symbol.malformed("a <type>"))?;
        let declaration = read_declaration(syntax, name.is("name")?, inputs, output)?;
        syntax.symbols.push(declaration);
    }
    for variable in variables.map_or(Ok(Vec::new()), |list| list.all("varDeclaration"))? {
        let [name, ty] = variable.exactly("a <var> and a <type>")?;
        let declaration = read_declaration(syntax, name.is("var")?, &[], ty)?;
        syntax.variables.push(declaration);
    }
    Ok(())
}

fn read_declaration(
    syntax: &mut Syntax,
    name: Element,
    inputs: &[Element],
    output: Element,
) -> Result<Declaration, Diagnostic> {
    let inputs = inputs.iter().map(|&ty| read_type(syntax, ty, 0)).collect::<Result<_, _>>()?;
    let output = read_type(syntax, output, 0)?;
    Ok(Declaration { name: read_name(syntax, name)?, span: name.span(), inputs, output })
}

fn read_type(syntax: &mut Syntax, element: Element, depth: usize) -> Result<TypeId, Diagnostic> {
    Nesting::TYPES.check(depth, &syntax.source, element.span())?;
    let [ty] = element.is("type")?.exactly("a <basic> or an <arrow>")?;
    if ty.tag() == "basic" {
        return Ok(syntax.terms.types_mut().sort(&ty.only_text()?));
    }
    let [input, output] = ty.is("arrow")?.exactly("two types")?;
    let input = deep(|| read_type(syntax, input, depth + 1))?;
    let output = deep(|| read_type(syntax, output, depth + 1))?;
    Ok(syntax.terms.types_mut().arrow(&[input], output))
}

fn rules(syntax: &mut Syntax, rules: Element) -> Result<(), Diagnostic> {
    for child in rules.only_children()? {
        if child.tag() == "relrules" {
            syntax.relative_rule(child.span());
            child.all("rule")?.into_iter().try_for_each(|rule| read_rule(syntax, rule))?;
        } else {
            read_rule(syntax, child.is("rule")?)?;
        }
    }
    Ok(())
}

fn read_rule(syntax: &mut Syntax, rule: Element) -> Result<(), Diagnostic> {
    let [.., list] = rule.fields(["lhs", "rhs", "conditions"])?;
    let [left, right] = sides(syntax, rule)?;
    let mut conditions = Vec::new();
    for condition in list.map_or(Ok(Vec::new()), |list| list.all("condition"))? {
        condition.fields(["lhs", "rhs"])?;
        conditions.extend(sides(syntax, condition)?);
        syntax.extend(Extension::Conditions, condition.span());
    }
    syntax.rules.push(RuleSyntax { left, right, span: rule.span(), conditions });
    Ok(())
}

fn sides(syntax: &mut Syntax, parent: Element) -> Result<[NodeId; 2], Diagnostic> {
    let (left, right) = (parent.require("lhs")?, parent.require("rhs")?);
    Ok([wrapped_term(syntax, left, 0)?, wrapped_term(syntax, right, 0)?])
}

fn wrapped_term(syntax: &mut Syntax, wrapper: Element, depth: usize) -> Result<NodeId, Diagnostic> {
    let [term] = wrapper.exactly("one term")?;
    read_term(syntax, term, depth)
}

fn read_term(syntax: &mut Syntax, term: Element, depth: usize) -> Result<NodeId, Diagnostic> {
    Nesting::TERMS.check(depth, &syntax.source, term.span())?;
    let is_typed = syntax.discipline == Discipline::Declared;
    deep(|| match term.tag() {
        "var" => {
            let name = read_name(syntax, term)?;
            Ok(syntax.tree.call(name, Role::Variable, &[], term.span()))
        }
        "funapp" => read_call(syntax, term, depth),
        "application" if is_typed => {
            let [function, argument] = term.exactly("two terms")?;
            let (function, argument) =
                (read_term(syntax, function, depth + 1)?, read_term(syntax, argument, depth + 1)?);
            let span = syntax.tree.node(function).span;
            Ok(syntax.tree.apply(function, argument, span))
        }
        "lambda" if is_typed => {
            let [name, ty, body] = term.exactly("a <var>, a <type> and a term")?;
            let shape =
                Shape::Abstraction(read_name(syntax, name.is("var")?)?, read_type(syntax, ty, 0)?);
            let body = read_term(syntax, body, depth + 1)?;
            Ok(syntax.tree.add(shape, &[body], term.span()))
        }
        _ if is_typed => Err(term.misplaced("<var>, <funapp>, <application> or <lambda>")),
        _ => Err(term.misplaced("<var> or <funapp>, as the signature is first-order")),
    })
}

/// Its place is that of its name, since an excerpt shows one line.
fn read_call(syntax: &mut Syntax, call: Element, depth: usize) -> Result<NodeId, Diagnostic> {
    let children = call.only_children()?;
    let (&head, arguments) = children.split_first().ok_or_else(|| call.malformed("a <name>"))?;
    let name = read_name(syntax, head.is("name")?)?;
    let arguments = arguments.iter().map(|arg| wrapped_term(syntax, arg.is("arg")?, depth + 1));
    let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
    Ok(syntax.tree.call(name, Role::Symbol, &arguments, head.span()))
}

fn read_name(syntax: &mut Syntax, element: Element) -> Result<Name, Diagnostic> {
    Ok(syntax.tree.name(&element.only_text()?))
}
