//! `consfree run`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::Compiled;
use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::{Diagnostic, Limits, engine};
use serde_json::json;

use crate::arguments::{JsonArgument, MachineArguments, TargetArguments, WordArguments};
use crate::console::Console;
use crate::inputs::Inputs;
use crate::limits::LimitArguments;
use crate::load::{self, Loaded, LoadedMachine};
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
    let mut given = arguments.target.given();
    given.extend(arguments.output.then(|| ("--output", String::new())));
    let flags = arguments.machine.for_words(&words);
    let loaded = load::either(&arguments.file, &flags, &given, console)?;
    let sample = match &loaded {
        Loaded::Machine(machine) => machine.file.sample.as_deref(),
        Loaded::System(_) => None,
    };
    let words = words.or_sample(sample, console)?;
    let (json, output) = (arguments.json.wanted, arguments.output);
    let session = Session { words: &words, json, output, limits: &limits, console };
    match loaded {
        Loaded::System(system) => {
            let mut system = load::cons_free(*system)?;
            system.decide_term("")?;
            load::announce(&system, None, console);
            session.decide_all(&system, None).map(drop)
        }
        Loaded::Machine(machine) => {
            let compiled =
                compile(&machine, &arguments.target, &arguments.machine, &limits, console)?;
            let system = load::cons_free(compiled.construction.system.clone())?;
            if session.decide_all(&system, Some(&compiled))? {
                console.note(UNDECIDED);
            }
            Ok(())
        }
    }
}

/// Compiles a machine for the engine, and tells the user to what.
pub fn compile(
    machine: &LoadedMachine,
    target: &TargetArguments,
    flags: &MachineArguments,
    limits: &Limits,
    console: &Console,
) -> Result<Compiled> {
    if !target.template().has_counter() {
        return Err(figure3_is_refused().into());
    }
    let compiled =
        machine.compile(&machine.options(target, flags.max_steps())?, limits, console)?;
    load::announce(&compiled.construction.system, Some(&compiled), console);
    Ok(compiled)
}

fn figure3_is_refused() -> Diagnostic {
    Diagnostic::error("Figure 3 is not left-linear, so the normal-form algorithm cannot run it")
        .with_hint("`consfree verify --template figure3` shows that each verdict is reachable")
}

struct Session<'a> {
    words: &'a Inputs,
    json: bool,
    output: bool,
    limits: &'a Limits,
    console: &'a Console,
}

impl Session<'_> {
    /// Prints a verdict for each word that is admitted, and tells whether any was `undecided`.
    fn decide_all(&self, system: &ConsFree, compiled: Option<&Compiled>) -> Result<bool> {
        let &Session { words, json, output, limits, console } = self;
        let progress = console.progress("rewriting", Some(words.len() as u64), limits);
        let column = text::word_column(words);
        let mut undecided = false;
        let decide = |word: &&String| {
            compiled.map_or(Ok(()), |compiled| compiled.admit(word, limits))?;
            match compiled.filter(|_| output) {
                Some(compiled) => compiled.decide_with_output(system, word, limits),
                None => Ok((engine::decide(system, word, limits)?, None)),
            }
        };
        parallel::in_order(words.iter(), limits, decide, |word, result| {
            progress.advance();
            let (verdict, tape) = match result {
                Ok(ending) => ending,
                Err(error) => {
                    let flow = console.fail_on(&words.name(word, text::the_word), &error);
                    load::advise(compiled, word, &error, console);
                    return Ok(flow);
                }
            };
            undecided |= verdict == Verdict::Undecided;
            if json {
                let mut object = json!({ "word": word, "verdict": verdict.to_string() });
                if output {
                    object["tape"] = tape.into();
                }
                console.json(&object)?;
            } else {
                let word = text::padded(&text::word(word), column);
                let tape =
                    tape.map(|tape| format!("  with {}", text::tape(&tape))).unwrap_or_default();
                console.line(format!("{word}  {}{tape}", console.verdict(verdict, 0)))?;
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(undecided)
    }
}
