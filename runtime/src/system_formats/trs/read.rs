//! Reading `.trs`, with either dialect of `SIG`.

use super::lexicon::sections;
use crate::afs::Extension;
use crate::parsing::{Token, Tokens};
use crate::support::{Map, Set, deep};
use crate::system_formats::bounds::Nesting;
use crate::system_formats::syntax::{
    Declaration, Discipline, Name, NodeId, Role, RuleSyntax, Syntax,
};
use crate::{Diagnostic, Source, Span};

const RULE: &str = "a rule is written `f(x, c) -> g(x)`, with nothing between two rules";
const SIGNATURE: &str = "a symbol is declared as `(f 2)` or `(f A B -> C)`";

#[derive(Default)]
struct Reader {
    syntax: Syntax,
    symbols: Set<Name>,
    /// The names under `VAR`, each with the place where it is first listed.
    variables: Map<Name, Span>,
    /// Where the first `VAR` section starts.
    first_variables: Option<usize>,
    has_signature: bool,
    has_sorts: bool,
}

pub(in crate::system_formats) fn parse(source: &Source) -> Result<Syntax, Diagnostic> {
    let syntax = Syntax::new(source, Discipline::FirstOrder);
    let mut reader = Reader { syntax, ..Reader::default() };
    let sections = sections(source)?;
    if let Some(section) = sections.iter().find(|section| section.is_at("FUN")) {
        let title = "the higher-order HRS format, which `FUN` marks, is not supported";
        let hint = "higher-order systems are read as afs, ari or xtc";
        return Err(reader.syntax.error(title, section.ahead.span, hint));
    }
    let (rules, others): (Vec<_>, Vec<_>) =
        sections.into_iter().partition(|section| section.is_at("RULES"));
    others.into_iter().try_for_each(|section| reader.section(section))?;
    if rules.is_empty() {
        let hint = "the rules stand in `(RULES …)`, in capitals";
        return Err(reader.syntax.error("the file has no `RULES` section", Span::default(), hint));
    }
    for mut section in rules {
        section.advance();
        while !section.is_done() {
            reader.rule(&mut section)?;
        }
    }
    Ok(reader.syntax)
}

impl Reader {
    fn section(&mut self, mut tokens: Tokens) -> Result<(), Diagnostic> {
        let Token { text: keyword, span } =
            tokens.expect_name("a section starts with a keyword such as `RULES`")?;
        match keyword {
            "VAR" => return self.variable_list(tokens),
            "SIG" => {
                self.has_signature = true;
                while !tokens.is_done() {
                    self.symbol(&mut tokens)?;
                }
            }
            "STRATEGY" if tokens.is_at("CONTEXTSENSITIVE") => {
                self.syntax.extend(Extension::ReplacementMap, tokens.ahead.span);
            }
            "STRATEGY" => self.syntax.strategy(tokens.ahead.text, tokens.ahead.span)?,
            "THEORY" | "EQUATIONS" if tokens.is_done() => {}
            "THEORY" | "EQUATIONS" => self.syntax.extend(Extension::Theory, span),
            "REPLACEMENT-MAP" => self.syntax.extend(Extension::ReplacementMap, span),
            "COMMENT" | "STARTTERM" | "CONDITIONTYPE" => {}
            _ => {
                let title = format!("the unknown section `{keyword:.40}` is skipped");
                self.syntax.notes.push(Diagnostic::warning(title).at(&self.syntax.source, span));
            }
        }
        Ok(())
    }

    fn variable_list(&mut self, mut tokens: Tokens) -> Result<(), Diagnostic> {
        self.first_variables.get_or_insert(tokens.ahead.span.start);
        while !tokens.is_done() {
            let Token { text: name, span } =
                tokens.expect_name("variables are listed as in `(VAR x y z)`")?;
            self.variables.entry(self.syntax.tree.name(name)).or_insert(span);
        }
        Ok(())
    }

