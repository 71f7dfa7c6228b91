//! The choice of template.

use std::fmt;
use std::str::FromStr;

use consfree_runtime::Diagnostic;

/// The fixed rules that simulate a machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Template {
    /// The paper's Figure 2, which computes every cell at every time that the counter holds.
    #[default]
    Figure2,
    /// The same meaning and order, but it follows the head and stops when the machine does.
    Head,
    /// The paper's Figure 3, which needs no counter and is not left-linear.
    Figure3,
}

impl Template {
    fn name(self) -> &'static str {
        match self {
            Self::Figure2 => "figure2",
            Self::Head => "head",
            Self::Figure3 => "figure3",
        }
    }
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Template {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let all = [Self::Figure2, Self::Head, Self::Figure3];
        all.into_iter().find(|template| template.name() == text).ok_or_else(|| {
            Diagnostic::error(format!("there is no template `{}`", text.escape_debug()))
                .with_hint("the templates are `figure2`, `head` and `figure3`")
        })
    }
}
