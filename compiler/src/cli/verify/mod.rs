//! `consfree verify`.

mod json;
mod printer;

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use consfree::verify::{Expected, Request, Subject};
use consfree::{Target, formats, report};
use consfree_runtime::{Diagnostic, Limits};

use self::json::summary_object;
use self::printer::Printer;
use crate::arguments::{CompilerArguments, JsonArgument, WordArguments, given};
use crate::compile::format_by_extension;
use crate::console::Console;
use crate::destination::{Content, Destination};
use crate::load::{self, LoadedMachine};
use crate::{read, text};

/// Compare the rewrite system with direct simulation of the machine
///
/// It passes only if every word gets the machine's own verdict and output from rewriting. With no words and no
/// --up-to, it takes the file's sample, all short words, and words that a search finds for each rule
/// and verdict, as far as they fit in a few seconds.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree verify parity --level 1
  consfree verify palindrome --up-to 4 --deep --report palindrome.html
  consfree verify machine.yaml --system edited.afs 0110 ''
  consfree verify homework.jff --expect cases.txt --against solution.yaml")]
pub struct Arguments {
    /// A machine file, - for standard input, or the name of an example
    #[arg(value_name = "MACHINE")]
    file: PathBuf,

    #[command(flatten)]
    words: WordArguments,

    /// Take every word of up to N letters
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,

    /// Check this saved or edited system. Its counter is read from it; repeat the --template and
    /// --modules that it was compiled with
    #[arg(long, value_name = "FILE")]
    system: Option<PathBuf>,

    /// Hold both against the lines of this file: a word, accept or reject, and perhaps an output
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,

    /// Hold both against the verdicts of this machine, on its alphabet
    #[arg(long, value_name = "MODEL")]
    against: Option<PathBuf>,

    /// Also compare the state and every tape cell at every step
    #[arg(long)]
    deep: bool,

    /// Write the findings as one self-contained web page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,

    /// With --json, end with the summary as one more object
    #[arg(long)]
    summary: bool,

    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    compiler: CompilerArguments,
}

/// Verifies the words, and writes the report.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.compiler.limits.start(console);
    let page = arguments.page()?;
    if page.is_some() {
        console.outlive_the_reader();
    }
    let listed = arguments.words.read(console)?;
    let expected = arguments.expect.as_deref().map(read::file).transpose()?;
    let wanted =
        [listed.trusted().to_vec(), expected.iter().flat_map(Expected::words_in).collect()]
            .concat();
    let mut flags = arguments.compiler.machine.for_words(&wanted);
    let model =
        arguments.against.as_deref().map(|path| load::machine(path, &flags.for_model(), console));
    let model = model.transpose()?.map(|model| model.file.machine);
    if let Some(model) = &model {
        flags = flags.over(model.letters().map(|(letter, _)| letter).collect());
    }
    let loaded = load::machine(&arguments.file, &flags, console)?;
    let format = flags.overrides().format.or_else(|| formats::detect(&loaded.source));
    let expected = expected.map(|source| Expected::read(&source, &loaded.file.machine, format));
    let expected = expected.transpose()?;
    let subject = arguments.subject(&loaded, &limits, console)?;

    let mut request = Request::default();
    (request.up_to, request.words) = (arguments.up_to, listed.to_vec());
    (request.deep, request.illustrate) = (arguments.deep, page.is_some());
    (request.expected, request.model) = (expected, model);
    let printer = Printer::new(arguments.json.wanted, &subject, &listed, &limits, console);
    let summary = subject.verify(&request, &limits, &printer)?;
    printer.conclude(&summary, |word| arguments.command_for(word))?;
    if arguments.summary && arguments.json.wanted {
        console.json(&summary_object(&subject, &summary))?;
    }
    let Some(page) = page else { return Ok(()) };
    let saved = arguments.system.as_ref().map(|path| path.to_string_lossy());
    let (command, name) = (command_line(), loaded.source.name());
    let html = report::render_with_command(&command, name, saved.as_deref(), &subject, &summary);
    page.write(&html, console)
}

/// The command that is running, as it can be pasted into a shell.
fn command_line() -> String {
    let arguments = std::env::args_os().skip(1).map(|it| format!(" {}", text::os_quoted(&it)));
    format!("consfree{}", arguments.collect::<String>())
}

