//! From a file to a machine or a system, with the reader's notes told to the user.

use std::path::Path;

use consfree::counting::{ModuleFile, Modules};
use consfree::formats::{self, MachineFile};
use consfree::level::TimeBound;
use consfree::{Compiled, Error, Options};
use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::system_formats::{self, Format, Read};
use consfree_runtime::{Diagnostic, GaveUp, Limits, Setting, Severity, Source};

use crate::arguments::{CompilerArguments, FileFormat, Flag, MachineArguments};
use crate::console::Console;
use crate::remedies::as_flags;
use crate::{read, text};

/// A machine, and the text that it was read from.
pub struct LoadedMachine {
    /// The text.
    pub source: Source,
    /// What it says.
    pub file: MachineFile,
}

/// What a file holds.
pub enum Loaded {
    /// A Turing machine.
    Machine(Box<LoadedMachine>),
    /// A rewrite system.
    System(Box<System>),
}

/// Whether a text is a counting module, and no system.
pub fn is_module(source: &Source) -> bool {
    ModuleFile::is_in(source) && system_formats::read(source, None).is_err()
}

/// The error of a reader, unless what it was given is a counting module.
fn blame_module(source: &Source, error: Diagnostic) -> Diagnostic {
    if ModuleFile::read(source).is_err() {
        return error;
    }
    Diagnostic::error(format!("`{}` is a counting module", source.name()))
        .with_hint("`consfree check` tests it, and `--module` lets `--counter` name it")
}

/// The format of a file, if `--from` or the file tells it.
fn format_of(source: &Source, from: Option<FileFormat>) -> Option<FileFormat> {
    from.or_else(|| formats::detect(source).map(FileFormat::Machine))
        .or_else(|| system_formats::detect(source).map(FileFormat::System))
}

/// Reads a file that may hold either. `other_flags` are further flags that need a machine.
pub fn either(
    path: &Path,
    arguments: &MachineArguments,
    other_flags: &[Flag],
    console: &Console,
) -> Result<Loaded, Diagnostic> {
    let source = read::file_or_example(path)?;
    let Some(FileFormat::System(format)) = format_of(&source, arguments.from) else {
        return Ok(Loaded::Machine(Box::new(machine_in(source, arguments, console)?)));
    };
    if let Some((flag, _)) = other_flags.iter().chain(&arguments.given()).next() {
        let name = source.name();
        return Err(Diagnostic::error(format!(
            "`{flag}` is for machines, but `{name}` is a system"
        ))
        .with_hint("a system is used as it stands; leave the flag out"));
    }
    let read = system_formats::read(&source, Some(format));
    let Read { system, notes, .. } = read.map_err(|error| blame_module(&source, error))?;
    console.tell_all(&notes);
    Ok(Loaded::System(Box::new(system)))
}

/// Reads a machine.
pub fn machine(
    path: &Path,
    arguments: &MachineArguments,
    console: &Console,
) -> Result<LoadedMachine, Diagnostic> {
    let source = read::file_or_example(path)?;
    if let Some(FileFormat::System(_)) = format_of(&source, arguments.from) {
        let name = source.name();
        let error = Diagnostic::error(format!("`{name}` is a rewrite system, not a machine"))
            .with_hint("`run`, `check`, `eval`, `explain` and `convert` take systems");
        return Err(blame_module(&source, error));
    }
    machine_in(source, arguments, console)
}

fn machine_in(
    source: Source,
    arguments: &MachineArguments,
    console: &Console,
) -> Result<LoadedMachine, Diagnostic> {
    let file = formats::read_machine(&source, &arguments.overrides());
    let file = file.map_err(|error| blame_module(&source, error))?;
    // The verdict on a word does not depend on which other letters there are.
    let notes = file.notes.iter().cloned().map(|note| {
        if arguments.is_for_given_words && guesses_alphabet(&note) {
            note.into_detail()
        } else {
            note
        }
    });
    console.tell_all(&notes.collect::<Vec<_>>());
    Ok(LoadedMachine { source, file })
}

