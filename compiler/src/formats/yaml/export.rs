//! The export of turingmachine.io, which holds the machine as a string under `source code`.

use std::str::CharIndices;

use super::offsets::Offsets;

/// Finds where the characters of `inner` stand in `file`, given the end of the key that holds it.
///
/// Whatever the style of the string, YAML changes only its white space and its escapes. So the
/// n-th visible character of `inner` is the n-th visible character or escape after the key.
pub(super) fn locate(file: &str, key_end: usize, inner: &str) -> Offsets {
    let after_key = file.get(key_end..).and_then(|rest| rest.split_once(':'));
    let value = after_key.map_or("", |(_, value)| value).trim_start();
    let style = value.chars().next();
    let body = match style {
        Some('|' | '>') => value.split_once('\n').map_or("", |(_, body)| body),
        Some('"' | '\'') => &value[1..],
        _ => value,
    };
    let start = file.len() - body.len();
    let mut written = body.char_indices();
    let mut offsets = Offsets::default();
    offsets.align(0, start);
    for (derived, _) in inner.char_indices().filter(|&(_, character)| is_visible(character)) {
        let Some(original) = next_visible(&mut written, style) else { break };
        offsets.align(derived, start + original);
    }
    offsets
}

fn is_visible(character: char) -> bool {
    !character.is_whitespace()
}

fn next_visible(written: &mut CharIndices<'_>, style: Option<char>) -> Option<usize> {
    loop {
        let (offset, character) = written.next()?;
        let meant = match (style, character) {
            (Some('"'), '\\') => unescape(written)?,
            (Some('\''), '\'') => written.next()?.1,
            _ => character,
        };
        if is_visible(meant) {
            return Some(offset);
        }
    }
}

/// Passes the rest of an escape, and gives a character that is visible if the escaped one is.
fn unescape(written: &mut CharIndices<'_>) -> Option<char> {
    let digits = match written.next()?.1 {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        'n' | 'r' | 't' | 'v' | 'f' | 'N' | '_' | 'L' | 'P' => return Some(' '),
        other => return Some(other),
    };
    let code: String = written.take(digits).map(|(_, digit)| digit).collect();
    char::from_u32(u32::from_str_radix(&code, 16).ok()?)
}
