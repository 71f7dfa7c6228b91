//! What a file can add to its rules that changes the rewrite relation.

use super::System;
use crate::{Diagnostic, Span};

/// Such an addition. Only its presence is kept, so the rules alone must not be run or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extension {
    Conditions,
    Theory,
    ReplacementMap,
}

impl System {
    /// Fails if the file had conditions, a theory or a replacement map, and names which.
    pub(crate) fn check_plain(&self) -> Result<(), Diagnostic> {
        self.extension_errors().next().map_or(Ok(()), Err)
    }

    pub(super) fn extension_errors(&self) -> impl Iterator<Item = Diagnostic> {
        self.extensions.iter().map(|&(extension, span)| self.extension_error(extension, span))
    }

    fn extension_error(&self, extension: Extension, span: Span) -> Diagnostic {
        let title = match extension {
            Extension::Conditions => "the system is conditional: a rule has conditions",
            Extension::Theory => "the system rewrites modulo an equational theory",
            Extension::ReplacementMap => {
                "the system is context-sensitive: it has a replacement map"
            }
        };
        let error = Diagnostic::error(title)
            .with_hint("this changes the rewrite relation, and only plain rules can be cons-free");
        match &self.source {
            Some(source) => error.at(source, span),
            None => error,
        }
    }
}