fn guesses_alphabet(note: &Diagnostic) -> bool {
    note.severity() == Severity::Note && note.remedies().any(|it| *it == Setting::Alphabet.into())
}

/// Reads a system.
pub fn system(path: &Path, from: Option<Format>, console: &Console) -> Result<System, Diagnostic> {
    let Read { system, notes, .. } = system_with_notes(path, &read::file_or_example(path)?, from)?;
    console.tell_all(&notes);
    Ok(system)
}

/// As [`system`], given the file's text, for a thread that cannot tell the notes itself.
pub fn system_with_notes(
    path: &Path,
    source: &Source,
    from: Option<Format>,
) -> Result<Read, Diagnostic> {
    let format = from.or_else(|| system_formats::detect(source));
    if format.is_none() && formats::detect(source).is_some() {
        let (name, path) = (source.name(), text::shell_quoted(&path.to_string_lossy()));
        let error = Diagnostic::error(format!("`{name}` is a machine, not a rewrite system"))
            .with_hint(format!("`consfree compile {path}` makes a system of it"));
        return Err(blame_module(source, error));
    }
    system_formats::read(source, format).map_err(|error| blame_module(source, error))
}

/// The system as the engines take it, or the reason why they cannot.
pub fn cons_free(system: System) -> Result<ConsFree, Diagnostic> {
    ConsFree::new(system).map_err(|violation| {
        let reason = "the normal-form algorithm applies only to cons-free systems";
        let hint = violation.hint().map_or(reason.to_owned(), |hint| format!("{hint}\n{reason}"));
        violation.with_hint(hint)
    })
}

impl LoadedMachine {
    /// The options for compiling, with the file's `time` key unless `--time` overrides it.
    pub fn options(&self, flags: &CompilerArguments) -> Result<Options, Diagnostic> {
        let mut options = flags.target.options(flags.machine.max_steps())?;
        let needs_time =
            options.time.is_none() && options.basis.is_none() && options.template.has_counter();
        if let Some((time, span)) = self.file.time.as_ref().filter(|_| needs_time) {
            options.time = Some(TimeBound::in_file(&self.source, time, *span)?);
        }
        Ok(options)
    }

    /// Compiles the machine, for the counter of a `saved` system if there is one. It tells the user
    /// what was assumed.
    pub fn compile(
        &self,
        flags: &CompilerArguments,
        saved: Option<&System>,
        limits: &Limits,
        console: &Console,
    ) -> Result<Compiled, Error> {
        let mut options = self.options(flags)?;
        if let Some(saved) = saved {
            options.target = options.target.for_system(saved);
        }
        let _progress = console.progress("compiling", None, limits);
        let compiled = consfree::compile(&self.file.machine, &options, limits)?;
        console.tell_all(&compiled.notes);
        Ok(compiled)
    }
}

/// A note of the order and the size of a system, and of its template and counter if known.
pub fn description(system: &System, compiled: Option<&Compiled>) -> Diagnostic {
    let origin = match compiled {
        Some(Compiled { template, modules, counter: Some(counter), .. }) => {
            let kind =
                if *modules == Modules::Paper { String::new() } else { format!("{modules} ") };
            format!("template {template}, {kind}counter {counter}, ")
        }
        Some(Compiled { template, .. }) => format!("template {template}, no counter, "),
        None => "a system of ".to_owned(),
    };
    let rules = text::count(system.rules().len(), "rule");
    Diagnostic::note(format!("{origin}order {}, {rules}", system.order()))
}

/// After a word has reached a limit, tells the user which flags would make it cheaper.
pub fn advise(compiled: Option<&Compiled>, word: &str, error: &Error, console: &Console) {
    let is_costly = matches!(error, Error::GaveUp(GaveUp::Time(_) | GaveUp::Memory(_)));
    let hint = compiled.filter(|_| is_costly).and_then(|it| it.cheaper_settings(word));
    if let Some(advice) = hint.and_then(|hint| hint.worded(as_flags)) {
        console.note(advice);
    }
}
