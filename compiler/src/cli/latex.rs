//! LaTeX for another document to `\input`.

use std::fmt::Display;

use clap::Args;
use consfree_runtime::Diagnostic;

/// Whether LaTeX is a fragment.
#[derive(Args, Debug)]
pub struct FragmentArgument {
    /// Write LaTeX for \input, with no preamble
    #[arg(long = "fragment", id = "fragment")]
    pub wanted: bool,
}

impl FragmentArgument {
    /// Fails if a fragment is wanted. `format` is the one to be written, and is not LaTeX.
    pub fn refuse(&self, format: impl Display) -> Result<(), Diagnostic> {
        let error = Diagnostic::error(format!("`--fragment` writes LaTeX, not `{format}`"));
        let hint = "leave it out, or choose LaTeX with `--to` or with a name that ends in `.tex`";
        if self.wanted { Err(error.with_hint(hint)) } else { Ok(()) }
    }
}
