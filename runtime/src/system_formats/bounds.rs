//! The limits of the readers. Each is far above real use, and keeps reading linear in the file.

use crate::{Diagnostic, Source, Span};

/// The most arguments that one file may imply without writing them: by a declared arity, or by
/// leaving them out of a partial application.
const MAX_IMPLIED: usize = 2_000_000;

/// What can be nested. A term on the command line may have any depth.
#[derive(Clone, Copy)]
pub(super) enum Nesting {
    Terms,
    Types,
    Binders,
}

impl Nesting {
    pub(super) fn limit(self) -> usize {
        match self {
            Nesting::Terms => 100_000,
            Nesting::Types | Nesting::Binders => 1000,
        }
    }

    pub(super) fn check(self, depth: usize, source: &Source, at: Span) -> Result<(), Diagnostic> {
        let what = match self {
            _ if depth <= self.limit() => return Ok(()),
            Nesting::Terms => "terms",
            Nesting::Types => "types",
            Nesting::Binders => "binders",
        };
        Err(beyond(format!("{what} are nested more than {} deep", self.limit()), source, at))
    }
}

/// A count of implied arguments.
#[derive(Default)]
pub(super) struct Implied(usize);

impl Implied {
    pub(super) fn add(
        &mut self,
        count: usize,
        source: &Source,
        at: Span,
    ) -> Result<(), Diagnostic> {
        self.0 = self.0.saturating_add(count);
        if self.0 <= MAX_IMPLIED {
            return Ok(());
        }
        Err(beyond(format!("the file implies more than {MAX_IMPLIED} arguments"), source, at))
    }
}

fn beyond(title: String, source: &Source, at: Span) -> Diagnostic {
    Diagnostic::error(title).at(source, at).with_hint("this is the limit of the reader")
}
