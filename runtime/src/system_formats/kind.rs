//! The formats by name and by extension.

use std::str::FromStr;

use crate::Diagnostic;
use crate::parsing::named;

/// A notation for rewrite systems. Those of termination tools are read as well as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, derive_more::Display)]
#[display("{}", self.row().1)]
#[non_exhaustive]
pub enum Format {
    /// The format of the termination tool WANDA.
    Afs,
    /// The s-expressions of the Termination Problem Database.
    Ari,
    /// The XML of the Termination Problem Database.
    Xtc,
    /// The older text format of first-order systems.
    Trs,
    /// The paper's notation, for people.
    Text,
    /// The paper's notation, as a LaTeX document.
    Latex,
    /// A functional module of Maude, for deterministic first-order systems.
    Maude,
    /// A tabled program for SWI-Prolog, for deterministic first-order systems.
    Prolog,
    /// ARI as `(format higher-order)` even for a first-order system. WANDA reads no other ARI.
    AriHigherOrder,
}

/// Each format with its name and its usual extension.
const FORMATS: &[(Format, &str, &str)] = &[
    (Format::Afs, "afs", "afs"),
    (Format::Ari, "ari", "ari"),
    (Format::Xtc, "xtc", "xml"),
    (Format::Trs, "trs", "trs"),
    (Format::AriHigherOrder, "ari-ho", "ari"),
    (Format::Text, "text", "txt"),
    (Format::Latex, "latex", "tex"),
    (Format::Maude, "maude", "maude"),
    (Format::Prolog, "prolog", "pl"),
];

impl Format {
    /// The format of files with this extension, which is given without its dot, in any case.
    pub fn from_extension(extension: &str) -> Option<Format> {
        let extension = extension.to_ascii_lowercase();
        FORMATS.iter().find(|row| row.1 == extension || row.2 == extension).map(|row| row.0)
    }

    /// Every format.
    pub fn all() -> impl Iterator<Item = Format> {
        FORMATS.iter().map(|row| row.0)
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        self.row().2
    }

    fn row(self) -> &'static (Format, &'static str, &'static str) {
        FORMATS.iter().find(|row| row.0 == self).expect("every format has a row")
    }

    /// Whether [`read`](super::read) takes this format.
    pub(super) fn is_readable(self) -> bool {
        matches!(
            self,
            Format::Afs | Format::Ari | Format::AriHigherOrder | Format::Xtc | Format::Trs
        )
    }
}

impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        named(&Vec::from_iter(Self::all()), name, "a format of systems")
    }
}
