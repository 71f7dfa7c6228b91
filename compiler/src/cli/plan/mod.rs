//! `consfree plan`: the running time, the level that it needs, and the cost of each choice.

mod findings;
mod json;
mod tables;

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree_runtime::Diagnostic;

use self::findings::{print_choice, print_growth, print_proofs};
use self::json::as_json;
use crate::arguments::{CompilerArguments, JsonArgument};
use crate::console::Console;
use crate::load;
use crate::status::Status;

/// Prove or estimate the running time, recommend a level, and estimate the cost of each choice
///
/// The proof holds for words of every length. Beside it, every word of a length is simulated while that is affordable, and seeded samples after that.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  consfree plan palindrome
  consfree plan parity --time '2^(2^n)'")]
pub struct Arguments {
    /// A machine: a file, - for standard input, or an example's name
    #[arg(value_name = "MACHINE")]
    file: PathBuf,

    /// Show the steps at every length up to N, and spend more effort on them [default: as far as is quick]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1000))]
    up_to: Option<u16>,

    #[command(flatten)]
    json: JsonArgument,
    #[command(flatten)]
    compiler: CompilerArguments,
}

/// Prints the plan.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    if !arguments.compiler.target.template().has_counter() {
        let error =
            Diagnostic::error("Figure 3 has no counter and no level, so there is nothing to plan");
        return Err(error.with_hint("leave out `--template`: the plan shows the others").into());
    }
    let limits = arguments.compiler.limits.start(console);
    let machine = load::machine(&arguments.file, &arguments.compiler.machine, console)?;
    let options = machine.options(&arguments.compiler)?;
    let up_to = arguments.up_to.map(usize::from);
    let progress = console.progress("measuring", None, &limits);
    let plan = consfree::plan(&machine.file.machine, &options, up_to.unwrap_or(0), &limits)?;
    drop(progress);
    console.tell_all(&plan.notes);

    let measured = &plan.measurement.lengths[..];
    let cases = up_to.and_then(|longest| measured.get(..=longest)).unwrap_or(measured);
    if arguments.json.wanted {
        console.json(&as_json(&plan, cases))?;
    } else {
        print_proofs(&plan, console)?;
        if console.is_verbose || up_to.is_some() {
            console.line("")?;
            tables::print_steps(cases, up_to.is_some(), console)?;
            console.line("")?;
            print_growth(&plan, console)?;
        }
        print_choice(&plan, console)?;
        if plan.is_founded {
            console.line("")?;
            tables::print_choices(&plan.choices, console)?;
        }
    }
    if up_to >= Some(measured.len()) && machine.file.machine.letters().len() > 0 {
        let title = format!("words of length {} outrun the step limit", measured.len());
        console.tell(&Diagnostic::error(title).with_hint("`--max-steps` sets the limit"));
        console.record(Status::Limit);
    }
    Ok(())
}
