//! The layout of an `.afs` file: symbols, variables and rules, with an empty line between them.

use super::lexicon::{LEXICON, name, name_length};
use super::{term, types};
use crate::afs::{Types, is_plain_name};
use crate::parsing::{Token, Tokens};
use crate::system_formats::syntax::{Declaration, Discipline, NodeId, RuleSyntax, Syntax, Tree};
use crate::{Diagnostic, Setting, Source};

const LAYOUT: &str = "symbols, variables and rules follow each other, with one empty line between \
                      them; with no variables, there are two empty lines in a row";
const RULE: &str = "a rule is `left => right` on one line, and application is written `F * x`";

type ItemParser = fn(&mut Tokens, &mut Syntax) -> Result<(), Diagnostic>;

pub(in crate::system_formats) fn parse(source: &Source) -> Result<Syntax, Diagnostic> {
    let mut syntax = Syntax::new(source, Discipline::Declared);
    let text = source.text();
    let lines: Vec<_> = text.lines().map(|line| Token::within(text, line.trim_end())).collect();
    let is_empty = |line: &Token| line.text.is_empty();
    let lines = &lines[lines.iter().take_while(|line| is_empty(line)).count()..];
    let sections: Vec<_> = lines.splitn(4, is_empty).collect();
    for (section, item) in sections.iter().zip([symbol as ItemParser, variable, rule]) {
        if sections.len() == 1 && !text.contains(':') {
            break;
        }
        for &line in *section {
            item(&mut Tokens::new(&LEXICON, source, line.span), &mut syntax)?;
        }
    }
    if sections.len() < 3 {
        let end = text.trim_end().len();
        return Err(Diagnostic::error("the file has fewer than three sections")
            .at(source, end..end)
            .with_hint(LAYOUT));
    }
    let lines = sections[..3].iter().copied().flatten();
    let mut tokens = lines.flat_map(|&line| Tokens::new(&LEXICON, source, line.span));
    let foreign_name = tokens.find(|it| !is_plain_name(it.text) && name_length(it.text) > 0);
    syntax.notes.extend(foreign_name.map(|name| {
        Diagnostic::note("WANDA cannot read this name")
            .at(source, name.span)
            .with_hint("its names have ASCII letters, digits and `!`")
            .with_remedy("{} respells", [Setting::Conversion.to("afs")])
            .into_detail()
    }));
    syntax.notes.extend(sections.get(3).and_then(|rest| ignored(source, rest)));
    Ok(syntax)
}

/// Parses the whole of a source as one term.
pub(in crate::system_formats) fn parse_term(
    source: &Source,
    types: &mut Types,
) -> Result<(Tree, NodeId), Diagnostic> {
    let mut tokens = Tokens::new(&LEXICON, source, 0..source.text().len());
    let mut tree = Tree::default();
    let root = term::parse(&mut tokens, &mut tree, types)?;
    tokens.expect_end("arguments are written `f(a, b)`, and application `F * x`")?;
    Ok((tree, root))
}

/// WANDA stops at the empty line after the rules, and says nothing. We stop there and say so.
fn ignored(source: &Source, rest: &[Token]) -> Option<Diagnostic> {
    let mut rules = rest.iter().filter(|line| line.text.contains("=>"));
    let Some(first) = rules.next().map(|line| line.span) else {
        let remark = rest.iter().find(|line| !line.text.is_empty())?.span;
        let note = Diagnostic::note("the text after the rules is ignored");
        return Some(note.at(source, remark).into_detail());
    };
    let count = match rules.count() {
        0 => "1 rule after an empty line is".to_owned(),
        more => format!("{} rules after an empty line are", more + 1),
    };
    let warning = Diagnostic::warning(format!("{count} ignored, as in WANDA")).at(source, first);
    Some(warning.with_hint("the third empty line ends the system; remove it to keep these rules"))
}

fn symbol(tokens: &mut Tokens, syntax: &mut Syntax) -> Result<(), Diagnostic> {
    declaration(tokens, syntax).map(|symbol| syntax.symbols.push(symbol))
}

fn variable(tokens: &mut Tokens, syntax: &mut Syntax) -> Result<(), Diagnostic> {
    let variable = declaration(tokens, syntax)?;
    if !variable.inputs.is_empty() {
        let hint = "the first empty line ends the symbols; a variable's type has only `->`";
        return Err(syntax.error("a symbol is declared among the variables", variable.span, hint));
    }
    syntax.variables.push(variable);
    Ok(())
}

fn declaration(tokens: &mut Tokens, syntax: &mut Syntax) -> Result<Declaration, Diagnostic> {
    let span = tokens.ahead.span;
    let name =
        name(tokens).ok_or_else(|| tokens.expected("a declaration `name : type`", LAYOUT))?;
    tokens.expect(":", LAYOUT)?;
    let (inputs, output) = types::declaration(tokens, syntax.terms.types_mut())?;
    Ok(Declaration { name: syntax.tree.name(&name), span, inputs, output })
}

fn rule(tokens: &mut Tokens, syntax: &mut Syntax) -> Result<(), Diagnostic> {
    let start = tokens.ahead.span;
    let left = term::parse(tokens, &mut syntax.tree, syntax.terms.types_mut())?;
    let hint = if tokens.is_at(":") { LAYOUT } else { RULE };
    tokens.expect("=>", hint)?;
    let right = term::parse(tokens, &mut syntax.tree, syntax.terms.types_mut())?;
    tokens.expect_end(RULE)?;
    syntax.rules.push(RuleSyntax {
        left,
        right,
        span: tokens.since(start),
        conditions: Vec::new(),
    });
    Ok(())
}
