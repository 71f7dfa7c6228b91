//! The flags that several commands share. Those for limits are in `limits`.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use consfree::counting::{Library, ModuleFile, Modules, laws};
use consfree::formats::{MachineFormat, Overrides};
use consfree::level::{Basis, TimeBound};
use consfree::templates::Template;
use consfree::{Options, Target};
use consfree_runtime::machine::TapeKind;
use consfree_runtime::system_formats::Format;
use consfree_runtime::{Diagnostic, Source};

use crate::console::Console;
use crate::inputs::Inputs;
use crate::limits::LimitArguments;
use crate::read;

/// The names of the formats of machines.
const MACHINE_FORMATS: &[&str] = &["yaml", "jflap", "morphett", "ugarte", "bbchallenge"];
/// The names of the formats of systems that are read as well as written.
pub const SYSTEM_FORMATS: &[&str] = &["afs", "ari", "xtc", "trs"];
/// The names of the formats of systems that only `--to` takes.
pub const EXPORT_FORMATS: &[&str] = &["ari-ho", "text", "latex", "maude", "prolog"];

/// A flag that was given, with its value as typed if it takes one.
pub type Flag = (&'static str, Option<String>);

/// A format of either kind of file.
#[derive(Clone, Copy, Debug)]
pub enum FileFormat {
    /// A format of machines.
    Machine(MachineFormat),
    /// A format of rewrite systems.
    System(Format),
}

impl FromStr for FileFormat {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        name.parse().map(Self::Machine).or_else(|_| name.parse().map(Self::System))
    }
}

/// Reads one of these names, which the help lists.
pub fn one_of<T: FromStr<Err = Diagnostic> + Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item = &'static str>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// `--from`, for a command that takes only systems.
#[derive(Args, Clone, Debug, Default)]
pub struct SystemArguments {
    /// The format of the system [default: told from content and extension]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<Format>(SYSTEM_FORMATS.to_vec()))]
    pub from: Option<Format>,
}

/// How a machine file is read.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "The machine")]
pub struct MachineArguments {
    /// The format of the file [default: told from content and extension]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<FileFormat>([MACHINE_FORMATS, SYSTEM_FORMATS].concat()))]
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
    #[arg(long, value_name = "KIND", value_parser = one_of::<TapeKind>(["two-way", "one-way", "paper"]))]
    tape: Option<TapeKind>,

    /// Read several rules for one case as choices where otherwise the last wins: in Morphett's
    /// format, and for YAML keys that overlap
    #[arg(long)]
    nondeterministic: bool,

    /// The limit on any one simulation [default: 10000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub max_steps: Option<u64>,

    #[arg(skip)]
    wanted_letters: BTreeSet<char>,
    /// Whether the command speaks of no words but those that it is given.
    #[arg(skip)]
    pub is_for_given_words: bool,
}

impl MachineArguments {
    /// The same flags, for a machine that is to run on these words.
    pub fn for_words(&self, words: &[String]) -> Self {
        Self {
            wanted_letters: words.iter().flat_map(|word| word.chars()).collect(),
            ..self.clone()
        }
    }

    /// The same flags, for a machine that is to run on no other words.
    pub fn only_for(&self, words: &[String]) -> Self {
        Self { is_for_given_words: true, ..self.for_words(words) }
    }

    /// Only the flags that also hold for a model, which is to read the same words.
    pub fn for_model(&self) -> Self {
        let Self { alphabet, wanted_letters, nondeterministic, .. } = self.clone();
        Self { alphabet, wanted_letters, nondeterministic, ..Self::default() }
    }

    /// The same flags, with this alphabet.
    pub fn over(self, alphabet: String) -> Self {
        Self { alphabet: Some(alphabet), ..self }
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
        overrides.tape = self.tape;
        overrides.nondeterministic = self.nondeterministic;
        overrides
    }

    /// The limit on any one simulation.
    pub fn max_steps(&self) -> u64 {
        self.max_steps.unwrap_or(Options::default().max_steps)
    }

    /// The flags given that only a machine can use.
    pub fn given(&self) -> Vec<Flag> {
        let flags = [
            given("--from", self.overrides().format),
            given("--alphabet", self.alphabet.as_ref()),
            given("--accept-output", self.accept_output.as_ref()),
            given("--tape", self.tape),
            given("--max-steps", self.max_steps),
            given("--accept", &self.accept),
            Vec::from_iter(self.nondeterministic.then_some(("--nondeterministic", None))),
        ];
        flags.concat()
    }
}

