//! Types and type declarations in `.afs`.

use super::lexicon::name;
use crate::Diagnostic;
use crate::afs::{TypeId, Types};
use crate::parsing::Tokens;
use crate::support::deep;
use crate::system_formats::bounds::Nesting;

const TYPE: &str = "a type is a sort, `a -> b` or `(a & b)`";
const DECLARATION: &str = "a symbol is declared as `c : sort` or `f : (a * b) --> sort`";

/// What follows the colon of a symbol: its inputs and its output.
pub(super) fn declaration(
    tokens: &mut Tokens,
    types: &mut Types,
) -> Result<(Vec<TypeId>, TypeId), Diagnostic> {
    let enclosed = encloses_inputs(tokens.clone()) && tokens.eat("(");
    let mut inputs = vec![parse(tokens, types)?];
    while tokens.eat("*") {
        inputs.push(parse(tokens, types)?);
    }
    if enclosed {
        tokens.expect(")", DECLARATION)?;
    } else if let ("", &[output]) = (tokens.ahead.text, &inputs[..]) {
        return Ok((Vec::new(), output));
    }
    tokens.expect("-->", DECLARATION)?;
    let output = parse(tokens, types)?;
    tokens.expect_end(DECLARATION)?;
    Ok((inputs, output))
}

/// Whether a parenthesis opens the list of inputs, as opposed to the first type.
fn encloses_inputs(mut tokens: Tokens) -> bool {
    let mut depth = 0;
    loop {
        match (tokens.ahead.text, depth) {
            ("(", _) => depth += 1,
            (_, 0) | ("&", 1) | ("", _) => return false,
            ("*" | ",", 1) => return true,
            (")", 1) => {
                tokens.advance();
                return tokens.is_at("-->");
            }
            (")", _) => depth -= 1,
            _ => {}
        }
        tokens.advance();
    }
}

pub(super) fn parse(tokens: &mut Tokens, types: &mut Types) -> Result<TypeId, Diagnostic> {
    let first = atom(tokens, types, 0)?;
    arrows(tokens, types, first, 0)
}

/// The rest of a type that begins with the atom `first`.
fn arrows(
    tokens: &mut Tokens,
    types: &mut Types,
    first: TypeId,
    depth: usize,
) -> Result<TypeId, Diagnostic> {
    let (mut inputs, mut output) = (Vec::new(), first);
    while tokens.eat("->") {
        inputs.push(output);
        output = atom(tokens, types, depth + inputs.len())?;
    }
    Ok(types.arrow(&inputs, output))
}

fn atom(tokens: &mut Tokens, types: &mut Types, depth: usize) -> Result<TypeId, Diagnostic> {
    Nesting::TYPES.check(depth, tokens.source, tokens.ahead.span)?;
    if let Some(name) = name(tokens) {
        if tokens.is_at("(") {
            return Err(Diagnostic::error(format!("the sort `{name}` cannot take arguments"))
                .at(tokens.source, tokens.ahead.span)
                .with_hint("type constructors are not supported: types are simple"));
        }
        return Ok(types.sort(&name));
    }
    if !tokens.eat("(") {
        return Err(tokens.expected("a type", TYPE));
    }
    let ty = deep(|| {
        let first = atom(tokens, types, depth + 1)?;
        if tokens.eat("&") {
            let second = atom(tokens, types, depth + 1)?;
            return Ok(types.product(first, second));
        }
        arrows(tokens, types, first, depth + 1)
    })?;
    tokens.expect(")", &format!("{TYPE}, with any arrow beside `&` enclosed"))?;
    Ok(ty)
}
