//! `consfree convert`.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::Result;
use clap::Args;
use consfree::formats;
use consfree::report::state_diagram;
use consfree_runtime::Diagnostic;

use crate::arguments::{EXPORT_FORMATS, FileFormat, MachineArguments, SYSTEM_FORMATS, one_of};
use crate::compile::{format_by_extension, write_system};
use crate::console::Console;
use crate::destination::{Content, Destination};
use crate::latex::FragmentArgument;
use crate::load::{self, Loaded};

const MACHINE_TARGETS: &[&str] = &["yaml", "svg", "tikz", "dot"];

/// Write a machine as YAML or as a state diagram, or a system in another format
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree convert homework.jff -o homework.yaml
  consfree convert palindrome --to tikz -o palindrome.tex
  consfree convert sat --to ari

A TikZ picture is always a fragment: \\input it in a document that loads tikz.")]
pub struct Arguments {
    /// A machine or system file, - for standard input, or the name of an example
    file: PathBuf,

    /// The format to write [default: told from the extension of -o]
    #[arg(long, value_name = "FORMAT", required_unless_present = "output")]
    #[arg(value_parser = one_of::<Target>([MACHINE_TARGETS, SYSTEM_FORMATS, EXPORT_FORMATS].concat()))]
    to: Option<Target>,

    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    fragment: FragmentArgument,
    #[command(flatten)]
    machine: MachineArguments,
}

/// What `--to` names.
#[derive(Clone, Copy, Debug)]
enum Target {
    File(FileFormat),
    Diagram(state_diagram::Format),
}

impl FromStr for Target {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        name.parse().map(Self::Diagram).or_else(|_| name.parse().map(Self::File))
    }
}

impl Target {
    /// What the name of an output file asks for. LaTeX means a picture only for a machine.
    fn by_extension(path: &Path, loaded: &Loaded) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        match (extension.as_str(), loaded) {
            ("svg", _) => Some(Self::Diagram(state_diagram::Format::Svg)),
            ("dot" | "gv", _) => Some(Self::Diagram(state_diagram::Format::Dot)),
            ("tikz", _) | ("tex", Loaded::Machine(_)) => {
                Some(Self::Diagram(state_diagram::Format::Tikz))
            }
            _ => format_by_extension(path).map(Self::File),
        }
    }

    fn content(self) -> Content {
        match self {
            Self::File(FileFormat::Machine(_)) => Content::Machine,
            Self::File(FileFormat::System(_)) => Content::System,
            Self::Diagram(_) => Content::Diagram,
        }
    }
}

/// Reads the file and writes it anew.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let output = arguments.output.as_deref();
    let loaded = load::either(&arguments.file, &arguments.machine, &[], console)?;
    let target = arguments.to.or_else(|| Target::by_extension(output?, &loaded));
    let target = target.ok_or_else(|| {
        Diagnostic::error("the name after `-o` does not tell the format to write")
            .with_hint("give `--to FORMAT`")
    })?;
    let destination = Destination::new(output, target.content(), &[&arguments.file])?;
    let (cause, hint) = match (loaded, target) {
        (Loaded::Machine(machine), Target::File(FileFormat::Machine(_))) => {
            arguments.fragment.refuse("yaml")?;
            return destination.write(&formats::write_yaml(&machine.file)?, console);
        }
        (Loaded::Machine(machine), Target::Diagram(format)) => {
            if format != state_diagram::Format::Tikz {
                arguments.fragment.refuse(format)?;
            }
            let text = state_diagram::write(machine.source.name(), &machine.file.machine, format)?;
            return destination.write(&text, console);
        }
        (Loaded::System(system), Target::File(FileFormat::System(format))) => {
            return write_system(&system, format, &arguments.fragment, &destination, console);
        }
        (Loaded::Machine(_), Target::File(FileFormat::System(_))) => (
            "a machine converts only to `yaml`, `svg`, `tikz` or `dot`",
            "`consfree compile` makes a system of it",
        ),
        (Loaded::System(_), Target::File(FileFormat::Machine(_))) => {
            ("a rewrite system cannot be written as a machine", "try `--to afs` or `--to text`")
        }
        (Loaded::System(_), Target::Diagram(_)) => (
            "a rewrite system has no state diagram",
            "give the machine instead; `--to latex` sets a system's rules",
        ),
    };
    Err(Diagnostic::error(cause).with_hint(hint).into())
}
