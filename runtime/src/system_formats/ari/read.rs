//! Reading ARI: one `format` item, then sorts, symbols and rules.

use super::expression::{Expression, entries, expressions};
use super::{Typing, is_name_character};
use crate::afs::{Extension, TypeId, is_foreign_letter};
use crate::parsing::expected;
use crate::support::{Map, Set, deep};
use crate::system_formats::bounds::Nesting;
use crate::system_formats::syntax::{
    Declaration, Discipline, Name, NodeId, Role, RuleSyntax, Shape, Syntax,
};
use crate::{Diagnostic, Source, Span};

const FORMATS: &str = "a file starts with `(format TRS)`, `(format MSTRS)` or `(format \
                       higher-order)`; CTRS, ETRS and CSTRS can be checked, but not run";
const TERM: &str = "a term is `c` or `(f s t)`";

struct Reader {
    syntax: Syntax,
    typing: Typing,
    sorts: Map<Name, TypeId>,
}

pub(in crate::system_formats) fn parse(source: &Source) -> Result<Syntax, Diagnostic> {
    let entries = entries(source)?;
    let items = expressions(&entries);
    let typing = typing(source, items.first().copied())?;
    let curried = typing == Typing::SimpleTypes;
    let discipline = if curried { Discipline::Curried } else { Discipline::FirstOrder };
    let syntax = Syntax::new(source, discipline);
    let mut reader = Reader { syntax, typing, sorts: Map::default() };
    items[1..].iter().try_for_each(|&item| reader.item(item))?;
    if let Some(span) = meta_application(&reader.syntax) {
        let title = "a meta-application is read as an application, which changes the meaning";
        let hint = "in ARI it matches any term over these variables; here, only an application";
        reader.syntax.notes.push(Diagnostic::warning(title).at(source, span).with_hint(hint));
    }
    Ok(reader.syntax)
}

/// The first place where a left side applies a free variable to bound variables.
fn meta_application(syntax: &Syntax) -> Option<Span> {
    let symbols: Set<_> = syntax.symbols.iter().map(|symbol| symbol.name).collect();
    let mut bound = Vec::new();
    // Each node comes with the number of binders around it.
    let mut pending: Vec<_> = syntax.rules.iter().rev().map(|rule| (rule.left, 0)).collect();
    while let Some((node, binders)) = pending.pop() {
        let node = syntax.tree.node(node);
        bound.truncate(binders);
        let is_bound = |&child: &NodeId| matches!(syntax.tree.node(child).shape, Shape::Call { name, .. } if bound.contains(&name));
        match node.shape {
            Shape::Abstraction(name, _) => bound.push(name),
            Shape::Call { name, enclosed: 1.., .. }
                if !symbols.contains(&name)
                    && !bound.contains(&name)
                    && node.children.iter().all(is_bound) =>
            {
                return Some(node.span);
            }
            _ => {}
        }
        pending.extend(node.children.iter().rev().map(|&child| (child, bound.len())));
    }
    None
}

fn typing(source: &Source, first: Option<Expression>) -> Result<Typing, Diagnostic> {
    let items = first.map(Expression::items).unwrap_or_default();
    let words: Vec<_> = items.into_iter().map(Expression::spelling).collect();
    let title = match words[..] {
        ["format", "TRS" | "ETRS" | "CSTRS" | "CTRS" | "CSCTRS"]
        | ["format", "CTRS" | "CSCTRS", "oriented" | "join" | "semi-equational"] => {
            return Ok(Typing::Arities);
        }
        ["format", "MSTRS"] => return Ok(Typing::Sorts),
        ["format", "higher-order"] => return Ok(Typing::SimpleTypes),
        ["format", ref name @ ..] => {
            format!("the format `{:.60}` is not supported", name.join(" "))
        }
        ["meta-info", ..] => "`meta-info` is from a draft of ARI that is not supported".into(),
        _ => "the file does not start with a `format` item".into(),
    };
    let span = first.map(Expression::span).unwrap_or_default();
    Err(Diagnostic::error(title).at(source, span).with_hint(FORMATS))
}

