//! From a document of `pretty` to lines of styled pieces.

use std::convert::Infallible;

use pretty::{Arena, DocBuilder, Render, RenderAnnotated};

use crate::afs::Label;

pub(super) type Document<'a> = DocBuilder<'a, Arena<'a, Style>, Style>;

/// What a piece of a line is. Everything but a mark may hold a user's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Mark,
    Symbol,
    Variable,
    Sort,
    /// The primes, the component and the subscript of the name before it.
    Indices,
    /// Words at the right margin, which say why the line holds.
    Reason,
}

#[derive(Debug, Default)]
pub(super) struct Line {
    /// That of the rule which starts here, or empty.
    pub(super) number: String,
    pub(super) indent: usize,
    pub(super) pieces: Vec<(Style, String)>,
}

pub(super) fn pieces(style: Style, label: &Label) -> impl Iterator<Item = (Style, String)> {
    let (name, indices) = label.parts();
    let parts = [(style, name), (Style::Indices, indices)].into_iter();
    parts.filter(|(_, text)| !text.is_empty()).map(|(style, text)| (style, text.to_owned()))
}

/// At least one line.
pub(super) fn render(document: &Document, width: usize) -> Vec<Line> {
    let mut lines = Lines { done: Vec::new(), line: Line::default(), style: Style::Mark };
    let Ok(()) = document.render_raw(width, &mut lines);
    lines.done.push(lines.line);
    lines.done
}

/// Collects what `pretty` renders.
struct Lines {
    done: Vec<Line>,
    line: Line,
    style: Style,
}

impl Render for Lines {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        let is_mark = self.style == Style::Mark;
        if is_mark && text == "\n" {
            self.done.push(std::mem::take(&mut self.line));
        } else if is_mark && self.line.pieces.is_empty() && text.trim().is_empty() {
            self.line.indent += text.len();
        } else {
            self.line.pieces.push((self.style, text.to_owned()));
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no document here can fail")
    }
}

impl RenderAnnotated<'_, Style> for Lines {
    fn push_annotation(&mut self, style: &Style) -> Result<(), Infallible> {
        self.style = *style;
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.style = Style::Mark;
        Ok(())
    }
}
