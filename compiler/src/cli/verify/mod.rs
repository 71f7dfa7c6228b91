//! `consfree verify`.

mod fault;
mod finding;
mod printer;
mod record;
mod session;
mod subject;
mod words;

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree_runtime::{Diagnostic, Limits};

pub use self::fault::describe_difference;
pub use self::finding::Finding;
pub use self::record::{Record, Tally};
use self::session::Session;
pub use self::subject::Subject;
use crate::arguments::{JsonArgument, MachineArguments, TargetArguments, WordArguments};
use crate::console::Console;
use crate::destination::{Content, Destination};
use crate::limits::LimitArguments;
use crate::{report, text};

/// Compare the rewrite system with direct simulation of the machine
///
/// It passes only if every word gets the machine's own verdict from rewriting. With no words and no
/// --up-to, it takes all words of as many lengths as fit in a few seconds.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree verify parity --level 1
  consfree verify palindrome --up-to 4 --deep --report palindrome.html
  consfree verify machine.yaml --system edited.afs 0110 ''")]
pub struct Arguments {
    /// A machine file, - for standard input, or the name of an example
    #[arg(value_name = "MACHINE")]
    file: PathBuf,

    #[command(flatten)]
    words: WordArguments,

    /// Take every word of up to N letters
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,

    /// Check this saved or edited system. --counter or --level, and --template, then say how it
    /// was compiled, which --deep needs to know
    #[arg(long, value_name = "FILE")]
    system: Option<PathBuf>,

    /// Also compare the state and every tape cell at every step
    #[arg(long)]
    deep: bool,

    /// Write the findings as one self-contained web page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,

    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    target: TargetArguments,
    #[command(flatten)]
    machine: MachineArguments,
    #[command(flatten)]
    limits: LimitArguments,
}

/// Verifies the words, and writes the report.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.limits.start(console);
    let page = arguments.page()?;
    let listed = arguments.words.are_given().then(|| arguments.words.read()).transpose()?;
    let subject = Subject::prepare(arguments, &limits, console)?;

    let mut session = Session::new(arguments, &subject, console);
    session.verify(listed.as_ref(), &limits)?;
    // Breaking off cancels the limits, but the time that is left may still be used.
    let limits = limits.detached();
    let record = session.conclude(&limits)?;
    match page {
        Some(page) => write_report(&page, &subject, &record, &limits, console),
        None => Ok(()),
    }
}

fn write_report(
    page: &Destination,
    subject: &Subject,
    record: &Record,
    limits: &Limits,
    console: &Console,
) -> Result<()> {
    let progress = console.progress("drawing the report", None, limits);
    let html = report::render(subject, record, limits);
    drop(progress);
    page.write(&html, console)
}

impl Arguments {
    /// Where the report goes, if one is wanted.
    fn page(&self) -> Result<Option<Destination>, Diagnostic> {
        let Some(path) = &self.report else {
            return Ok(None);
        };
        let inputs = [&self.system, &self.words.inputs].into_iter().flatten().chain([&self.file]);
        let inputs: Vec<_> = inputs.map(PathBuf::as_path).collect();
        match Destination::new(Some(path), Content::Report, &inputs)? {
            Destination::StandardOutput => {
                Err(Diagnostic::error("the report cannot share standard output with the results")
                    .with_hint("name a file, as in `--report out.html`"))
            }
            page => Ok(Some(page)),
        }
    }

    /// The shell command that verifies this one word in the same way.
    fn command_for(&self, word: &str) -> String {
        let shown = |path: &PathBuf| path.to_string_lossy().into_owned();
        let mut flags = [self.target.given(), self.machine.given()].concat();
        flags.extend(self.system.iter().map(|path| ("--system", shown(path))));
        let mut operands = vec![shown(&self.file)];
        // No argument can hold a NUL, and nobody wants to paste a page of letters.
        match self.words.inputs.as_ref().filter(|_| word.len() > 1000 || word.contains('\0')) {
            Some(path) => flags.push(("--inputs", shown(path))),
            None => operands.push(word.to_owned()),
        }
        let is_like_a_flag = |argument: &String| argument.starts_with('-') && argument != "-";
        let mut options: Vec<_> = (flags.into_iter())
            .flat_map(|(flag, value)| match is_like_a_flag(&value) {
                true => vec![format!("{flag}={value}")],
                false => vec![flag.to_owned(), value],
            })
            .collect();
        options.extend(self.deep.then(|| "--deep".to_owned()));
        let arguments = match operands.iter().any(is_like_a_flag) {
            true => [options, vec!["--".to_owned()], operands].concat(),
            false => [operands, options].concat(),
        };
        let quoted: Vec<_> =
            arguments.iter().map(|argument| text::shell_quoted(argument)).collect();
        format!("consfree verify {}", quoted.join(" "))
    }
}
