//! Input text, and places in it.

use std::ops::Range;
use std::sync::Arc;

use crate::{Diagnostic, encoding};

/// A named piece of input: a file, or a term from the command line. Cheap to clone.
#[derive(Clone, Default, PartialEq, Eq, derive_more::Debug)]
#[debug("Source({name:?})")]
pub struct Source {
    name: Arc<str>,
    text: Arc<str>,
    /// Whether U+FFFD in the text may stand for bytes that could not be decoded.
    lossy: bool,
}

impl Source {
    /// The size of the largest file that [`Source::decode`] takes: 64 MiB.
    pub const MAX_BYTES: usize = 64 << 20;

    /// Text that is already decoded. Messages refer to it by `name`.
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into(), lossy: false }
    }

    /// The text of a file, however it was saved: in UTF-8, UTF-16 or UTF-32, with or without a
    /// byte-order mark, or in the encoding that its XML declaration names. Lines end in `\n`.
    ///
    /// The bytes of any other code page become U+FFFD, which is harmless in a comment. A reader
    /// passes all text that has a meaning through [`Source::check_decoded`].
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        if bytes.len() > Self::MAX_BYTES {
            let title = format!("the file is over the limit of {} MiB", Self::MAX_BYTES >> 20);
            return Err(Diagnostic::error(title).in_file(name));
        }
        let (text, lossy) = encoding::decode(bytes);
        if text.contains('\0') {
            return Err(Diagnostic::error("this is not a text file: it holds zero bytes")
                .in_file(name)
                .with_hint("unpack it if it is an archive, or save it as plain text in UTF-8"));
        }
        Ok(Self { lossy, ..Self::new(name, &encoding::tidy(&text)) })
    }

    /// Fails if `text`, which was read somewhere in `span`, holds bytes that could not be decoded.
    /// To go on would be to guess a code page, or to take two different names for the same.
    pub fn check_decoded(&self, text: &str, span: impl Into<Span>) -> Result<(), Diagnostic> {
        const LOST: char = char::REPLACEMENT_CHARACTER;
        if !self.lossy || !text.contains(LOST) {
            return Ok(());
        }
        let span = span.into();
        let around = self.text.get(span.start..span.end).unwrap_or_default();
        let from = around.find(text).unwrap_or(0);
        let start = span.start + from + around[from..].find(LOST).unwrap_or(0);
        Err(Diagnostic::error("this text is not UTF-8, and its encoding is unknown")
            .at(self, start..start + 1)
            .with_hint("save the file as UTF-8; only comments may be in another code page"))
    }

    /// The error of a reader, or else the Markdown fence that the text was copied with. A reader
    /// trips over that in many ways, and none of them names it.
    pub fn blame_fence(&self, error: Diagnostic) -> Diagnostic {
        let rest = self.text.trim_start();
        if !rest.starts_with("```") {
            return error;
        }
        let start = self.text.len() - rest.len();
        Diagnostic::error("the file starts with a Markdown fence")
            .at(self, start..start + 3)
            .with_hint("remove this line and the one that closes it")
    }

    /// The name that messages use, which for a file is its path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Span { start: range.start, end: range.end }
    }
}
