//! `consfree plan`: the running time, the level that it needs, and the cost of each choice.

mod findings;
mod json;

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::level::WorstCase;
use consfree::{Choice, Plan, Target};
use consfree_runtime::Diagnostic;

use self::findings::{findings, print_findings, proofs};
use self::json::as_json;
use crate::arguments::{JsonArgument, MachineArguments, TargetArguments};
use crate::console::{Console, FAINT, STRONG};
use crate::limits::LimitArguments;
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
    target: TargetArguments,
    #[command(flatten)]
    machine: MachineArguments,
    #[command(flatten)]
    limits: LimitArguments,
}

/// Prints the plan.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    if !arguments.target.template().has_counter() {
        let error =
            Diagnostic::error("Figure 3 has no counter and no level, so there is nothing to plan");
        return Err(error.with_hint("leave out `--template`: the plan shows the others").into());
    }
    let limits = arguments.limits.start(console);
    let machine = load::machine(&arguments.file, &arguments.machine, console)?;
    let options = machine.options(&arguments.target, arguments.machine.max_steps())?;
    let up_to = arguments.up_to.map(usize::from);
    let progress = console.progress("measuring", None, &limits);
    let plan = consfree::plan(machine.machine(), &options, up_to.unwrap_or(0), &limits)?;
    drop(progress);
    plan.notes.iter().for_each(|note| console.tell(note));

    let measured = &plan.measurement.lengths[..];
    let cases = up_to.and_then(|longest| measured.get(..=longest)).unwrap_or(measured);
    if arguments.json.wanted {
        console.json(&as_json(&plan, cases))?;
    } else {
        print_findings(&proofs(&plan), console)?;
        print_table(&worst_cases(cases, up_to.is_some()), "rrrll", console)?;
        console.line("")?;
        print_findings(&findings(&plan), console)?;
    }
    if !arguments.json.wanted && plan.is_founded {
        print_table(&choices(&plan), "lllllrrr", console)?;
        let legend = "Longest word: the most letters that take an estimated minute and 2 GB.";
        console.line(console.paint(FAINT, legend))?;
    }
    if up_to >= Some(measured.len()) && machine.machine().letters().len() > 0 {
        let title = format!("words of length {} outrun the step limit", measured.len());
        console.tell(&Diagnostic::error(title).with_hint("`--max-steps` sets the limit"));
        console.record(Status::Limit);
    }
    Ok(())
}

type Row = Vec<String>;

fn row<const N: usize>(cells: [&str; N]) -> Row {
    cells.map(str::to_owned).into()
}

/// Unless `every_length` is asked for, it thins out so as to fit a slide.
fn worst_cases(cases: &[WorstCase], every_length: bool) -> Vec<Row> {
    let shown = |n: usize| every_length || n <= 6 || n.is_power_of_two() || n + 1 == cases.len();
    let rows = cases.iter().enumerate().filter(|(n, _)| shown(*n)).map(|(n, case)| {
        let tried = match (case.exhaustive, case.words) {
            (true, 1) => "the only word".to_owned(),
            (true, words) => format!("all {words} words"),
            (false, words) => text::count(words, "sample"),
        };
        let Some((word, steps)) = &case.slowest else {
            return row([&n.to_string(), "-", "-", &tried, "none seen to halt"]);
        };
        vec![
            n.to_string(),
            steps.to_string(),
            case.lowered_steps.to_string(),
            tried,
            text::word(word),
        ]
    });
    std::iter::once(row(["n", "steps", "lowered", "tried", "slowest word"])).chain(rows).collect()
}

fn choices(plan: &Plan) -> Vec<Row> {
    let rows = plan.choices.iter().map(
        |Choice {
             target,
             template,
             modules,
             counter,
             is_counter_proved,
             rules,
             longest_word,
             ..
         }| {
            let target = match target {
                Target::Level(level) => format!("--level {level}"),
                Target::Counter(_) => "--counter".to_owned(),
                _ => "default".to_owned(),
            };
            let longest = longest_word.map_or("none".to_owned(), |length| length.to_string());
            let order = counter.order().to_string();
            vec![
                target,
                template.to_string(),
                modules.to_string(),
                counter.to_string(),
                if *is_counter_proved { "yes" } else { "no" }.to_owned(),
                order,
                rules.to_string(),
                longest,
            ]
        },
    );
    let heading = row([
        "target",
        "template",
        "modules",
        "counter",
        "proved",
        "order",
        "rules",
        "longest word",
    ]);
    std::iter::once(heading).chain(rows).collect()
}

/// The first row is the heading. `alignment` has an `l` or an `r` for each column.
fn print_table(rows: &[Row], alignment: &str, console: &Console) -> Result<()> {
    let width = |column: usize| rows.iter().map(|row| text::width(&row[column])).max().unwrap_or(0);
    let columns: Vec<(usize, char)> =
        alignment.char_indices().map(|(index, side)| (width(index), side)).collect();
    for (index, row) in rows.iter().enumerate() {
        let cells = row.iter().zip(&columns).map(|(cell, &(width, side))| match side {
            'r' => format!("{cell:>width$}"),
            _ => text::padded(cell, width),
        });
        let line = cells.collect::<Vec<_>>().join("  ");
        console.line(if index == 0 { console.paint(STRONG, line.trim_end()) } else { line })?;
    }
    Ok(())
}
