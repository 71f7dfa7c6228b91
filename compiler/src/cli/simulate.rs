//! `consfree simulate`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::level::{self, Simulated};
use consfree_runtime::machine::Outcome;
use serde::Serialize;

use crate::arguments::{JsonArgument, MachineArguments, WordArguments};
use crate::console::Console;
use crate::limits::LimitArguments;
use crate::status::Status;
use crate::trace::{self, Frame};
use crate::{load, text};

/// Run a machine directly, with no rewriting
///
/// With no word, it runs the sample in the machine's file. A nondeterministic machine is searched
/// breadth first.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree simulate parity 0110 --trace
  consfree simulate 1RB1LB_1LA0LC_1RZ1LD_1RD0RA ''")]
pub struct Arguments {
    /// A machine file, - for standard input, or the name of an example
    #[arg(value_name = "MACHINE")]
    file: PathBuf,

    #[command(flatten)]
    words: WordArguments,

    /// Draw the run, one step a line; of a long run, the first 1000 steps and the last. Of several
    /// branches, it is one that accepts, or else a longest
    #[arg(long)]
    trace: bool,

    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    machine: MachineArguments,
    #[command(flatten)]
    limits: LimitArguments,
}

/// Simulates the machine on each word.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    let limits = arguments.limits.start(console);
    let words = arguments.words.read(console)?;
    let loaded =
        load::machine(&arguments.file, &arguments.machine.only_for(words.trusted()), console)?;
    let words = words.or_sample(loaded.file.sample.as_deref(), console)?;
    let (machine, max_steps) = (&loaded.file.machine, arguments.machine.max_steps());
    let progress = console.progress("simulating", Some(words.len() as u64), &limits);
    let column = text::word_column(&words);
    let mut timed_out = false;
    words.each(progress, console, |word| {
        limits.check()?;
        let Simulated { mut run, loops, last, branch, .. } =
            level::simulate(machine, word, max_steps, &limits, drop)?;
        // Whoever names a number of steps may want the tape at that time.
        if loops && branch.is_none() && arguments.machine.max_steps.is_some() {
            run = last.finish(max_steps, &limits)?;
        }
        let is_unfinished = run.outcome == Outcome::Timeout;
        if is_unfinished {
            timed_out |= !loops;
            console.record(Status::Limit);
        }
        let trace = match arguments.trace {
            true => trace::frames(machine, word, run.steps, branch.as_ref())?,
            false => Vec::new(),
        };
        let answer = Answer {
            word,
            verdict: run.outcome.to_string(),
            loops: is_unfinished.then_some(loops),
            steps: run.steps,
            explored: branch.map(|branch| branch.explored),
            state: machine.state_name(run.state),
            tape: run.tape,
            trace,
        };
        if arguments.json.wanted {
            return console.json(&answer);
        }
        trace::draw(machine, &answer.trace, console)?;
        answer.print(column, console)
    })?;
    if timed_out {
        console.note("`timeout` means still running at the step limit; `--max-steps` sets it");
    }
    Ok(())
}

#[derive(Serialize)]
struct Answer<'a> {
    word: &'a str,
    verdict: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    loops: Option<bool>,
    steps: u64,
    /// For a nondeterministic machine, the steps on all branches together.
    #[serde(skip_serializing_if = "Option::is_none")]
    explored: Option<u64>,
    state: &'a str,
    tape: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trace: Vec<Frame<'a>>,
}

impl Answer<'_> {
    fn print(&self, column: usize, console: &Console) -> Result<()> {
        let word = text::padded(&text::word(self.word), column);
        let verdict = if self.loops == Some(true) { "loops" } else { &self.verdict };
        let (verdict, steps) = (console.verdict(verdict, 0), text::count(self.steps, "step"));
        let (state, tape) = (text::printable(self.state), text::tape(&self.tape));
        let mut line = format!("{word}  {verdict}  after {steps}, in state {state}, with {tape}");
        line.extend(self.explored.map(|it| format!("; {} searched", text::count(it, "step"))));
        console.line(line)
    }
}
