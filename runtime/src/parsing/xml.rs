//! XML elements that know their place in a source.

use roxmltree::{Document, Error, Node, ParsingOptions, TextPos};

use crate::{Diagnostic, Source, Span};

pub struct Xml<'a> {
    source: &'a Source,
    document: Document<'a>,
    /// The white space before the document, which XML itself does not allow.
    offset: usize,
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    xml: &'a Xml<'a>,
    node: Node<'a, 'a>,
}

impl<'a> Xml<'a> {
    /// Elements, comments and pieces of text count towards `nodes_limit`.
    pub fn parse(source: &'a Source, nodes_limit: u32) -> Result<Self, Diagnostic> {
        let text = source.text().trim_start();
        let offset = source.text().len() - text.len();
        let options = ParsingOptions { nodes_limit, ..ParsingOptions::default() };
        let document = Document::parse_with_options(text, options).map_err(|error| {
            let (cause, at) = match error {
                Error::NodesLimitReached => (format!("it has more than {nodes_limit} nodes"), 0),
                Error::UnexpectedEndOfStream | Error::UnclosedRootNode => {
                    ("it stops short".to_owned(), text.trim_end().len())
                }
                _ => {
                    let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
                    (cause, offset_of(text, error.pos()))
                }
            };
            let hint = "every element must be closed, and `<` and `&` are spelt `&lt;` and `&amp;`";
            Diagnostic::error(format!("the XML cannot be read: {cause}"))
                .at(source, offset + at..offset + at + 1)
                .with_hint(hint)
        })?;
        Ok(Self { source, document, offset })
    }

    pub fn root(&'a self) -> Element<'a> {
        Element { xml: self, node: self.document.root_element() }
    }
}

fn offset_of(text: &str, position: TextPos) -> usize {
    let lines = text.split_inclusive('\n').take(position.row.saturating_sub(1) as usize);
    let start: usize = lines.map(str::len).sum();
    let before = text[start..].chars().take(position.col.saturating_sub(1) as usize);
    start + before.map(char::len_utf8).sum::<usize>()
}

impl<'a> Element<'a> {
    pub fn tag(self) -> &'a str {
        self.node.tag_name().name()
    }

    /// No two elements have the same.
    pub fn span(self) -> Span {
        let range = self.node.range();
        Span { start: self.xml.offset + range.start, end: self.xml.offset + range.end }
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name)
    }

    /// The text between its children, untrimmed, unless some of its bytes could not be decoded.
    pub fn text(self) -> Result<String, Diagnostic> {
        let pieces = self.node.children().filter(Node::is_text).filter_map(|piece| piece.text());
        let text: String = pieces.collect();
        self.xml.source.check_decoded(&text, self.span()).map(|()| text)
    }

    /// Whether there is nothing in it, not even white space.
    pub fn is_empty(self) -> bool {
        !self.node.has_children()
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// Itself, and all the elements below it.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub fn parent(self) -> Option<Self> {
        self.node.parent_element().map(|node| Self { node, ..self })
    }

    /// The children with this tag.
    pub fn tagged(self, tag: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.tag() == tag)
    }

    /// The first of them.
    pub fn child(self, tag: &str) -> Option<Self> {
        self.tagged(tag).next()
    }

    /// An error that points at it.
    pub fn error(self, title: impl Into<String>) -> Diagnostic {
        Diagnostic::error(title).at(self.xml.source, self.span())
    }
}
