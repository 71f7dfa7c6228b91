//! `consfree run`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::Compiled;
use consfree::templates::Template;
use consfree_runtime::afs::{ConsFree, System, Verdict};
use consfree_runtime::machine::Machine;
use consfree_runtime::{Diagnostic, Limits, engine};
use serde_json::json;

use crate::arguments::{JsonArgument, MachineArguments, TargetArguments, WordArguments};
use crate::console::Console;
use crate::inputs::Inputs;
use crate::limits::LimitArguments;
use crate::load::{self, Loaded};
use crate::status::Failure;
use crate::{parallel, text};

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
    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    target: TargetArguments,
    #[command(flatten)]
    machine: MachineArguments,
    #[command(flatten)]
    limits: LimitArguments,
}

/// Decides each word.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.limits.start(console);
    let words = arguments.words.read()?;
    let session = Session { words: &words, json: arguments.json.wanted, limits: &limits, console };
    match load::either(&arguments.file, &arguments.machine, &arguments.target.given(), console)? {
        Loaded::System(system) => {
            let system = deciding(*system)?;
            load::announce(&system, None, console);
            session.decide_all(&system, |_| Ok(())).map(drop)
        }
        Loaded::Machine(machine) => {
            if arguments.target.template() == Template::Figure3 {
                return Err(figure3_is_refused().into());
            }
            let options = machine.options(&arguments.target, arguments.machine.max_steps())?;
            let compiled = machine.compile(&options, &limits, console)?;
            let system = load::cons_free(compiled.construction.system.clone())?;
            load::announce(&system, Some(&compiled), console);
            let admit = |word: &str| admit(machine.machine(), &compiled, word, &limits);
            if session.decide_all(&system, admit)? {
                console.note(
                    "a word is undecided if the machine outruns the counter, never halts or falls \
                     off the tape; `consfree verify` tells which",
                );
            }
            Ok(())
        }
    }
}

/// The system, if it is one that can decide words.
pub fn deciding(system: System) -> Result<ConsFree, Diagnostic> {
    let mut system = load::cons_free(system)?;
    system.decide_term("")?;
    Ok(system)
}

/// Fails if the word is not over the machine's alphabet, or plainly cannot be decided in time.
pub fn admit(
    machine: &Machine,
    compiled: &Compiled,
    word: &str,
    limits: &Limits,
) -> Result<(), Failure> {
    machine.encode(word)?;
    compiled.refusal_of(word, limits).map_or(Ok(()), |refusal| Err(Failure::Refused(refusal)))
}

fn figure3_is_refused() -> Diagnostic {
    Diagnostic::error("Figure 3 is not left-linear, so the normal-form algorithm cannot run it")
        .with_hint("`consfree verify --template figure3` shows that each verdict is reachable")
}

struct Session<'a> {
    words: &'a Inputs,
    json: bool,
    limits: &'a Limits,
    console: &'a Console,
}

impl Session<'_> {
    /// Prints a verdict for each word that is admitted, and tells whether any was `undecided`.
    fn decide_all(
        &self,
        system: &ConsFree,
        admit: impl Fn(&str) -> Result<(), Failure> + Sync,
    ) -> Result<bool> {
        let &Session { words, json, limits, console } = self;
        let progress = console.progress("rewriting", Some(words.len() as u64), limits);
        let column = text::word_column(words);
        let mut undecided = false;
        let decide = |word: &&String| {
            admit(word)?;
            Ok(engine::decide(system, word, limits)?)
        };
        parallel::in_order(words.iter(), limits, decide, |word, result| {
            progress.advance();
            let verdict = match result {
                Ok(verdict) => verdict,
                Err(failure) => {
                    return Ok(console.fail_on(&words.name(word, text::the_word), &failure));
                }
            };
            undecided |= verdict == Verdict::Undecided;
            if json {
                console.json(&json!({ "word": word, "verdict": verdict.to_string() }))?;
            } else {
                let word = text::padded(&text::word(word), column);
                console.line(format!("{word}  {}", console.verdict(verdict, 0)))?;
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(undecided)
    }
}
