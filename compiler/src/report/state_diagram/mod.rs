//! A machine's state diagram, as a file of its own or as a figure in the report.
//!
//! ```
//! use consfree::formats::read_machine;
//! use consfree::report::state_diagram::{self, Format};
//! use consfree_runtime::Source;
//!
//! let file = read_machine(&Source::new("beaver", "1RB1LB_1LA1RZ"), &Default::default())?;
//! let tikz = state_diagram::write("beaver", &file.machine, Format::Tikz)?;
//! assert!(tikz.contains(r"\begin{tikzpicture}"));
//! # Ok::<(), consfree_runtime::Diagnostic>(())
//! ```

mod arrows;
mod dot;
mod drawing;
mod figure;
mod layout;
mod model;
mod svg;
mod tikz;

use std::str::FromStr;

use consfree_runtime::machine::Machine;
use consfree_runtime::parsing::named;
use consfree_runtime::{Diagnostic, Setting};
use strum::VariantArray;

pub(super) use self::figure::figure;
use self::model::Diagram;
use crate::text;

/// A way to write a state diagram down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// A picture that needs no other file.
    Svg,
    /// A `tikzpicture`, for LaTeX's `\input`.
    Tikz,
    /// A graph for Graphviz to lay out.
    Dot,
}

impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        named(Self::VARIANTS, name, "a format of state diagrams")
    }
}

/// The state diagram of the machine of this `name`. Only [`Format::Dot`] takes any size.
pub fn write(name: &str, machine: &Machine, format: Format) -> Result<String, Diagnostic> {
    let diagram = Diagram::new(machine, &[]);
    let title = format!("The state diagram of {}", text::abbreviated(name, "character"));
    let written = match format {
        Format::Svg => svg::file(&title, &diagram),
        Format::Tikz => tikz::file(&title, &diagram),
        Format::Dot => Ok(dot::file(&title, &diagram)),
    };
    written.map_err(|too_large| {
        Diagnostic::error(format!("the machine is too large to draw: {too_large}"))
            .in_file(name)
            .with_remedy("{} leaves the layout to Graphviz", [Setting::Conversion.to(Format::Dot)])
    })
}
