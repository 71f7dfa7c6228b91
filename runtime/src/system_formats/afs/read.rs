//! The layout of an `.afs` file: symbols, variables and rules, with an empty line between them.

use super::lexer::Lexer;
use super::{term, types};
use crate::afs::Types;
use crate::system_formats::syntax::{
    Declaration, Discipline, Name, NodeId, RuleSyntax, Syntax, Tree,
};
use crate::{Diagnostic, Source, Span};

const LAYOUT: &str = "symbols, variables and rules follow each other, with one empty line between \
                      them; with no variables, there are two empty lines in a row";
const RULE: &str = "a rule is `left => right` on one line, and application is written `F * x`";

type ItemParser = fn(&mut Lexer, &mut Syntax) -> Result<(), Diagnostic>;

pub(in crate::system_formats) fn parse(source: &Source) -> Result<Syntax, Diagnostic> {
    let mut syntax = Syntax::new(source, Discipline::Declared);
    let lines = lines(source.text());
    let is_empty = |line: &Span| line.start == line.end;
    let lines = &lines[lines.iter().take_while(|line| is_empty(line)).count()..];
    let sections: Vec<_> = lines.splitn(4, is_empty).collect();
    let mut foreign_name = None;
    for (section, item) in sections.iter().zip([symbol as ItemParser, variable, rule]) {
        if sections.len() == 1 && !source.text().contains(':') {
            break;
        }
        for &line in *section {
            let mut lexer = Lexer::new(source, line);
            item(&mut lexer, &mut syntax)?;
            foreign_name = foreign_name.or(lexer.foreign_name);
        }
    }
    if sections.len() < 3 {
        let end = source.text().trim_end().len();
        return Err(Diagnostic::error("the file has fewer than three sections")
            .at(source, end..end)
            .with_hint(LAYOUT));
    }
    syntax.notes.extend(foreign_name.map(|span| {
        Diagnostic::note("WANDA cannot read this name")
            .at(source, span)
            .with_hint("its names have ASCII letters, digits and `!`; `convert --to afs` respells")
    }));
    syntax.notes.extend(sections.get(3).and_then(|rest| ignored(source, rest)));
    Ok(syntax)
}

/// Parses the whole of a source as one term.
pub(in crate::system_formats) fn parse_term(
    source: &Source,
    types: &mut Types,
) -> Result<(Tree, NodeId), Diagnostic> {
    let mut lexer = Lexer::new(source, (0..source.text().len()).into());
    let mut tree = Tree::default();
    let root = term::parse(&mut lexer, &mut tree, types)?;
    lexer.finish("arguments are written `f(a, b)`, and application `F * x`")?;
    Ok((tree, root))
}

/// The place of every line, without the white space at its end.
fn lines(text: &str) -> Vec<Span> {
    let mut next = 0;
    let spans = text.split_inclusive('\n').map(|line| {
        let start = next;
        next += line.len();
        Span { start, end: start + line.trim_end().len() }
    });
    spans.collect()
}

/// WANDA stops at the empty line after the rules, and says nothing. We stop there and say so.
fn ignored(source: &Source, rest: &[Span]) -> Option<Diagnostic> {
    let text = |line: &Span| &source.text()[line.start..line.end];
    let mut rules = rest.iter().filter(|line| text(line).contains("=>"));
    let Some(&first) = rules.next() else {
        let &remark = rest.iter().find(|line| !text(line).is_empty())?;
        return Some(Diagnostic::note("the text after the rules is ignored").at(source, remark));
    };
    let count = match rules.count() {
        0 => "1 rule after an empty line is".to_owned(),
        more => format!("{} rules after an empty line are", more + 1),
    };
    let warning = Diagnostic::warning(format!("{count} ignored, as in WANDA")).at(source, first);
    Some(warning.with_hint("the third empty line ends the system; remove it to keep these rules"))
}

fn symbol(lexer: &mut Lexer, syntax: &mut Syntax) -> Result<(), Diagnostic> {
    let (name, span) = declared_name(lexer, syntax)?;
    let (inputs, output) = types::declaration(lexer, syntax.terms.types_mut())?;
    syntax.symbols.push(Declaration { name, span, inputs, output });
    Ok(())
}

fn variable(lexer: &mut Lexer, syntax: &mut Syntax) -> Result<(), Diagnostic> {
    let (name, span) = declared_name(lexer, syntax)?;
    let (inputs, output) = types::declaration(lexer, syntax.terms.types_mut())?;
    if !inputs.is_empty() {
        return Err(Diagnostic::error("a symbol is declared among the variables")
            .at(lexer.source, span)
            .with_hint("the first empty line ends the symbols; a variable's type has only `->`"));
    }
    syntax.variables.push(Declaration { name, span, inputs, output });
    Ok(())
}

/// `name :`
fn declared_name(lexer: &mut Lexer, syntax: &mut Syntax) -> Result<(Name, Span), Diagnostic> {
    let span = lexer.span;
    let name = lexer.name().ok_or_else(|| lexer.expected("a declaration `name : type`", LAYOUT))?;
    lexer.expect(":", LAYOUT)?;
    Ok((syntax.tree.name(&name), span))
}

fn rule(lexer: &mut Lexer, syntax: &mut Syntax) -> Result<(), Diagnostic> {
    let start = lexer.span.start;
    let left = term::parse(lexer, &mut syntax.tree, syntax.terms.types_mut())?;
    let hint = if lexer.is_at(":") { LAYOUT } else { RULE };
    lexer.expect("=>", hint)?;
    let right = term::parse(lexer, &mut syntax.tree, syntax.terms.types_mut())?;
    lexer.finish(RULE)?;
    syntax.rules.push(RuleSyntax { left, right, span: lexer.since(start), conditions: Vec::new() });
    Ok(())
}
