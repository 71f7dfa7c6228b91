//! `consfree plan`: the running time, the level that it needs, and the cost of each choice.

mod findings;
mod json;

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::level::WorstCase;
use consfree::{Choice, Target};
use consfree_runtime::Diagnostic;

use self::findings::{print_choice, print_proofs};
use self::json::as_json;
use crate::arguments::{CompilerArguments, JsonArgument};
use crate::console::{Console, FAINT, STRONG};
use crate::status::Status;
use crate::{load, text};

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

    /// Show every length up to N, and spend more effort on them [default: as far as is quick]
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
        console.line("")?;
        // Unless every length is asked for, the table thins out so as to fit a slide.
        let is_shown =
            |n: usize| up_to.is_some() || n <= 6 || n.is_power_of_two() || n + 1 == cases.len();
        let rows = (0..cases.len()).filter(|&n| is_shown(n)).map(|n| worst_case(n, &cases[n]));
        let heading = ["n", "steps", "lowered", "tried", "slowest word"];
        print_table(&text::table(heading, "rrrll", rows), console)?;
        console.line("")?;
        print_choice(&plan, console)?;
        console.line("")?;
    }
    if !arguments.json.wanted && plan.is_founded {
        let heading = [
            "target",
            "template",
            "modules",
            "counter",
            "proved",
            "order",
            "rules",
            "longest word",
        ];
        print_table(&text::table(heading, "lllllrrr", plan.choices.iter().map(choice)), console)?;
        let legend = "Longest word: the most letters that take an estimated minute and 2 GB.";
        console.line(console.paint(FAINT, legend))?;
    }
    if up_to >= Some(measured.len()) && machine.file.machine.letters().len() > 0 {
        let title = format!("words of length {} outrun the step limit", measured.len());
        console.tell(&Diagnostic::error(title).with_hint("`--max-steps` sets the limit"));
        console.record(Status::Limit);
    }
    Ok(())
}

fn worst_case(length: usize, case: &WorstCase) -> [String; 5] {
    let tried = match (case.exhaustive, case.words) {
        (true, 1) => "the only word".to_owned(),
        (true, words) => format!("all {words} words"),
        (false, words) => text::count(words, "sample"),
    };
    let [steps, lowered, slowest] = match &case.slowest {
        Some((word, steps)) => {
            [steps.to_string(), case.lowered_steps.to_string(), text::word(word)]
        }
        None => ["-", "-", "none seen to halt"].map(String::from),
    };
    [length.to_string(), steps, lowered, tried, slowest]
}

fn choice(choice: &Choice) -> [String; 8] {
    [
        match choice.target {
            Target::Level(level) => format!("--level {level}"),
            Target::Counter(_) => "--counter".to_owned(),
            _ => "default".to_owned(),
        },
        choice.template.to_string(),
        choice.modules.to_string(),
        choice.counter.to_string(),
        if choice.is_counter_proved { "yes" } else { "no" }.to_owned(),
        choice.counter.order().to_string(),
        choice.rules.to_string(),
        choice.longest_word.map_or("none".to_owned(), |length| length.to_string()),
    ]
}

fn print_table(lines: &[String], console: &Console) -> Result<()> {
    console.line(console.paint(STRONG, &lines[0]))?;
    lines[1..].iter().try_for_each(|line| console.line(line))
}
