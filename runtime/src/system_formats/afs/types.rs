//! Types and type declarations in `.afs`.

use super::lexer::{Lexer, Token};
use crate::Diagnostic;
use crate::afs::{TypeId, Types};
use crate::support::deep;
use crate::system_formats::bounds::Nesting;

const TYPE: &str = "a type is a sort, `a -> b` or `(a & b)`";
const DECLARATION: &str = "a symbol is declared as `c : sort` or `f : (a * b) --> sort`";

/// What follows the colon of a symbol: its inputs and its output.
pub(super) fn declaration(
    lexer: &mut Lexer,
    types: &mut Types,
) -> Result<(Vec<TypeId>, TypeId), Diagnostic> {
    let enclosed = encloses_inputs(lexer.clone()) && lexer.eat("(");
    let mut inputs = vec![parse(lexer, types)?];
    while lexer.eat("*") {
        inputs.push(parse(lexer, types)?);
    }
    if enclosed {
        lexer.expect(")", DECLARATION)?;
    } else if let (Token::End, &[output]) = (lexer.token, &inputs[..]) {
        return Ok((Vec::new(), output));
    }
    lexer.expect("-->", DECLARATION)?;
    let output = parse(lexer, types)?;
    lexer.finish(DECLARATION)?;
    Ok((inputs, output))
}

/// Whether a parenthesis opens the list of inputs, as opposed to the first type.
fn encloses_inputs(mut lexer: Lexer) -> bool {
    let mut depth = 0;
    loop {
        match (lexer.token, depth) {
            (Token::Mark("("), _) => depth += 1,
            (_, 0) | (Token::End | Token::Mark("&"), 1) | (Token::End, _) => return false,
            (Token::Mark("*" | ","), 1) => return true,
            (Token::Mark(")"), 1) => {
                lexer.advance();
                return lexer.is_at("-->");
            }
            (Token::Mark(")"), _) => depth -= 1,
            _ => {}
        }
        lexer.advance();
    }
}

pub(super) fn parse(lexer: &mut Lexer, types: &mut Types) -> Result<TypeId, Diagnostic> {
    let first = atom(lexer, types, 0)?;
    arrows(lexer, types, first, 0)
}

/// The rest of a type that begins with the atom `first`.
fn arrows(
    lexer: &mut Lexer,
    types: &mut Types,
    first: TypeId,
    depth: usize,
) -> Result<TypeId, Diagnostic> {
    let (mut inputs, mut output) = (Vec::new(), first);
    while lexer.eat("->") {
        inputs.push(output);
        output = atom(lexer, types, depth + inputs.len())?;
    }
    Ok(types.arrow(&inputs, output))
}

fn atom(lexer: &mut Lexer, types: &mut Types, depth: usize) -> Result<TypeId, Diagnostic> {
    Nesting::Types.check(depth, lexer.source, lexer.span)?;
    if let Some(name) = lexer.name() {
        if lexer.is_at("(") {
            return Err(Diagnostic::error(format!("the sort `{name}` cannot take arguments"))
                .at(lexer.source, lexer.span)
                .with_hint("type constructors are not supported: types are simple"));
        }
        return Ok(types.sort(&name));
    }
    if !lexer.eat("(") {
        return Err(lexer.expected("a type", TYPE));
    }
    let ty = deep(|| {
        let first = atom(lexer, types, depth + 1)?;
        if lexer.eat("&") {
            let second = atom(lexer, types, depth + 1)?;
            return Ok(types.product(first, second));
        }
        arrows(lexer, types, first, depth + 1)
    })?;
    lexer.expect(
        ")",
        "a type is a sort, `a -> b` or `(a & b)`, with any arrow beside `&` enclosed",
    )?;
    Ok(ty)
}
