//! The limits of the readers. Each is far above real use, and keeps reading linear in the file.

use crate::{Diagnostic, Source, Span};

/// The most arguments that one file may imply without writing them: by a declared arity, or by
/// leaving them out of a partial application.
const MAX_IMPLIED: usize = 2_000_000;

/// What can be nested. A term on the command line may have any depth.
pub(super) struct Nesting {
    what: &'static str,
    pub(super) limit: usize,
}

impl Nesting {
    pub(super) const TERMS: Self = Self { what: "terms", limit: 100_000 };
    pub(super) const TYPES: Self = Self { what: "types", limit: 1000 };
    pub(super) const BINDERS: Self = Self { what: "binders", limit: 1000 };

    pub(super) fn check(self, depth: usize, source: &Source, at: Span) -> Result<(), Diagnostic> {
        if depth <= self.limit {
            return Ok(());
        }
        Err(beyond(format!("{} are nested more than {} deep", self.what, self.limit), source, at))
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