impl Reader {
    fn item(&mut self, item: Expression) -> Result<(), Diagnostic> {
        let items = item.items();
        let keyword = items.first().map_or("", |keyword| keyword.spelling());
        match (keyword, items.get(1..).unwrap_or_default()) {
            ("sort", &[name]) if self.typing != Typing::Arities => self.sort(name),
            ("fun", &[name, ty, ref attributes @ ..]) => {
                self.symbol(name, ty)?;
                self.attributes(attributes)
            }
            ("rule", &[left, right, ref rest @ ..]) => self.rule(item, left, right, rest),
            ("sort", &[_]) => Err(self.expected(
                "`fun` or `rule`",
                item,
                "only MSTRS and higher-order have sorts",
            )),
            _ => {
                let hint = "the items are `(sort name)`, `(fun name type)` and `(rule left right)`";
                Err(self.expected("a declaration or a rule", item, hint))
            }
        }
    }

    fn sort(&mut self, expression: Expression) -> Result<(), Diagnostic> {
        let name = self.name(expression)?;
        let sort = self.syntax.terms.types_mut().sort(self.syntax.tree.text(name));
        self.sorts.insert(name, sort);
        Ok(())
    }

    fn symbol(&mut self, name: Expression, ty: Expression) -> Result<(), Diagnostic> {
        let (name, span) = (self.name(name)?, name.span());
        let (inputs, output) = match self.typing {
            Typing::Arities => {
                return self.syntax.declare_untyped(name, span, self.syntax.arity(ty.span())?);
            }
            Typing::SimpleTypes => (Vec::new(), self.ty(ty, 0)?),
            Typing::Sorts => {
                let curried = self.ty(ty, 0)?;
                if self.syntax.terms.types().order(curried) > 1 {
                    let hint = "a function as an argument needs `(format higher-order)`";
                    return Err(self.expected("sorts", ty, hint));
                }
                self.syntax.terms.types().uncurry(curried)
            }
        };
        self.syntax.symbols.push(Declaration { name, span, inputs, output });
        Ok(())
    }

    fn rule(
        &mut self,
        rule: Expression,
        left: Expression,
        right: Expression,
        rest: &[Expression],
    ) -> Result<(), Diagnostic> {
        let (left, right) = (self.term(left, 0)?, self.term(right, 0)?);
        let (lists, attributes) = rest.split_at(rest.iter().take_while(|e| e.is_list()).count());
        let mut conditions = Vec::new();
        for &condition in lists {
            match condition.items()[..] {
                [relation, first, second] if relation.spelling() == "=" => {
                    conditions.extend([self.term(first, 0)?, self.term(second, 0)?]);
                    self.syntax.extend(Extension::Conditions, condition.span());
                }
                _ => return Err(self.expected("`)`", condition, "a rule has two sides")),
            }
        }
        self.syntax.rules.push(RuleSyntax { left, right, span: rule.span(), conditions });
        self.attributes(attributes)
    }

    fn attributes(&mut self, items: &[Expression]) -> Result<(), Diagnostic> {
        const KNOWN: &str = "the known attributes are `:cost`, `:theory` and `:replacement-map`";
        for attribute in items.chunks(2) {
            let (key, span) = (attribute[0], attribute[0].span());
            match (key.spelling(), attribute.get(1)) {
                (":theory", Some(_)) => self.syntax.extend(Extension::Theory, span),
                (":replacement-map", Some(_)) => {
                    self.syntax.extend(Extension::ReplacementMap, span)
                }
                (":cost", Some(cost)) if cost.spelling().parse::<u64>().is_ok() => {
                    self.syntax.relative_rule(span);
                }
                (name, Some(_)) if name.starts_with(':') && name != ":cost" => {
                    let title = format!("the attribute `{name}` is not supported");
                    return Err(self.syntax.error(title, span, KNOWN));
                }
                _ => return Err(self.expected("`)`, or an attribute and its value", key, KNOWN)),
            }
        }
        Ok(())
    }

