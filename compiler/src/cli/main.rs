//! The command line. Only this layer opens files or prints.

mod arguments;
mod check;
mod compile;
mod completions;
mod console;
mod convert;
mod destination;
mod eval;
mod examples;
mod explain;
mod inputs;
mod latex;
mod limits;
mod load;
mod parallel;
mod plan;
mod progress;
mod prove;
mod read;
mod remedies;
mod run;
mod simulate;
mod status;
mod text;
mod trace;
mod verify;
mod watchdog;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::console::{ClosedPipe, Console};
use crate::status::Status;

/// Compiles Turing machines to cons-free higher-order rewrite systems, decides words by rewriting,
/// and checks each verdict against the machine (Kop and Simonsen, FSCD 2016).
#[derive(Debug, Parser)]
#[command(name = "consfree", bin_name = "consfree", version, max_term_width = 100)]
#[command(after_help = "Examples:
  consfree verify parity --level 1
  consfree compile machine.yaml -o machine.afs

A file may be - for standard input, or the name of a built-in example.

Exit codes:
  0  done; a rejected or undecided word is an answer, too
  1  the answer to verify, check or explain is no, or a proof fails
  2  bad input or usage
  3  a limit was reached, or plainly would be; or a proof is unchecked")]
struct CommandLine {
    #[command(subcommand)]
    command: Command,

    /// Show the details too: all notes, repeated warnings, and the whole of a plan
    #[arg(short, long, global = true, help_heading = "Messages")]
    verbose: bool,
}

#[derive(Debug, Subcommand)]
enum Command {
    Compile(compile::Arguments),
    Run(run::Arguments),
    Verify(verify::Arguments),
    Prove(prove::Arguments),
    Plan(plan::Arguments),
    Simulate(simulate::Arguments),
    Check(check::Arguments),
    Eval(eval::Arguments),
    Explain(explain::Arguments),
    Convert(convert::Arguments),
    Examples(examples::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    fn run(&self, console: &Console) -> Result<()> {
        match self {
            Command::Compile(arguments) => compile::run(arguments, console),
            Command::Run(arguments) => run::run(arguments, console),
            Command::Verify(arguments) => verify::run(arguments, console),
            Command::Prove(arguments) => prove::run(arguments, console),
            Command::Plan(arguments) => plan::run(arguments, console),
            Command::Simulate(arguments) => simulate::run(arguments, console),
            Command::Check(arguments) => check::run(arguments, console),
            Command::Eval(arguments) => eval::run(arguments, console),
            Command::Explain(arguments) => explain::run(arguments, console),
            Command::Convert(arguments) => convert::run(arguments, console),
            Command::Examples(arguments) => examples::run(arguments, console),
            Command::Completions(arguments) => completions::run(arguments, console),
        }
    }
}

fn main() -> ExitCode {
    let command_line = match CommandLine::try_parse() {
        Ok(command_line) => command_line,
        Err(usage) => return tell_usage(&usage).code().into(),
    };
    let console = Console::new(command_line.verbose);
    match command_line.command.run(&console) {
        Err(error) if !error.is::<ClosedPipe>() => console.fail(&status::recover(error), None),
        _ => {}
    }
    console.watchdog.hold().status.code().into()
}

/// Prints help, the version, or what is wrong with the command line.
fn tell_usage(usage: &clap::Error) -> Status {
    // An error quotes the argument at fault, which may hold control codes.
    let is_tame = |argument: &str| text::printable(argument) == argument;
    let all_tame = std::env::args_os().all(|argument| is_tame(&argument.to_string_lossy()));
    let _ = if all_tame || !usage.use_stderr() {
        usage.print()
    } else {
        write!(io::stderr(), "{}", text::printable_lines(&usage.to_string()))
    };
    if usage.use_stderr() { Status::BadInput } else { Status::Done }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_has_an_example_that_parses() {
        CommandLine::command().debug_assert();
        for command in CommandLine::command().get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let start = format!("  consfree {}", command.get_name());
            let examples: Vec<_> = help.lines().filter(|line| line.starts_with(&start)).collect();
            assert!(!examples.is_empty(), "{}", command.get_name());
            for example in examples {
                let command = example.split(['|', '>']).next().unwrap();
                CommandLine::try_parse_from(shlex::split(command).unwrap()).unwrap();
            }
        }
    }
}
