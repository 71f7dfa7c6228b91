//! A YAML tree in which every scalar is the text as typed.

use std::borrow::Cow;

use consfree_runtime::parsing::Token;
use consfree_runtime::{Diagnostic, Span};
use indexmap::IndexMap;
use itertools::Itertools;

use crate::formats::reading::{Reading, quoted};

/// A value, and its place in the file.
pub(super) struct Node {
    pub value: Value,
    pub span: Span,
}

pub(super) enum Value {
    /// Nothing at all, or `~` or `null` without quotes, as it was spelled.
    Null(Box<str>),
    /// `<<` without quotes.
    Merge,
    Scalar(Box<str>),
    List(Box<[Node]>),
    Mapping(Box<[(Node, Node)]>),
}

/// One entry of a mapping.
#[derive(Clone, Copy)]
pub(super) struct Entry<'n> {
    pub key: &'n Node,
    pub value: &'n Node,
}

/// The entries of a mapping in order, by the text of their keys.
pub(super) type Entries<'n> = IndexMap<Cow<'n, str>, Entry<'n>>;

impl Node {
    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null(_))
    }

    /// The text as typed, if this is a scalar.
    pub fn spelling(&self) -> Option<&str> {
        match &self.value {
            Value::Null(text) | Value::Scalar(text) => Some(text),
            Value::Merge => Some("<<"),
            Value::List(_) | Value::Mapping(_) => None,
        }
    }

    /// The text of a scalar that must be there. Errors call it `what`.
    pub fn text(&self, reading: &Reading<'_>, what: &str) -> Result<&str, Diagnostic> {
        let fault = match self.spelling() {
            Some("") if self.is_null() => "has no value",
            Some(text) => return reading.name(Token { text, span: self.span }),
            None => "must be one value, not a list or mapping",
        };
        Err(reading
            .error(format!("{what} {fault}"), self.span)
            .with_hint("put a space or punctuation in quotes, as in ' ', '#' or '['"))
    }

    /// The items of a list. Anything else is a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The entries of a mapping, with those that `<<` merges in. Null is the empty mapping.
    pub fn entries(&self, reading: &Reading<'_>, what: &str) -> Result<Entries<'_>, Diagnostic> {
        let pairs = match &self.value {
            Value::Mapping(pairs) => &pairs[..],
            Value::Null(_) => &[],
            _ => {
                return Err(reading
                    .error(format!("{what} must be a mapping"), self.span)
                    .with_hint("write each entry as `key: value`, with a space after the colon"));
            }
        };
        let mut entries = Entries::with_capacity(pairs.len());
        // An entry that was merged in gives way to one that is written out. Two of those clash.
        let mut is_written = Vec::with_capacity(pairs.len());
        for (key, value) in pairs {
            if matches!(key.value, Value::Merge) {
                for merged in value.items() {
                    for (text, entry) in merged.entries(reading, "the value of `<<`")? {
                        entries.entry(text).or_insert(entry);
                    }
                }
                continue;
            }
            let (index, earlier) =
                entries.insert_full(key.key_text(reading)?, Entry { key, value });
            is_written.resize(entries.len(), false);
            if let Some(earlier) = earlier.filter(|_| is_written[index]) {
                return Err(duplicate(reading, what, earlier, Entry { key, value }));
            }
            is_written[index] = true;
        }
        Ok(entries)
    }

    /// As on turingmachine.io, a list that is a key stands for its items with commas between them.
    fn key_text(&self, reading: &Reading<'_>) -> Result<Cow<'_, str>, Diagnostic> {
        match self.spelling() {
            Some("") => Ok("".into()),
            Some(_) => self.text(reading, "a key").map(Cow::from),
            None => {
                let items = self.items().iter().map(|item| item.text(reading, "a symbol"));
                Ok(items.collect::<Result<Vec<_>, _>>()?.join(",").into())
            }
        }
    }

    /// The node on one line, for a message.
    fn show(&self) -> String {
        let entry = |(key, value): &(Node, Node)| match value.spelling() {
            Some("") => key.show(),
            _ => format!("{}: {}", key.show(), value.show()),
        };
        match &self.value {
            Value::List(items) => format!("[{}]", items.iter().map(Node::show).join(", ")),
            Value::Mapping(entries) => format!("{{{}}}", entries.iter().map(entry).join(", ")),
            _ => self.spelling().unwrap_or_default().to_owned(),
        }
    }
}

fn duplicate(reading: &Reading<'_>, what: &str, first: Entry<'_>, second: Entry<'_>) -> Diagnostic {
    let show = |entry: Entry<'_>| {
        format!("line {}: {}", reading.line(entry.key.span), quoted(&entry.value.show()))
    };
    let title = format!("{what} has two entries for {}", quoted(&second.key.show()));
    reading.error(title, second.key.span).with_label("the second entry").with_hint(format!(
        "keep one of these, or for a choice of instructions list both, as in `[L, R]`:\n{}\n{}",
        show(first),
        show(second)
    ))
}