/// `--module`.
#[derive(Args, Clone, Debug)]
pub struct ModuleArguments {
    /// A counting module, as a file or the name of an example, that a counter may then name; may be
    /// repeated
    #[arg(long = "module", value_name = "FILE")]
    pub paths: Vec<PathBuf>,
}

impl ModuleArguments {
    /// Reads the files.
    pub fn library(&self) -> Result<Library, Diagnostic> {
        let mut library = Library::default();
        for path in &self.paths {
            library.add(ModuleFile::read(&read::file_or_example(path)?)?)?;
        }
        Ok(library)
    }

    /// The flags given.
    pub fn given(&self) -> Vec<Flag> {
        given("--module", self.paths.iter().map(|path| path.display()))
    }
}

const OTHER_TIMES: &str = "`--time` also takes `proved` and `estimate`";

/// What a machine is compiled to.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "The construction")]
pub struct TargetArguments {
    /// Target E^K TIME: a system of order K on the theorem's counter
    #[arg(long, value_name = "K", conflicts_with_all = ["counter", "paths"])]
    level: Option<u32>,

    /// Exactly this counter, such as '2*base', 'exp(base^2)' or 'lin*lin' [default: the
    /// slowest-growing that covers the time bound]
    #[arg(long, value_name = "EXPR")]
    counter: Option<String>,

    #[command(flatten)]
    pub files: ModuleArguments,

    /// A bound on the machine's steps in terms of n, such as 'n^2/2 + 3*n + 2', or `proved` or
    /// `estimate` [default: the file's `time`, else the proved bound unless it costs too much]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    time: Option<String>,

    /// How the system simulates the machine [default: figure2]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Template>(Template::ALL.iter().map(|it| it.name())))]
    template: Option<Template>,

    /// How numbers are represented [default: growing for the zipper, else paper]
    #[arg(long, value_name = "KIND", value_parser = one_of::<Modules>(Modules::ALL.iter().map(|it| it.name())))]
    modules: Option<Modules>,
}

impl TargetArguments {
    /// The options for compiling, without the `time` key of the file. A module from a file must pass
    /// a quick test.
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
        let library = self.files.library()?;
        if let Some(counter) = &self.counter {
            let counter = library.counter(counter)?;
            laws::require(&counter, &library)?;
            options.target = Target::Counter(counter);
        } else if !library.files().is_empty() {
            for file in library.files() {
                library.samples(file)?.iter().try_for_each(|it| laws::require(it, &library))?;
            }
            options.target = Target::Saved(library);
        }
        options.modules = self.modules;
        match self.time.as_deref() {
            Some("proved") => options.basis = Some(Basis::Proved),
            Some("estimate") => options.basis = Some(Basis::Estimate),
            Some(time) => {
                let bound =
                    TimeBound::in_file(&Source::new("--time", time), time, (0..time.len()).into());
                options.time = Some(bound.map_err(|fault| {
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
        self.template.unwrap_or_default()
    }

    /// The flags given, with `--template` last.
    pub fn given(&self) -> Vec<Flag> {
        let flags = [
            given("--level", self.level),
            given("--counter", self.counter.as_ref()),
            self.files.given(),
            given("--time", self.time.as_ref()),
            given("--modules", self.modules),
            given("--template", self.template),
        ];
        flags.concat()
    }
}

/// The flag, once for each of its values.
pub fn given(flag: &'static str, values: impl IntoIterator<Item: ToString>) -> Vec<Flag> {
    values.into_iter().map(|value| (flag, Some(value.to_string()))).collect()
}

/// The flags of every command that compiles a machine.
#[derive(Args, Clone, Debug)]
pub struct CompilerArguments {
    #[command(flatten)]
    pub target: TargetArguments,
    #[command(flatten)]
    pub machine: MachineArguments,
    #[command(flatten)]
    pub limits: LimitArguments,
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
    pub fn read(&self, console: &Console) -> Result<Inputs, Diagnostic> {
        let words = Inputs::words(&self.words, self.inputs.as_deref())?;
        console.tell_all(words.warning.as_slice());
        Ok(words)
    }
}

/// `--json`.
#[derive(Args, Clone, Copy, Debug)]
pub struct JsonArgument {
    /// Print one JSON object per line
    #[arg(long = "json", id = "json")]
    pub wanted: bool,
}
