//! The tokens of `.afs`.

use std::borrow::Cow;

use crate::afs::is_name_character;
use crate::parsing::{Lexicon, Tokens};

pub(super) const LEXICON: Lexicon =
    Lexicon { name_length, marks: &["-->", "->", "=>", "/\\"], stray_hint, ..Lexicon::BARE };

/// Takes a name, if one is next, and removes its bars and escapes.
pub(super) fn name<'a>(tokens: &mut Tokens<'a>) -> Option<Cow<'a, str>> {
    let spelling = tokens.eat_name()?.text;
    let Some(quoted) = spelling.strip_prefix('|') else { return Some(spelling.into()) };
    let mut characters = quoted[..quoted.len() - 1].chars().peekable();
    let mut name = String::new();
    while let Some(c) = characters.next() {
        let escaped = characters.next_if(|&next| c == '\\' && matches!(next, '|' | '\\'));
        name.push(escaped.unwrap_or(c));
    }
    Some(name.into())
}

/// A name between bars is one only if it is closed.
pub(super) fn name_length(text: &str) -> usize {
    if !text.starts_with('|') {
        return text.find(|c| !is_name_character(c)).unwrap_or(text.len());
    }
    let mut bytes = text.bytes().enumerate().skip(1);
    loop {
        match bytes.next() {
            None => return 0,
            Some((index, b'|')) => return index + 1,
            Some((_, b'\\')) => drop(bytes.next()),
            _ => {}
        }
    }
}

fn stray_hint(token: &str) -> Option<&'static str> {
    Some(match token.parse().ok()? {
        '#' | ';' | '%' | '/' => "`.afs` has no comments; a name with this mark goes between bars",
        '\\' => "an abstraction is written `/\\x:type.body`",
        '$' => "type variables are not supported: types are simple",
        '|' => "a name that starts with a bar must end with one",
        '→' | '⇒' => "the arrows are `=>` in a rule, `->` in a type and `-->` in a declaration",
        '×' | '·' => "this mark is written `*`",
        '[' | ']' => "arguments go in parentheses, and a name like `|[]|` between bars",
        c if is_name_character(c) || "(),:.*&<>".contains(c) => return None,
        _ => "a name that is not all letters and digits goes between bars, as in `|::|`",
    })
}
