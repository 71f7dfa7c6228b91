//! What a file can add to its rules that changes the rewrite relation.

use super::System;
use crate::Diagnostic;

/// Such an addition. Only its presence is kept, so the rules alone must not be run or written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Extension {
    #[error("the system is conditional: a rule has conditions")]
    Conditions,
    #[error("the system rewrites modulo an equational theory")]
    Theory,
    #[error("the system is context-sensitive: it has a replacement map")]
    ReplacementMap,
}

impl System {
    /// Fails if the file had conditions, a theory or a replacement map, and names which.
    pub(crate) fn check_plain(&self) -> Result<(), Diagnostic> {
        self.extension_errors().next().map_or(Ok(()), Err)
    }

    pub(super) fn extension_errors(&self) -> impl Iterator<Item = Diagnostic> {
        let hint = "this changes the rewrite relation, and only plain rules can be cons-free";
        self.extensions.iter().map(move |&(extension, span)| {
            let error = Diagnostic::error(extension.to_string()).with_hint(hint);
            self.source.iter().fold(error, |error, source| error.at(source, span))
        })
    }
}
