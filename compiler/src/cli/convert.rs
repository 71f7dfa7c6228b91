//! `consfree convert`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::formats;
use consfree_runtime::Diagnostic;

use crate::arguments::{EXPORT_FORMATS, FileFormat, MachineArguments, SYSTEM_FORMATS, one_of};
use crate::compile::{format_by_extension, write_system};
use crate::console::Console;
use crate::destination::{Content, Destination};
use crate::load::{self, Loaded};

/// Write a machine as YAML, or a system in another format
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree convert homework.jff -o homework.yaml
  consfree convert sat --to ari")]
pub struct Arguments {
    /// A machine or system file, - for standard input, or the name of an example
    file: PathBuf,

    /// The format to write [default: told from the extension of -o]
    #[arg(long, value_name = "FORMAT", required_unless_present = "output")]
    #[arg(value_parser = one_of::<FileFormat>([&["yaml"], SYSTEM_FORMATS, EXPORT_FORMATS].concat()))]
    to: Option<FileFormat>,

    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    machine: MachineArguments,
}

/// Reads the file and writes it anew.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let output = arguments.output.as_deref();
    let format = arguments.to.or_else(|| format_by_extension(output?)).ok_or_else(|| {
        Diagnostic::error("the name after `-o` does not tell the format to write")
            .with_hint("give `--to FORMAT`")
    })?;
    let content = match format {
        FileFormat::Machine(_) => Content::Machine,
        FileFormat::System(_) => Content::System,
    };
    let destination = Destination::new(output, content, &[&arguments.file])?;
    let (cause, hint) =
        match (load::either(&arguments.file, &arguments.machine, &[], console)?, format) {
            (Loaded::Machine(machine), FileFormat::Machine(_)) => {
                return destination.write(&formats::write_yaml(&machine.file)?, console);
            }
            (Loaded::System(system), FileFormat::System(format)) => {
                return write_system(&system, format, &destination, console);
            }
            (Loaded::Machine(_), FileFormat::System(_)) => {
                ("a machine converts only to `yaml`", "`consfree compile` makes a system of it")
            }
            (Loaded::System(_), FileFormat::Machine(_)) => {
                ("a rewrite system cannot be written as a machine", "try `--to afs` or `--to text`")
            }
        };
    Err(Diagnostic::error(cause).with_hint(hint).into())
}