    fn symbol(&mut self, tokens: &mut Tokens) -> Result<(), Diagnostic> {
        tokens.expect("(", SIGNATURE)?;
        let Token { text: name, span } = tokens.expect_name(SIGNATURE)?;
        let name = self.syntax.tree.name(name);
        let words: Vec<_> = std::iter::from_fn(|| tokens.eat_name()).collect();
        let is_first = self.symbols.is_empty();
        self.symbols.insert(name);
        let has_sorts = tokens.eat("->");
        if std::mem::replace(&mut self.has_sorts, has_sorts) != has_sorts && !is_first {
            let title = "the signature mixes arities and sorts";
            return Err(self.syntax.error(title, span, SIGNATURE));
        }
        if has_sorts {
            let types = self.syntax.terms.types_mut();
            let inputs = words.iter().map(|sort| types.sort(sort.text)).collect();
            let output = types.sort(tokens.expect_name(SIGNATURE)?.text);
            self.syntax.symbols.push(Declaration { name, span, inputs, output });
        } else if let [arity] = words[..] {
            self.syntax.declare_untyped(name, span, self.syntax.arity(arity.span)?)?;
        } else {
            return Err(tokens.expected("an arity or `->`", SIGNATURE));
        }
        tokens.expect(")", SIGNATURE)
    }

    fn rule(&mut self, tokens: &mut Tokens) -> Result<(), Diagnostic> {
        let start = tokens.ahead.span;
        let left = self.term(tokens, 0)?;
        if tokens.is_at("->=") {
            self.syntax.relative_rule(tokens.advance().span);
        } else {
            tokens.expect("->", RULE)?;
        }
        let right = self.term(tokens, 0)?;
        // A name like `|c` may be meant as `| c`.
        let after_bar = tokens.ahead.text.strip_prefix('|').filter(|_| !tokens.is_on_new_line());
        if after_bar.is_some_and(|rest| rest.starts_with(char::is_alphanumeric)) {
            let title = "it is ambiguous whether this starts a condition or a rule";
            let hint = "put a space after `|`, or start the rule on a new line";
            return Err(self.syntax.error(title, tokens.ahead.span, hint));
        }
        let mut conditions = Vec::new();
        let mut separator = "|";
        while tokens.is_at(separator) {
            self.syntax.extend(Extension::Conditions, tokens.advance().span);
            conditions.push(self.term(tokens, 0)?);
            if !["->", "-><-", "=="].iter().any(|relation| tokens.eat(relation)) {
                return Err(
                    tokens.expected("`==`, `->` or `-><-`", "a condition relates two terms")
                );
            }
            conditions.push(self.term(tokens, 0)?);
            separator = ",";
        }
        self.syntax.rules.push(RuleSyntax { left, right, span: tokens.since(start), conditions });
        Ok(())
    }

    fn term(&mut self, tokens: &mut Tokens, depth: usize) -> Result<NodeId, Diagnostic> {
        Nesting::TERMS.check(depth, &self.syntax.source, tokens.ahead.span)?;
        if tokens.is_at("(") {
            let hint = "a term is written `f(x, y)`; s-expressions belong in an ARI file";
            return Err(tokens.expected("a name", hint));
        }
        let Token { text: name, span: start } = tokens.expect_name(RULE)?;
        let name = self.syntax.tree.name(name);
        let mut arguments = Vec::new();
        let enclosed = tokens.eat("(");
        while enclosed && !tokens.eat(")") {
            if !arguments.is_empty() && !tokens.eat(",") {
                return Err(tokens.expected("`,` or `)`", RULE));
            }
            arguments.push(deep(|| self.term(tokens, depth + 1))?);
        }
        let role = self.role(name, start, enclosed);
        if role == Role::Symbol && !self.has_sorts && self.symbols.insert(name) {
            self.syntax.declare_untyped(name, start, arguments.len())?;
        }
        Ok(self.syntax.tree.call(name, role, &arguments, tokens.since(start)))
    }

    /// `VAR` governs the rules after it. Rules that precede every `VAR` can only mean those too.
    /// With a signature and no `VAR`, what is not declared is a variable.
    fn role(&mut self, name: Name, at: Span, enclosed: bool) -> Role {
        let Some(first) = self.first_variables else {
            let is_symbol = enclosed || !self.has_signature || self.symbols.contains(&name);
            return if is_symbol { Role::Symbol } else { Role::Variable };
        };
        let Some(listed) = self.variables.get_mut(&name) else { return Role::Symbol };
        if listed.start < at.start {
            return Role::Variable;
        }
        let role = if at.start < first { Role::Variable } else { Role::Symbol };
        if role == Role::Variable {
            *listed = Span::default();
        } else if self.symbols.contains(&name) {
            return role;
        }
        let title = format!("`{}` is used before `VAR` lists it", self.syntax.tree.text(name));
        let reading = if role == Role::Variable { "a variable" } else { "a symbol" };
        let warning = Diagnostic::warning(title).at(&self.syntax.source, at);
        self.syntax.notes.push(warning.with_label(format!("read as {reading}")));
        role
    }
}
