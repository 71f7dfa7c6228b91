//! The formats by name, and telling them apart.

use std::path::Path;
use std::str::FromStr;

use consfree_runtime::parsing::named;
use consfree_runtime::{Diagnostic, Source};
use strum::VariantArray;

use super::{bbchallenge, jflap, morphett, ugarte, yaml};

/// A way to write a Turing machine down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum MachineFormat {
    /// The YAML of turingmachine.io, bare or exported, with our own keys.
    Yaml,
    /// The XML of JFLAP, from version 4 on.
    Jflap,
    /// The five fields a line of Anthony Morphett's simulator.
    Morphett,
    /// The pairs of lines of Martín Ugarte's turingmachinesimulator.com.
    Ugarte,
    /// The one line of the Busy Beaver Challenge.
    Bbchallenge,
}

impl MachineFormat {
    fn recognises(self, text: &str) -> bool {
        match self {
            Self::Yaml => yaml::recognises(text),
            Self::Jflap => jflap::recognises(text),
            Self::Morphett => morphett::recognises(text),
            Self::Ugarte => ugarte::recognises(text),
            Self::Bbchallenge => bbchallenge::recognises(text),
        }
    }

    /// A looser test, for a text that is in no format: its reader can say what is in the way.
    pub(super) fn resembles(self, text: &str) -> bool {
        match self {
            Self::Yaml => yaml::resembles(text),
            Self::Jflap => jflap::resembles(text),
            Self::Morphett => morphett::resembles(text),
            Self::Ugarte => ugarte::resembles(text),
            Self::Bbchallenge => bbchallenge::resembles(text),
        }
    }
}

impl FromStr for MachineFormat {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        named(Self::VARIANTS, name, "a format of machines")
    }
}

/// The format of a machine, or `None` if the text does not look like one.
///
/// The content decides. Failing that the extension does, so that a broken file gets the error of
/// the format that it was meant to have.
pub fn detect(source: &Source) -> Option<MachineFormat> {
    let by_content = MachineFormat::VARIANTS.iter().find(|it| it.recognises(source.text()));
    by_content.copied().or_else(|| {
        let extension = Path::new(source.name()).extension()?.to_str()?;
        match extension.to_ascii_lowercase().as_str() {
            "yaml" | "yml" => Some(MachineFormat::Yaml),
            "jff" | "jflap" => Some(MachineFormat::Jflap),
            _ => None,
        }
    })
}
