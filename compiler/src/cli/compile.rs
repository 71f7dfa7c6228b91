//! `consfree compile`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use consfree_runtime::Diagnostic;
use consfree_runtime::afs::System;
use consfree_runtime::format::{self, Format};

use crate::arguments::{
    EXPORT_FORMATS, FileFormat, MachineArguments, SYSTEM_FORMATS, TargetArguments, format_among,
};
use crate::console::Console;
use crate::destination::{Content, Destination};
use crate::limits::LimitArguments;
use crate::load;

/// Write the cons-free rewrite system for a machine
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree compile palindrome --level 1 -o palindrome.afs
  consfree compile parity --counter 'exp(lin)' --to text")]
pub struct Arguments {
    /// A machine file, - for standard input, or the name of an example
    #[arg(value_name = "MACHINE")]
    file: PathBuf,

    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The format to write [default: told from the extension of -o, else afs]
    #[arg(long, value_name = "FORMAT", value_parser = format_among(&[&SYSTEM_FORMATS, &EXPORT_FORMATS]))]
    to: Option<FileFormat>,

    #[command(flatten)]
    target: TargetArguments,
    #[command(flatten)]
    machine: MachineArguments,
    #[command(flatten)]
    limits: LimitArguments,
}

/// Compiles the machine and writes the system.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.limits.start(console);
    let output = arguments.output.as_deref();
    let destination = Destination::new(output, Content::System, &[&arguments.file])?;
    let format = match arguments.to.or_else(|| format_by_extension(output?)) {
        Some(FileFormat::System(format)) => format,
        None => Format::Afs,
        Some(FileFormat::Machine(_)) => {
            let error =
                Diagnostic::error("`-o` names a machine file, but `compile` writes a system");
            return Err(error.with_hint("end the name in `.afs`, or give `--to`").into());
        }
    };
    let machine = load::machine(&arguments.file, &arguments.machine, console)?;
    let options = machine.options(&arguments.target, arguments.machine.max_steps())?;
    let compiled = machine.compile(&options, &limits, console)?;
    let system = &compiled.construction.system;
    load::announce(system, Some(&compiled), console);
    write_system(system, format, &destination, console)
}

/// The format that the name of an output file asks for.
pub fn format_by_extension(path: &Path) -> Option<FileFormat> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "yaml" | "yml" => Some(FileFormat::Machine(consfree::formats::MachineFormat::Yaml)),
        extension => Format::from_extension(extension).map(FileFormat::System),
    }
}

/// Writes a system, and tells the writer's notes.
pub fn write_system(
    system: &System,
    format: Format,
    destination: &Destination,
    console: &Console,
) -> Result<()> {
    let written = format::write(system, format)?;
    written.notes.iter().for_each(|note| console.tell(note));
    destination.write(&written.text, console)
}
