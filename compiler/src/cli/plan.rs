//! `consfree plan`: the running time, the level that it needs, and the cost of each choice.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use consfree::bounds::Halting;
use consfree::level::{Growth, Trouble, WorstCase};
use consfree::{Choice, Plan, Proved, Standing, Target};
use consfree_runtime::Diagnostic;
use serde_json::{Value, json};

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

fn as_json(plan: &Plan, cases: &[WorstCase]) -> Value {
    let column = |cell: fn(&WorstCase) -> Value| cases.iter().map(cell).collect::<Value>();
    let troubles = plan.measurement.troubles.iter().map(|(trouble, word)| {
        let kind = match trouble {
            Trouble::Loops => "loops",
            Trouble::FallsOff => "fell-off",
            _ => "timeout",
        };
        json!({ "kind": kind, "word": word })
    });
    let choices = plan.choices.iter().map(|choice| {
        json!({
            "level": if let Target::Level(level) = choice.target { Some(level) } else { None },
            "template": choice.template.to_string(),
            "modules": choice.modules.to_string(),
            "counter": choice.counter.to_string(),
            "counter_proved": choice.is_counter_proved,
            "order": choice.counter.order(),
            "rules": choice.rules,
            "longest_word": choice.longest_word,
        })
    });
    let proved = plan.proved.as_ref().ok().map(|Proved { bound, level, .. }| {
        json!({
            "time": bound.time(),
            "degree": bound.degree(),
            "space": bound.space(),
            "halts": bound.halting() == Halting::Always,
            "level": level,
        })
    });
    json!({
        "proved": proved,
        "obstacle": plan.proved.as_ref().err().map(ToString::to_string),
        "level": plan.is_founded.then_some(plan.level),
        "counter": plan.counter.to_string(),
        "counter_proved": plan.is_counter_proved,
        "time": plan.time.to_string(),
        "estimated": plan.estimated,
        "declared": plan.declared.map(|it| if it == Standing::Proved { "proved" } else { "open" }),
        "growth": growth(plan).map_or("unknown".to_owned(), |growth| growth.to_string()),
        "slowdown": plan.lowered.slowdown().to_string(),
        "steps": column(|case| json!(case.steps())),
        "lowered_steps": column(|case| json!(case.steps().and(Some(case.lowered_steps)))),
        "slowest": column(|case| json!(case.slowest.as_ref().map(|(word, _)| word))),
        "exhaustive": column(|case| json!(case.exhaustive)),
        "not_halting": troubles.collect::<Value>(),
        "choices": choices.collect::<Value>(),
    })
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

/// The growth class, unless there was no run to fit it to.
fn growth(plan: &Plan) -> Option<Growth> {
    plan.measurement.lengths.iter().any(|case| case.slowest.is_some()).then_some(plan.growth)
}

/// A name, a value, and an aside.
type Finding = (&'static str, String, String);

fn proofs(plan: &Plan) -> Vec<Finding> {
    let Proved { bound, time, level, .. } = match &plan.proved {
        Ok(proved) => proved,
        Err(obstacle) => return vec![("proved", "no bound".into(), obstacle.to_string())],
    };
    let halting = match bound.halting() {
        Halting::Never => return vec![("proved", "no word halts".into(), "at any length".into())],
        Halting::Always => ("every word halts", "proved"),
        _ if plan.measurement.troubles.iter().any(|it| it.0 != Trouble::OutrunsLimit) => {
            ("some words do not halt", "the bound holds for those that do")
        }
        _ => ("not proved", "the bound holds for every word that halts"),
    };
    let mut cases = plan.measurement.lengths.iter().enumerate().rev();
    let slowest = cases.find_map(|(n, case)| Some((n, case.steps().filter(|&steps| steps > 0)?)));
    let tightness = slowest.map_or("no run was found to compare it with".into(), |(n, steps)| {
        let ratio = match time.at(n).to_f64() / steps as f64 {
            1.0 => "equal to".to_owned(),
            ratio @ ..1000.0 => format!("{:.2} times", (ratio * 100.0).ceil() / 100.0),
            ratio => format!("about 2^{:.0} times", ratio.log2()),
        };
        format!("{ratio} the slowest run found at {}", text::count(n, "letter"))
    });
    let mut findings =
        vec![("proved", format!("T ≤ {time}, so level {level} suffices"), tightness)];
    findings.extend(bound.space().map(|cells| {
        (
            "space",
            format!("at most {cells} cells"),
            "proved; a halting run repeats no configuration".into(),
        )
    }));
    findings.push(("halting", halting.0.into(), halting.1.into()));
    findings
}

fn findings(plan: &Plan) -> Vec<Finding> {
    let class = growth(plan).map(|growth| match growth {
        Growth::Exponential { rate, degree: 0 } => format!("exponential, 2^(an) with a = {rate}"),
        Growth::Exponential { rate, .. } => format!("exponential, 2^(an) with a just over {rate}"),
        growth => growth.to_string(),
    });
    let basis = match plan.declared {
        Some(Standing::Proved) => "declared, and proved",
        Some(_) => "declared, and open: not proved, and no word tried refutes it",
        None if plan.estimated => "an estimate, not a proof",
        None => "proved",
    };
    let sufficiency = if plan.is_counter_proved { "proved" } else { "not proved" };
    let (class, fit) = match class {
        Some(class) => (class, "fitted to the steps above"),
        None => ("unknown".to_owned(), "no word tried was seen to halt"),
    };
    let passes: Vec<String> = plan.lowered.passes().iter().map(ToString::to_string).collect();
    let passes = if passes.is_empty() { "step for step".to_owned() } else { passes.join(", ") };
    let mut findings = vec![
        ("growth", class, fit.to_owned()),
        ("time", format!("T = {}", plan.time), basis.to_owned()),
        ("lowered", format!("at most {}", plan.lowered.slowdown()), passes),
        (
            "level",
            plan.level.to_string(),
            format!("E^{} TIME, the least that covers it", plan.level),
        ),
        (
            "counter",
            plan.counter.to_string(),
            format!("order {}; {sufficiency} to suffice", plan.counter.order()),
        ),
    ];
    if !plan.is_founded {
        findings.truncate(1);
        let advice = match &plan.proved {
            Ok(proved) if proved.bound.halting() == Halting::Never => "no word needs one",
            Ok(_) => "`--time proved` gives one",
            Err(_) => "declare a bound with `--time`, or raise `--max-steps`",
        };
        findings.push(("level", "none".to_owned(), advice.to_owned()));
    }
    findings
}

fn print_findings(findings: &[Finding], console: &Console) -> Result<()> {
    for (name, value, aside) in findings {
        let (name, aside) = (
            console.paint(STRONG, format!("{name:8}")),
            console.paint(FAINT, format!("({aside})")),
        );
        console.line(format!("{name} {}  {aside}", text::printable(value)))?;
    }
    console.line("")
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
