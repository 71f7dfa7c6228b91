//! `consfree compile`.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use consfree::templates::{Construction, Signature};
use consfree_runtime::Diagnostic;
use consfree_runtime::afs::System;
use consfree_runtime::system_formats::paper::{Listing, Medium};
use consfree_runtime::system_formats::{self, Format};

use crate::arguments::{CompilerArguments, EXPORT_FORMATS, FileFormat, SYSTEM_FORMATS, one_of};
use crate::console::Console;
use crate::destination::{Content, Destination};
use crate::latex::FragmentArgument;
use crate::load;

/// Write the cons-free rewrite system for a machine
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree compile palindrome --level 1 -o palindrome.afs
  consfree compile parity --counter 'exp(lin)' --to text
  consfree compile parity --compact --section 'figure 2' -o slide.tex
  consfree compile parity --compact --section tape --fragment -o tape.tex")]
pub struct Arguments {
    /// A machine file, - for standard input, or the name of an example
    #[arg(value_name = "MACHINE")]
    file: PathBuf,

    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The format to write [default: told from the extension of -o, else afs]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<FileFormat>([SYSTEM_FORMATS, EXPORT_FORMATS].concat()))]
    to: Option<FileFormat>,

    /// Write each rule as the paper does, with [n-1] for a number, and each counting module's types (text and latex)
    #[arg(long)]
    compact: bool,

    /// Write only the section with this number, or those with this in their heading (text and latex)
    #[arg(long, value_name = "SECTION")]
    section: Option<String>,

    #[command(flatten)]
    fragment: FragmentArgument,
    #[command(flatten)]
    compiler: CompilerArguments,
}

/// Compiles the machine and writes the system.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.compiler.limits.start(console);
    let output = arguments.output.as_deref();
    let inputs = arguments.compiler.target.files.paths.iter().chain([&arguments.file]);
    let inputs: Vec<_> = inputs.map(PathBuf::as_path).collect();
    let destination = Destination::new(output, Content::System, &inputs)?;
    let is_excerpt = arguments.compact || arguments.section.is_some();
    let format = match arguments.to.or_else(|| format_by_extension(output?)) {
        Some(FileFormat::System(format)) => format,
        None if arguments.fragment.wanted => Format::Latex,
        None => {
            let format = if is_excerpt { Format::Text } else { Format::Afs };
            if output.is_some_and(|path| path != "-") {
                let note = format!("the name after `-o` tells no format, so `{format}` is written");
                console.tell(&Diagnostic::note(note).with_hint("`--to` names another"));
            }
            format
        }
        Some(FileFormat::Machine(_)) => {
            let error =
                Diagnostic::error("`-o` names a machine file, but `compile` writes a system");
            return Err(error.with_hint("end the name in `.afs`, or give `--to`").into());
        }
    };
    if format != Format::Latex {
        arguments.fragment.refuse(format)?;
    }
    let medium = is_excerpt.then(|| medium(format, arguments)).transpose()?;
    let machine = load::machine(&arguments.file, &arguments.compiler.machine, console)?;
    let compiled = machine.compile(&arguments.compiler, None, &limits, console)?;
    console.tell(&load::description(&compiled.construction.system, Some(&compiled)));
    let construction = compiled.construction;
    match medium {
        Some(medium) => destination.write(&excerpt(&construction, arguments, medium)?, console),
        None => {
            write_system(&construction.system, format, &arguments.fragment, &destination, console)
        }
    }
}

fn medium(format: Format, arguments: &Arguments) -> Result<Medium, Diagnostic> {
    let compact = arguments.compact;
    match format {
        Format::Text => Ok(Medium::Text),
        Format::Latex if arguments.fragment.wanted => Ok(Medium::Fragment),
        Format::Latex => Ok(if compact { Medium::Slides } else { Medium::Latex }),
        _ => {
            let flag = if compact { "--compact" } else { "--section" };
            let error = Diagnostic::error(format!("`{flag}` does not apply to `{format}`"));
            Err(error.with_hint("it is for reading: give `--to text` or `--to latex`"))
        }
    }
}

/// The rules alone, in the form and of the sections that were asked for.
fn excerpt(
    construction: &Construction,
    arguments: &Arguments,
    medium: Medium,
) -> Result<String, Diagnostic> {
    let mut listing = Listing::new(medium);
    let wanted = arguments.section.as_deref().unwrap_or_default();
    for (title, rules) in select(&construction.system, wanted)? {
        if arguments.compact {
            let signature = construction.signature(&rules);
            let order = signature.as_ref().map(|it| format!(", of order {}", it.order));
            let types = signature.into_iter().flat_map(Signature::lines).map(|line| (line, 0..0));
            let schemes = construction.schemes(rules).map(|it| (it.formula, it.rules));
            let heading = title.to_owned() + &order.unwrap_or_default();
            listing.add_formulas(&heading, types.chain(schemes));
        } else {
            listing.add_rules(title, &construction.system, rules);
        }
    }
    Ok(listing.finish())
}

/// The section with this number, from 1, or those with this text in their heading.
fn select<'a>(
    system: &'a System,
    wanted: &str,
) -> Result<Vec<(&'a str, Range<usize>)>, Diagnostic> {
    let sections = system.rules_by_section("");
    let plain = |text: &str| text.to_lowercase().replace(' ', "");
    let is_named = |(title, _): &&(&str, _)| plain(title).contains(&plain(wanted));
    let found: Vec<_> = match wanted.parse::<usize>() {
        Ok(number) => sections.get(number.wrapping_sub(1)).into_iter().cloned().collect(),
        Err(_) => sections.iter().filter(is_named).cloned().collect(),
    };
    if found.is_empty() {
        let list =
            (1..).zip(&sections).map(|(number, (title, _))| format!("\n{number:>3}  {title}"));
        let error = Diagnostic::error(format!("there is no section `{}`", wanted.escape_debug()));
        return Err(error.with_hint(format!("the sections are:{}", list.collect::<String>())));
    }
    Ok(found)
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
    fragment: &FragmentArgument,
    destination: &Destination,
    console: &Console,
) -> Result<()> {
    if fragment.wanted && format == Format::Latex {
        return destination.write(&system_formats::write_fragment(system)?, console);
    }
    fragment.refuse(format)?;
    let written = system_formats::write(system, format)?;
    console.tell_all(&written.notes);
    if format == Format::Ari && !written.text.starts_with("(format higher-order)") {
        console.note("this is first-order ARI, which WANDA does not read; it reads `--to ari-ho`");
    }
    destination.write(&written.text, console)
}
