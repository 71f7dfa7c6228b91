//! The choice of how numbers are represented.

use std::str::FromStr;

use consfree_runtime::Diagnostic;
use consfree_runtime::parsing::named;

/// How the built-in counting modules represent numbers. Capacities and orders are the same.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::Display, strum::IntoStaticStr,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Modules {
    /// As in the paper, a number has all its bits from the start.
    #[default]
    Paper,
    /// A number knows its highest bit in use, so a small number is cheap in any counter.
    Growing,
}

impl Modules {
    /// Both kinds.
    pub const ALL: &[Self] = &[Self::Paper, Self::Growing];

    /// The name that it displays as and parses from.
    pub fn name(self) -> &'static str {
        self.into()
    }
}

impl FromStr for Modules {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        named(Self::ALL, text, "a kind of modules")
    }
}
