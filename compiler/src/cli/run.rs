//! `consfree run`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::templates::Template;
use consfree_runtime::afs::Verdict;
use consfree_runtime::{Diagnostic, engine};
use serde::Serialize;

use crate::arguments::{CompilerArguments, JsonArgument, WordArguments};
use crate::console::Console;
use crate::load::{self, Loaded};
use crate::{parallel, text};

/// What it means that a compiled system gives no verdict.
pub const UNDECIDED: &str = "a word is undecided if the machine outruns the counter, never halts or \
                             falls off the tape; `consfree verify` tells which";

/// Decide words by rewriting
///
/// A word is accepted if decide(WORD) reduces to true, rejected if it reduces to false and not to
/// true, and otherwise undecided. A machine is compiled first, and is not consulted after that.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree run parity 0110 010 ''
  consfree run sat '10?#?10#'")]
pub struct Arguments {
    /// A machine, or a system with `decide`: a file, - for standard input, or an example's name
    file: PathBuf,

    #[command(flatten)]
    words: WordArguments,

    /// Also give the last tape, read cell by cell from normal forms. It needs a machine
    #[arg(long)]
    output: bool,

    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    compiler: CompilerArguments,
}

/// Decides each word.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let Arguments { file, output, json, compiler, .. } = arguments;
    let limits = compiler.limits.start(console);
    let words = arguments.words.read()?;
    let mut given = compiler.target.given();
    given.extend(output.then(|| ("--output", String::new())));
    let flags = compiler.machine.for_words(&words);
    let loaded = load::either(file, &flags, &given, console)?;
    let sample = match &loaded {
        Loaded::Machine(machine) => machine.file.sample.as_deref(),
        Loaded::System(_) => None,
    };
    let words = words.or_sample(sample, console)?;
    let (system, compiled) = match loaded {
        Loaded::System(system) => {
            let mut system = load::cons_free(*system)?;
            system.decide_term("")?;
            load::announce(&system, None, console);
            (system, None)
        }
        Loaded::Machine(machine) => {
            check_runnable(compiler.target.template())?;
            let compiled = machine.compile(compiler, None, &limits, console)?;
            (load::cons_free(compiled.construction.system.clone())?, Some(compiled))
        }
    };

    let decide = |word: &&String| {
        compiled.as_ref().map_or(Ok(()), |compiled| compiled.admit(word, &limits))?;
        match compiled.as_ref().filter(|_| *output) {
            Some(compiled) => compiled.decide_with_output(&system, word, &limits),
            None => Ok((engine::decide(&system, word, &limits)?, None)),
        }
    };
    let progress = console.progress("rewriting", Some(words.len() as u64), &limits);
    let (column, mut undecided) = (text::word_column(&words), false);
    parallel::in_order(words.iter(), &limits, decide, |word, result| {
        progress.advance();
        let (verdict, tape) = match result {
            Ok(ending) => ending,
            Err(error) => {
                let flow = console.fail_on(&words.name(word), &error);
                load::advise(compiled.as_ref(), word, &error, console);
                return Ok(flow);
            }
        };
        undecided |= verdict == Verdict::Undecided;
        let answer = Answer { word, verdict: verdict.to_string(), tape: output.then_some(tape) };
        if json.wanted { console.json(&answer) } else { answer.print(column, console) }?;
        Ok(ControlFlow::Continue(()))
    })?;
    if undecided && compiled.is_some() {
        console.note(UNDECIDED);
    }
    Ok(())
}

/// Fails if the engine cannot run the template's systems.
pub fn check_runnable(template: Template) -> Result<(), Diagnostic> {
    if !template.has_counter() {
        let title = "Figure 3 is not left-linear, so the normal-form algorithm cannot run it";
        let hint = "`consfree verify --template figure3` shows that each verdict is reachable";
        return Err(Diagnostic::error(title).with_hint(hint));
    }
    Ok(())
}

#[derive(Serialize)]
struct Answer<'a> {
    word: &'a str,
    verdict: String,
    /// If it is asked for, the last tape, which an undecided word lacks.
    #[serde(skip_serializing_if = "Option::is_none")]
    tape: Option<Option<String>>,
}

impl Answer<'_> {
    fn print(self, column: usize, console: &Console) -> Result<()> {
        let word = text::padded(&text::word(self.word), column);
        let tape = self.tape.flatten().map(|tape| format!("  with {}", text::tape(&tape)));
        let (verdict, tape) = (console.verdict(self.verdict, 0), tape.unwrap_or_default());
        console.line(format!("{word}  {verdict}{tape}"))
    }
}
