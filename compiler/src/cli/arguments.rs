//! The flags that several commands share. Those for limits are in `limits`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use consfree::counting::Modules;
use consfree::formats::{MachineFormat, Overrides};
use consfree::level::Basis;
use consfree::templates::Template;
use consfree::{Options, Target};
use consfree_runtime::Diagnostic;
use consfree_runtime::machine::TapeKind;
use consfree_runtime::system_formats::Format;

use crate::inputs::Inputs;

/// The names of the formats of machines.
pub const MACHINE_FORMATS: [&str; 5] = ["yaml", "jflap", "morphett", "ugarte", "bbchallenge"];
/// The names of the formats of systems that are read as well as written.
pub const SYSTEM_FORMATS: [&str; 4] = ["afs", "ari", "xtc", "trs"];
/// The names of the formats of systems that only `--to` takes.
pub const EXPORT_FORMATS: [&str; 5] = ["ari-ho", "text", "latex", "maude", "prolog"];

const DEFAULT_MAX_STEPS: u64 = 10_000_000;

/// A flag that was given, with its value as typed.
pub type Flag = (&'static str, String);

/// A format of either kind of file.
#[derive(Clone, Copy, Debug)]
pub enum FileFormat {
    /// A format of machines.
    Machine(MachineFormat),
    /// A format of rewrite systems.
    System(Format),
}

/// Reads one of these names of formats.
pub fn format_among(
    names: &[&[&'static str]],
) -> impl TypedValueParser<Value = FileFormat> + use<> {
    PossibleValuesParser::new(names.concat()).try_map(|name| {
        let machine = name.parse().ok().map(FileFormat::Machine);
        machine.or_else(|| name.parse().ok().map(FileFormat::System)).ok_or("unknown format")
    })
}

/// `--from`, for a command that takes only systems.
#[derive(Args, Clone, Debug, Default)]
pub struct SystemArguments {
    /// The format of the system [default: told from content and extension]
    #[arg(long, value_name = "FORMAT", value_parser = format_among(&[&SYSTEM_FORMATS]))]
    pub from: Option<FileFormat>,
}

/// How a machine file is read.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "The machine")]
pub struct MachineArguments {
    /// The format of the file [default: told from content and extension]
    #[arg(long, value_name = "FORMAT", value_parser = format_among(&[&MACHINE_FORMATS, &SYSTEM_FORMATS]))]
    pub from: Option<FileFormat>,

    /// The input letters, such as 01
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    alphabet: Option<String>,

    /// Accept on stopping in this state; may be repeated
    #[arg(long, value_name = "STATE")]
    accept: Vec<String>,

    /// Accept when the final tape, without its outer blanks, is this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "accept")]
    accept_output: Option<String>,

    /// Where the head starts, and what lies to its left
    #[arg(long, value_name = "KIND", value_parser = ["two-way", "one-way", "paper"])]
    tape: Option<String>,

    /// The limit on any one simulation [default: 10000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub max_steps: Option<u64>,

    #[arg(skip)]
    wanted_letters: BTreeSet<char>,
}

impl MachineArguments {
    /// The same flags, for a machine that is to run on these words.
    pub fn for_words(&self, words: &[String]) -> Self {
        Self {
            wanted_letters: words.iter().flat_map(|word| word.chars()).collect(),
            ..self.clone()
        }
    }

    /// What the flags say in place of the file.
    pub fn overrides(&self) -> Overrides {
        let mut overrides = Overrides::default();
        if let Some(FileFormat::Machine(format)) = self.from {
            overrides.format = Some(format);
        }
        overrides.alphabet.clone_from(&self.alphabet);
        overrides.wanted_letters.clone_from(&self.wanted_letters);
        overrides.accept.clone_from(&self.accept);
        overrides.accept_output.clone_from(&self.accept_output);
        overrides.tape = self.tape.as_deref().map(|kind| match kind {
            "one-way" => TapeKind::OneWay,
            "paper" => TapeKind::Paper,
            _ => TapeKind::TwoWay,
        });
        overrides
    }

    /// The limit on any one simulation.
    pub fn max_steps(&self) -> u64 {
        self.max_steps.unwrap_or(DEFAULT_MAX_STEPS)
    }

    /// The flags given that only a machine can use.
    pub fn given(&self) -> Vec<Flag> {
        let from = self.overrides().format.map(|format| format.to_string());
        let mut flags = present([
            ("--from", from),
            ("--alphabet", self.alphabet.clone()),
            ("--accept-output", self.accept_output.clone()),
            ("--tape", self.tape.clone()),
            ("--max-steps", self.max_steps.map(|steps| steps.to_string())),
        ]);
        flags.extend(self.accept.iter().map(|state| ("--accept", state.clone())));
        flags
    }
}

const OTHER_TIMES: &str = "`--time` also takes `proved` and `estimate`";

/// What a machine is compiled to.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "The construction")]
pub struct TargetArguments {
    /// Target E^K TIME: a system of order K on the theorem's counter
    #[arg(long, value_name = "K", conflicts_with = "counter")]
    level: Option<u32>,

    /// Exactly this counter, such as '2*base', 'exp(base^2)' or 'lin*lin' [default: the
    /// slowest-growing that covers the time bound]
    #[arg(long, value_name = "EXPR")]
    counter: Option<String>,

    /// A bound on the machine's steps in terms of n, such as 'n^2/2 + 3*n + 2', or `proved` or
    /// `estimate` [default: the file's `time`, else the proved bound unless it costs too much]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    time: Option<String>,

    /// How the system simulates the machine [default: figure2]
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(Template::ALL.iter().map(|it| it.name())))]
    template: Option<String>,

    /// How numbers are represented [default: growing for the zipper, else paper]
    #[arg(long, value_name = "KIND", value_parser = PossibleValuesParser::new(Modules::ALL.iter().map(|it| it.name())))]
    modules: Option<String>,
}

impl TargetArguments {
    /// The options for compiling, without the `time` key of the file.
    pub fn options(&self, max_steps: u64) -> Result<Options, Diagnostic> {
        let mut options = Options::default();
        options.max_steps = max_steps;
        options.template = self.template();
        if let (false, [(flag, _), _, ..]) = (options.template.has_counter(), &self.given()[..]) {
            let title = format!("`{flag}` contradicts `--template {}`", options.template);
            return Err(
                Diagnostic::error(title).with_hint("it has no counter and needs no time bound")
            );
        }
        if let Some(level) = self.level {
            options.target = Target::Level(level);
        }
        if let Some(counter) = &self.counter {
            options.target = Target::Counter(counter.parse()?);
        }
        options.modules = self.modules.as_deref().map(str::parse).transpose()?;
        match self.time.as_deref() {
            Some("proved") => options.basis = Some(Basis::Proved),
            Some("estimate") => options.basis = Some(Basis::Estimate),
            Some(time) => {
                options.time = Some(time.parse().map_err(|fault: Diagnostic| {
                    let hint = format!("{}\n{OTHER_TIMES}", fault.hint().unwrap_or_default());
                    fault.with_hint(hint)
                })?);
            }
            None => {}
        }
        Ok(options)
    }

    /// The template.
    pub fn template(&self) -> Template {
        self.template.as_deref().and_then(|name| name.parse().ok()).unwrap_or_default()
    }

    /// The flags given, with `--template` last.
    pub fn given(&self) -> Vec<Flag> {
        present([
            ("--level", self.level.map(|level| level.to_string())),
            ("--counter", self.counter.clone()),
            ("--time", self.time.clone()),
            ("--modules", self.modules.clone()),
            ("--template", self.template.clone()),
        ])
    }
}

fn present<const N: usize>(flags: [(&'static str, Option<String>); N]) -> Vec<Flag> {
    flags.into_iter().filter_map(|(flag, value)| Some((flag, value?))).collect()
}

/// The words to work on.
#[derive(Args, Clone, Debug)]
pub struct WordArguments {
    /// One letter per character. '' is the empty word; put -- before a word that starts with -
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    pub words: Vec<String>,

    /// Take words from a file, one per line; an empty line is the empty word
    #[arg(long, value_name = "FILE")]
    pub inputs: Option<PathBuf>,
}

impl WordArguments {
    /// The words of the command line, then those of the file.
    pub fn read(&self) -> Result<Inputs, Diagnostic> {
        Inputs::words(&self.words, self.inputs.as_deref())
    }
}

/// `--json`.
#[derive(Args, Clone, Copy, Debug)]
pub struct JsonArgument {
    /// Print one JSON object per line
    #[arg(long = "json", id = "json")]
    pub wanted: bool,
}