    fn ty(&mut self, expression: Expression, depth: usize) -> Result<TypeId, Diagnostic> {
        Nesting::TYPES.check(depth, &self.syntax.source, expression.span())?;
        if !expression.is_list() {
            let name = self.name(expression)?;
            return self.sorts.get(&name).copied().ok_or_else(|| {
                let hint = "declare each sort before its use, as in `(sort Nat)`";
                self.expected("a declared sort", expression, hint)
            });
        }
        match expression.items()[..] {
            [arrow, ref inputs @ .., output] if arrow.spelling() == "->" => {
                let output = deep(|| self.ty(output, depth + inputs.len().max(1)))?;
                let inputs = inputs.iter().map(|&input| deep(|| self.ty(input, depth + 1)));
                let inputs = inputs.collect::<Result<Vec<_>, _>>()?;
                Ok(self.syntax.terms.types_mut().arrow(&inputs, output))
            }
            _ => Err(self.expected("a type", expression, "a type is a sort or `(-> A B C)`")),
        }
    }

    fn term(&mut self, expression: Expression, depth: usize) -> Result<NodeId, Diagnostic> {
        Nesting::TERMS.check(depth, &self.syntax.source, expression.span())?;
        let items = expression.items();
        let (head, arguments) = match items[..] {
            [] if !expression.is_list() => (expression, &[][..]),
            [] | [_] => return Err(self.expected("a term", expression, TERM)),
            [head, ..] if head.spelling() == "lambda" && self.typing == Typing::SimpleTypes => {
                return self.abstraction(expression, depth);
            }
            [head, ref arguments @ ..] => (head, arguments),
        };
        let name = self.name(head)?;
        let arguments = arguments.iter().map(|&argument| deep(|| self.term(argument, depth + 1)));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        Ok(self.syntax.tree.call(name, Role::Either, &arguments, expression.span()))
    }

    fn abstraction(&mut self, whole: Expression, depth: usize) -> Result<NodeId, Diagnostic> {
        const SHAPE: &str = "an abstraction is written `(lambda ((x A) (y B)) body)`";
        let (binders, body) = match whole.items()[..] {
            [_, binders, body] if !binders.items().is_empty() => (binders.items(), body),
            _ => return Err(self.expected("binders and a body", whole, SHAPE)),
        };
        let body = deep(|| self.term(body, depth + 1))?;
        binders.into_iter().try_rfold(body, |body, binder| {
            let [name, ty] = binder.items()[..] else {
                return Err(self.expected("a name with its type", binder, SHAPE));
            };
            let shape = Shape::Abstraction(self.name(name)?, self.ty(ty, 0)?);
            Ok(self.syntax.tree.add(shape, &[body], whole.span()))
        })
    }

    /// Beyond the standard, a bare name may start with a digit, and have `'` or any script.
    fn name(&mut self, expression: Expression) -> Result<Name, Diagnostic> {
        let spelling = expression.spelling();
        let is_allowed = |c: char| is_name_character(c) || c == '\'' || is_foreign_letter(c);
        match spelling.strip_prefix('|').and_then(|rest| rest.strip_suffix('|')) {
            Some(name) => Ok(self.syntax.tree.name(name)),
            None if spelling.chars().all(is_allowed) => Ok(self.syntax.tree.name(spelling)),
            None if expression.is_list() => Err(self.expected("a name", expression, TERM)),
            None => {
                let hint =
                    "arguments have no commas, and an unusual name goes between bars: `|::|`";
                Err(self.expected("a name", expression, hint))
            }
        }
    }

    fn expected(&self, wanted: &str, found: Expression, hint: &str) -> Diagnostic {
        expected(wanted, &self.syntax.source, found.span(), hint)
    }
}