/// An extension that tells nothing is allowed, since temporary files have such.
fn names_other_format(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    let documents = ["pdf", "md", "json", "csv", "svg", "png", "doc", "docx", "odt"];
    format_by_extension(path).is_some()
        || documents.iter().any(|it| extension.eq_ignore_ascii_case(it))
}

impl Arguments {
    /// Compiles the machine or reads the system, and tells the user what was assumed.
    fn subject(
        &self,
        loaded: &LoadedMachine,
        limits: &Limits,
        console: &Console,
    ) -> Result<Subject> {
        let mut options = loaded.options(&self.compiler)?;
        let _progress = console.progress("compiling", None, limits);
        let subject = match &self.system {
            None => Subject::new(&loaded.file.machine, &options, limits)?,
            Some(path) => {
                let system = load::cons_free(load::system(path, None, console)?)?;
                if let Some(flag) = self.needs_counter().filter(|_| options.template.has_counter())
                {
                    options.target = options.target.for_system(&system);
                    if options.target == Target::Slowest {
                        let title = format!("`{flag}` with `--system` needs the counter");
                        let hint = "none can be read from this system, so leave the flag out to compare verdicts; if consfree compiled it, `--counter` names it";
                        return Err(Diagnostic::error(title).with_hint(hint).into());
                    }
                }
                Subject::with_system(&loaded.file.machine, system, &options, limits)?
            }
        };
        console.tell_all(subject.compiled().map_or(&[], |compiled| &compiled.notes));
        console.tell(&load::description(subject.system(), subject.compiled()));
        Ok(subject)
    }

    /// A flag that asks for more than the verdicts of a saved system, which may be anybody's.
    fn needs_counter(&self) -> Option<&'static str> {
        if self.deep {
            Some("--deep")
        } else {
            self.compiler.target.given().first().map(|flag| flag.0)
        }
    }

    /// Where the report goes, if one is wanted.
    fn page(&self) -> Result<Option<Destination>, Diagnostic> {
        let Some(path) = &self.report else {
            return Ok(None);
        };
        let inputs = [&self.system, &self.words.inputs, &self.expect, &self.against];
        let inputs = inputs
            .into_iter()
            .flatten()
            .chain([&self.file])
            .chain(&self.compiler.target.files.paths);
        let inputs: Vec<_> = inputs.map(PathBuf::as_path).collect();
        let fault = match Destination::new(Some(path), Content::Report, &inputs)? {
            Destination::StandardOutput => {
                "the report cannot share standard output with the results"
            }
            _ if names_other_format(path) => {
                "the report is a web page, but its name asks for another format"
            }
            page => return Ok(Some(page)),
        };
        Err(Diagnostic::error(fault).with_hint("name a file such as `out.html`"))
    }

    /// The shell command that verifies this one word in the same way.
    fn command_for(&self, word: &str) -> String {
        let shown = |path: &PathBuf| path.to_string_lossy().into_owned();
        let mut flags = [self.compiler.target.given(), self.compiler.machine.given()].concat();
        flags.extend(given("--system", self.system.iter().map(shown)));
        flags.extend(given("--against", self.against.iter().map(shown)));
        let mut operands = vec![shown(&self.file)];
        // No argument can hold a NUL, and nobody wants to paste a page of letters.
        match self.words.inputs.as_ref().filter(|_| word.len() > 1000 || word.contains('\0')) {
            Some(path) => flags.push(("--inputs", Some(shown(path)))),
            None => operands.push(word.to_owned()),
        }
        flags.extend(self.deep.then_some(("--deep", None)));
        let is_like_a_flag = |argument: &String| argument.starts_with('-') && argument != "-";
        let options: Vec<_> = (flags.into_iter())
            .flat_map(|(flag, value)| match value {
                Some(value) if is_like_a_flag(&value) => vec![format!("{flag}={value}")],
                Some(value) => vec![flag.to_owned(), value],
                None => vec![flag.to_owned()],
            })
            .collect();
        let arguments = match operands.iter().any(is_like_a_flag) {
            true => [options, vec!["--".to_owned()], operands].concat(),
            false => [operands, options].concat(),
        };
        let quoted: Vec<_> =
            arguments.iter().map(|argument| text::shell_quoted(argument)).collect();
        format!("consfree verify {}", quoted.join(" "))
    }
}
