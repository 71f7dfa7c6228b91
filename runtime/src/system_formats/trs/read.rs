//! Reading `.trs`, with either dialect of `SIG`.

use super::lexer::{Lexer, sections};
use crate::afs::Extension;
use crate::support::{Map, Set, deep};
use crate::system_formats::bounds::Nesting;
use crate::system_formats::syntax::{
    Declaration, Discipline, Name, NodeId, Role, RuleSyntax, Syntax,
};
use crate::{Diagnostic, Source, Span};

const RULE: &str = "a rule is written `f(x, c) -> g(x)`, with nothing between two rules";
const SIGNATURE: &str = "a symbol is declared as `(f 2)` or `(f A B -> C)`";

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
    let mut reader = Reader {
        syntax: Syntax::new(source, Discipline::FirstOrder),
        symbols: Set::default(),
        variables: Map::default(),
        first_variables: None,
        has_signature: false,
        has_sorts: false,
    };
    let sections = sections(source)?;
    if let Some(section) = sections.iter().find(|section| section.token == "FUN") {
        let title = "the higher-order HRS format, which `FUN` marks, is not supported".into();
        let hint = "higher-order systems are read as afs, ari or xtc";
        return Err(reader.syntax.error(title, section.span, hint));
    }
    let (rules, others): (Vec<_>, Vec<_>) =
        sections.into_iter().partition(|section| section.token == "RULES");
    others.into_iter().try_for_each(|section| reader.section(section))?;
    if rules.is_empty() {
        let hint = "the rules stand in `(RULES …)`, in capitals";
        return Err(reader.syntax.error(
            "the file has no `RULES` section".into(),
            Span::default(),
            hint,
        ));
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
    fn section(&mut self, mut lexer: Lexer) -> Result<(), Diagnostic> {
        let (keyword, span) = lexer.name("a section starts with a keyword such as `RULES`")?;
        match keyword {
            "VAR" => return self.variable_list(lexer),
            "SIG" => {
                self.has_signature = true;
                while !lexer.is_done() {
                    self.symbol(&mut lexer)?;
                }
            }
            "STRATEGY" if lexer.token == "CONTEXTSENSITIVE" => {
                self.syntax.extend(Extension::ReplacementMap, lexer.span);
            }
            "STRATEGY" => self.syntax.strategy(lexer.token, lexer.span)?,
            "THEORY" | "EQUATIONS" if lexer.is_done() => {}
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

    fn variable_list(&mut self, mut lexer: Lexer) -> Result<(), Diagnostic> {
        self.first_variables.get_or_insert(lexer.span.start);
        while !lexer.is_done() {
            let (name, span) = lexer.name("variables are listed as in `(VAR x y z)`")?;
            self.variables.entry(self.syntax.tree.name(name)).or_insert(span);
        }
        Ok(())
    }

    fn symbol(&mut self, lexer: &mut Lexer) -> Result<(), Diagnostic> {
        lexer.expect("(", SIGNATURE)?;
        let (name, span) = lexer.name(SIGNATURE)?;
        let name = self.syntax.tree.name(name);
        let mut words = Vec::new();
        while lexer.is_at_name() {
            words.push(lexer.advance());
        }
        let is_first = self.symbols.is_empty();
        self.symbols.insert(name);
        let has_sorts = lexer.eat("->");
        if std::mem::replace(&mut self.has_sorts, has_sorts) != has_sorts && !is_first {
            let title = "the signature mixes arities and sorts".into();
            return Err(self.syntax.error(title, span, SIGNATURE));
        }
        if has_sorts {
            let types = self.syntax.terms.types_mut();
            let inputs = words.iter().map(|(sort, _)| types.sort(sort)).collect();
            let output = types.sort(lexer.name(SIGNATURE)?.0);
            self.syntax.symbols.push(Declaration { name, span, inputs, output });
        } else if let [(_, arity)] = words[..] {
            self.syntax.declare_untyped(name, span, self.syntax.arity(arity)?)?;
        } else {
            return Err(lexer.expected("an arity or `->`", SIGNATURE));
        }
        lexer.expect(")", SIGNATURE)
    }

    fn rule(&mut self, lexer: &mut Lexer) -> Result<(), Diagnostic> {
        let start = lexer.span;
        let left = self.term(lexer, 0)?;
        if lexer.token == "->=" {
            self.syntax.relative_rule(lexer.advance().1);
        } else {
            lexer.expect("->", RULE)?;
        }
        let right = self.term(lexer, 0)?;
        if lexer.is_at_joined_bar() {
            let title = "it is ambiguous whether this starts a condition or a rule".into();
            let hint = "put a space after `|`, or start the rule on a new line";
            return Err(self.syntax.error(title, lexer.span, hint));
        }
        let mut conditions = Vec::new();
        let mut separator = "|";
        while lexer.token == separator {
            self.syntax.extend(Extension::Conditions, lexer.advance().1);
            conditions.push(self.term(lexer, 0)?);
            if !["->", "-><-", "=="].iter().any(|relation| lexer.eat(relation)) {
                return Err(lexer.expected("`==`, `->` or `-><-`", "a condition relates two terms"));
            }
            conditions.push(self.term(lexer, 0)?);
            separator = ",";
        }
        self.syntax.rules.push(RuleSyntax { left, right, span: lexer.since(start), conditions });
        Ok(())
    }

    fn term(&mut self, lexer: &mut Lexer, depth: usize) -> Result<NodeId, Diagnostic> {
        Nesting::Terms.check(depth, &self.syntax.source, lexer.span)?;
        if lexer.token == "(" {
            let hint = "a term is written `f(x, y)`; s-expressions belong in an ARI file";
            return Err(lexer.expected("a name", hint));
        }
        let (name, start) = lexer.name(RULE)?;
        let name = self.syntax.tree.name(name);
        let mut arguments = Vec::new();
        let enclosed = lexer.eat("(");
        while enclosed && !lexer.eat(")") {
            if !arguments.is_empty() && !lexer.eat(",") {
                return Err(lexer.expected("`,` or `)`", RULE));
            }
            arguments.push(deep(|| self.term(lexer, depth + 1))?);
        }
        let role = self.role(name, start, enclosed);
        if role == Role::Symbol && !self.has_sorts && self.symbols.insert(name) {
            self.syntax.declare_untyped(name, start, arguments.len())?;
        }
        Ok(self.syntax.tree.call(name, role, &arguments, lexer.since(start)))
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
