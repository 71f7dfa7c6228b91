//! The few things that the reader asks of XML.

use consfree_runtime::Diagnostic;
use roxmltree::{Document, Error, Node, ParsingOptions, TextPos};

use crate::formats::reading::{Reading, Token, quoted};

/// The most elements, comments and pieces of text in a file.
const MAX_NODES: u32 = 8_000_000;

pub(super) fn parse<'a>(reading: &Reading<'a>) -> Result<Document<'a>, Diagnostic> {
    let text = reading.source.text();
    let options = ParsingOptions { nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let (cause, offset) = match error {
            Error::NodesLimitReached => (format!("it has more than {MAX_NODES} nodes"), 0),
            Error::UnexpectedEndOfStream | Error::UnclosedRootNode => {
                ("it stops short".to_owned(), text.trim_end().len())
            }
            _ => {
                let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
                (cause, offset_of(text, error.pos()))
            }
        };
        reading
            .error(format!("the XML cannot be read: {cause}"), offset..offset + 1)
            .with_hint("as symbols, `<` and `&` are written `&lt;` and `&amp;`")
    })
}

fn offset_of(text: &str, position: TextPos) -> usize {
    let lines = text.split_inclusive('\n').take(position.row.saturating_sub(1) as usize);
    let start: usize = lines.map(str::len).sum();
    let before = text[start..].chars().take(position.col.saturating_sub(1) as usize);
    start + before.map(char::len_utf8).sum::<usize>()
}

/// The children of one name. Descendants further down belong to other building blocks.
pub(super) fn children<'a, 'x>(
    parent: Node<'a, 'x>,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |child| child.has_tag_name(name))
}

pub(super) fn child<'a, 'x>(parent: Node<'a, 'x>, name: &str) -> Option<Node<'a, 'x>> {
    children(parent, name).next()
}

/// The text in an element. It is not trimmed, since a space is a symbol.
pub(super) fn text(reading: &Reading<'_>, element: Node<'_, '_>) -> Result<String, Diagnostic> {
    let text: String = element.children().filter(Node::is_text).filter_map(|n| n.text()).collect();
    reading.name(Token { text: &text, span: element.range().into() })?;
    Ok(text)
}

/// The id of a state, written as `text` somewhere in `element`.
pub(super) fn id(
    reading: &Reading<'_>,
    element: Node<'_, '_>,
    text: &str,
) -> Result<i64, Diagnostic> {
    text.trim().parse().map_err(|_| {
        let title = format!("the id of a state must be a number, and {} is none", quoted(text));
        reading.error(title, element.range()).with_hint("a state is written `<state id=\"0\">`")
    })
}
