//! `consfree run`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::templates::Template;
use consfree_runtime::afs::Verdict;
use consfree_runtime::machine::Machine;
use consfree_runtime::run::Strip;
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

    /// Also give a machine's last tapes, read from normal forms, and their text from the head on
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
    let words = arguments.words.read(console)?;
    let mut given = compiler.target.given();
    given.extend(output.then_some(("--output", None)));
    let flags = compiler.machine.only_for(words.trusted());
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
            (system, None)
        }
        Loaded::Machine(machine) => {
            check_runnable(compiler.target.template())?;
            let compiled = machine.compile(compiler, None, &limits, console)?;
            (load::cons_free(compiled.construction.system.clone())?, Some(compiled))
        }
    };
    console.tell(&load::description(&system, compiled.as_ref()).into_detail());

    let decide = |word: &&String| {
        compiled.as_ref().map_or(Ok(()), |compiled| compiled.admit(word, &limits))?;
        match compiled.as_ref().filter(|_| *output) {
            Some(compiled) => {
                let (verdict, last) = compiled.decide_with_tapes(&system, word, &limits)?;
                let machine = compiled.lowered.original();
                Ok((verdict, last.map(|(text, tapes)| Tapes::new(text, &tapes, machine))))
            }
            None => Ok((engine::decide(&system, word, &limits)?, None)),
        }
    };
    let progress = console.progress("rewriting", Some(words.len() as u64), &limits);
    let (column, mut undecided) = (text::word_column(&words), false);
    parallel::in_order(words.iter(), &limits, decide, |word, result| {
        progress.advance();
        let (verdict, tapes) = match result {
            Ok(ending) => ending,
            Err(error) => {
                let flow = console.fail_on(&words.name(word), &error);
                load::advise(compiled.as_ref(), word, &error, console);
                return Ok(flow);
            }
        };
        undecided |= verdict == Verdict::Undecided;
        let tapes = output.then(|| tapes.unwrap_or_default());
        let answer = Answer { word, verdict: verdict.to_string(), tapes };
        if json.wanted { console.json(&answer) } else { answer.print(column, console) }?;
        Ok(ControlFlow::Continue(()))
    })?;
    if undecided {
        let for_a_system = "`consfree explain SYSTEM --word WORD` tells why a word is undecided";
        console.note(if compiled.is_some() { UNDECIDED } else { for_a_system });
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
    #[serde(flatten)]
    tapes: Option<Tapes>,
}

impl Answer<'_> {
    fn print(self, column: usize, console: &Console) -> Result<()> {
        let word = text::padded(&text::word(self.word), column);
        let tapes = self.tapes.and_then(|it| it.text()).map(|text| format!("  with {text}"));
        let (verdict, tapes) = (console.verdict(self.verdict, 0), tapes.unwrap_or_default());
        console.line(format!("{word}  {verdict}{tapes}"))
    }
}

/// What a machine leaves on its tapes. For an undecided word, each part is `null`.
#[derive(Default, Serialize)]
struct Tapes {
    tape: Option<String>,
    from_head: Option<String>,
    other_tapes: Option<Vec<Tape>>,
}

#[derive(Serialize)]
struct Tape {
    tape: String,
    /// JFLAP's output: the text from the head to the next blank.
    from_head: String,
}

impl Tapes {
    /// From the text on a machine's first tape, and all its tapes.
    fn new(first: String, tapes: &[Strip], machine: &Machine) -> Self {
        let from_head = |it: &Strip| machine.spell(it.ahead(machine.blank()).iter().copied());
        let others = tapes.iter().skip(1).map(|strip| Tape {
            tape: machine.spell(strip.cells.iter().copied()),
            from_head: from_head(strip),
        });
        let other_tapes = Some(others.collect());
        Self { tape: Some(first), from_head: tapes.first().map(from_head), other_tapes }
    }

    /// As part of a sentence, such as `tape xx=1, from the head 1; tape 2: bb, from the head bb`.
    fn text(&self) -> Option<String> {
        let shown = |text: &str| text::abbreviated(text, "character");
        let ahead = |text: &str| match text {
            "" => String::new(),
            _ => format!(", from the head {}", shown(text)),
        };
        let first = text::tape(self.tape.as_ref()?) + &ahead(self.from_head.as_ref()?);
        let others = self.other_tapes.iter().flatten().zip(2..).map(|(it, number): (_, usize)| {
            match it.tape.as_str() {
                "" => format!("; tape {number} is blank"),
                tape => format!("; tape {number}: {}{}", shown(tape), ahead(&it.from_head)),
            }
        });
        Some(first + &others.collect::<String>())
    }
}
