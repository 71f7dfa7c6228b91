//! The slip behind a fault of syntax. The parser reads on past a bracket or quote that is left
//! open, or a colon that is missing, and fails only some lines later.

use consfree_runtime::parsing::Token;

use super::parse::NOT_YAML;
use super::scan::{Fault, Scan};

pub(super) const HASH: &str = "this `#` starts a comment, and the rest of the line is ignored";
pub(super) const HASH_HINT: &str = "as a symbol it needs quotes: '#'";

pub(super) const COLON: &str = "a colon is missing in this line";
pub(super) const COLON_HINT: &str = "one follows each key, state and symbol, as in `a: {R: next}`";

/// The hint for a text with the quotes that word processors put in place of straight ones.
pub(super) fn curly_hint(text: &str) -> Option<&'static str> {
    let hint = "YAML knows only straight quotes, so write ' in place of each curly one";
    text.contains(['‘', '’', '“', '”', '„', '´']).then_some(hint)
}

/// The slip that led to the parser's fault, or else that fault.
pub(super) fn blame(text: &str, scan: &Scan<'_>, fault: Fault) -> Fault {
    let at = text.floor_char_boundary(fault.offset);
    let slip = |title: &str, hint, offset| Fault { title: title.to_owned(), hint, offset };
    // After `[a, #]` the closing bracket is part of a comment.
    if let Some(&hash) = scan.hashes.first().filter(|&&hash| hash <= at) {
        return slip(HASH, HASH_HINT, hash);
    }
    let Some(problem) = fault.title.strip_prefix(NOT_YAML) else { return fault };
    if let Some(quote) = scan.runaway_quote.filter(|&quote| line_start(text, quote) <= at) {
        return open_quote(text, quote);
    }
    let Ok(before) = Scan::new(&text[..at]) else { return fault };
    match before.open.last() {
        // With brackets inside brackets, the one that the scan finds open at the end is the outer.
        Some(&bracket) if scan.open.first().is_some_and(|&unclosed| unclosed <= bracket) => {
            let hint = match &text[bracket..=bracket] {
                "{" => "end it with `}`; as a symbol it needs quotes: '{'",
                _ => "end it with `]`; as a symbol it needs quotes: '['",
            };
            slip("this bracket is never closed", hint, bracket)
        }
        Some(&bracket) if bracket < line_start(text, at) => fault,
        _ if has_odd_bracket(line(text, at)) => {
            let hint = "each `{` needs a `}` and each `[` a `]`; as symbols they need quotes";
            slip("the brackets in this line do not pair up", hint, at)
        }
        Some(_) => fault,
        None => match without_colon(text, at, problem) {
            // The colon of `' : {write: 'x', R}` is there, but inside the quotes.
            Some(at) if line(text, at).matches('\'').count() % 2 == 1 => open_quote(text, at),
            Some(at) => slip(COLON, COLON_HINT, at),
            None => fault,
        },
    }
}

fn open_quote(text: &str, offset: usize) -> Fault {
    let hint = "close it with a quote of the same kind; as a symbol, ' is written \"'\"";
    let hint = curly_hint(line(text, offset)).unwrap_or(hint);
    Fault { title: "this quote is not closed on its line".to_owned(), hint, offset }
}

fn has_odd_bracket(line: &str) -> bool {
    let count = |bracket| line.split('\'').step_by(2).flat_map(|it| it.matches(bracket)).count();
    count('}') > count('{') || count(']') > count('[')
}

/// Where a line starts that lacks its colon: the one with the fault, or the one before it.
fn without_colon(text: &str, at: usize, problem: &str) -> Option<usize> {
    let own = line_start(text, at);
    let is_run_on = match problem {
        "could not find expected ':'" => true,
        "mapping values are not allowed in this context" => colon(&text[own..at]).is_none(),
        "did not find expected key" => false,
        _ => return None,
    };
    let has_code = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let previous = text[..own].lines().map(str::trim).rfind(has_code).filter(|_| is_run_on);
    let mut lines = previous.into_iter().chain([line(text, at).trim()]).filter(has_code);
    let lacks_colon = |line: &&str| {
        !line.starts_with(['-', '?']) && colon(line).is_none_or(|at| is_run_into(&line[..at]))
    };
    lines.find(lacks_colon).map(|line| Token::within(text, line).span.start)
}

/// Whether a key has taken in the start of its instruction, as that of `a {R: next}` does.
pub(super) fn is_run_into(key: &str) -> bool {
    key.split_once('{').is_some_and(|(_, rest)| matches!(rest.trim(), "write" | "L" | "R" | "S"))
}

fn colon(line: &str) -> Option<usize> {
    Scan::new(line).ok()?.first_colon
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |newline| newline + 1)
}

fn line(text: &str, at: usize) -> &str {
    text[line_start(text, at)..].lines().next().unwrap_or_default()
}
