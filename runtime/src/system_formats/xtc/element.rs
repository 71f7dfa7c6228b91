//! Strict access to XML elements: a child that nobody asks for is an error, so nothing is dropped.

use roxmltree::{Document, Error, Node};

use crate::{Diagnostic, Source, Span};

pub(super) struct Xml<'a> {
    source: &'a Source,
    document: Document<'a>,
    /// The white space before the document, which XML itself does not allow.
    offset: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    xml: &'a Xml<'a>,
    node: Node<'a, 'a>,
}

impl<'a> Xml<'a> {
    pub(super) fn parse(source: &'a Source) -> Result<Self, Diagnostic> {
        let text = source.text().trim_start();
        let offset = source.text().len() - text.len();
        let document = Document::parse(text).map_err(|error| {
            let at = offset + error_offset(text, &error);
            let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
            Diagnostic::error(format!("the XML is malformed: {cause}"))
                .at(source, at..at)
                .with_hint("every element must be closed, and names spell `<` and `&` as `&lt;` and `&amp;`")
        })?;
        Ok(Self { source, document, offset })
    }

    pub(super) fn root(&'a self) -> Element<'a> {
        Element { xml: self, node: self.document.root_element() }
    }
}

fn error_offset(text: &str, error: &Error) -> usize {
    if matches!(error, Error::UnclosedRootNode | Error::UnexpectedEndOfStream) {
        return text.trim_end().len();
    }
    let (row, column) = (error.pos().row as usize, error.pos().col as usize);
    let line: usize = text.split_inclusive('\n').take(row - 1).map(str::len).sum();
    line + text[line..].chars().take(column - 1).map(char::len_utf8).sum::<usize>()
}

impl<'a> Element<'a> {
    pub(super) fn tag(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn span(self) -> Span {
        let range = self.node.range();
        Span { start: self.xml.offset + range.start, end: self.xml.offset + range.end }
    }

    /// The text of an element that holds nothing else, without the white space around it.
    pub(super) fn text(self) -> Result<String, Diagnostic> {
        if let Some(node) = self.node.first_element_child() {
            return Err(Self { node, ..self }.misplaced("text"));
        }
        let pieces = self.node.children().filter(Node::is_text).filter_map(|piece| piece.text());
        match pieces.collect::<String>().trim_ascii() {
            "" => Err(self.malformed("some text")),
            text => Ok(text.to_owned()),
        }
    }

    /// The children of an element that holds no text.
    pub(super) fn children(self) -> Result<Vec<Self>, Diagnostic> {
        let is_words =
            |node: &Node| node.is_text() && node.text().is_some_and(|t| !t.trim().is_empty());
        if self.node.children().any(|node| is_words(&node)) {
            return Err(self.malformed("elements only, and no text"));
        }
        Ok(self
            .node
            .children()
            .filter(Node::is_element)
            .map(|node| Self { node, ..self })
            .collect())
    }

    /// Exactly `N` children, which `what` describes.
    pub(super) fn exactly<const N: usize>(self, what: &str) -> Result<[Self; N], Diagnostic> {
        self.children()?.try_into().map_err(|_| self.malformed(what))
    }

    /// Any number of children, all with this tag.
    pub(super) fn all(self, tag: &str) -> Result<Vec<Self>, Diagnostic> {
        self.children()?.into_iter().map(|child| child.is(tag)).collect()
    }

    /// The children with these tags, in any order and each at most once.
    pub(super) fn fields<const N: usize>(
        self,
        tags: [&str; N],
    ) -> Result<[Option<Self>; N], Diagnostic> {
        let mut fields = [None; N];
        for child in self.children()? {
            let field = tags.iter().position(|&tag| tag == child.tag());
            if field.is_none_or(|field| fields[field].replace(child).is_some()) {
                return Err(
                    child.misplaced(&format!("at most one each of <{}>", tags.join(">, <")))
                );
            }
        }
        Ok(fields)
    }

    /// A field that must be present.
    pub(super) fn require(self, field: Option<Self>, tag: &str) -> Result<Self, Diagnostic> {
        field.ok_or_else(|| self.malformed(&format!("a <{tag}>")))
    }

    pub(super) fn is(self, tag: &str) -> Result<Self, Diagnostic> {
        if self.tag() == tag { Ok(self) } else { Err(self.misplaced(&format!("<{tag}>"))) }
    }

    pub(super) fn misplaced(self, wanted: &str) -> Diagnostic {
        Diagnostic::error(format!("<{}> is not supported here", self.tag()))
            .at(self.xml.source, self.span())
            .with_hint(format!("this place takes {wanted}"))
    }

    pub(super) fn malformed(self, content: &str) -> Diagnostic {
        Diagnostic::error(format!("<{}> must hold {content}", self.tag()))
            .at(self.xml.source, self.span())
            .with_hint("the schema is `xtc.xsd` in the Termination Problem Database")
    }
}
