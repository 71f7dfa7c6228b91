//! What is proved and what is chosen, a line each.

use std::fmt::Display;

use anyhow::Result;
use consfree::bounds::Halting;
use consfree::level::{Growth, NoVerdict};
use consfree::{Plan, Proved, Standing};

use crate::console::{Console, FAINT, STRONG};
use crate::text;

/// The growth class, unless there was no run to fit it to.
pub fn growth(plan: &Plan) -> Option<Growth> {
    plan.measurement.lengths.iter().any(|case| case.slowest.is_some()).then_some(plan.growth)
}

/// What is proved of the machine's time, space and halting.
pub fn print_proofs(plan: &Plan, console: &Console) -> Result<()> {
    if !plan.lowered.original().is_deterministic() {
        let steps = "its steps are those of a shortest accepting branch, or else of a longest";
        print("machine", "nondeterministic", steps, console)?;
        let compiled = "it walks the tree of choices; the level and the counter are for it";
        print("lowered", "deterministic", compiled, console)?;
    }
    let Proved { bound, time, level, .. } = match &plan.proved {
        Ok(proved) => proved,
        Err(obstacle) => return print("proved", "no bound", obstacle, console),
    };
    let (halting, extent) = match bound.halting() {
        Halting::Never => return print("proved", "no word halts", "at any length", console),
        Halting::Always => ("every word halts", "proved"),
        _ if plan.measurement.troubles.iter().any(|it| it.0 != NoVerdict::OutrunsLimit) => {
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
    print("proved", format!("T ≤ {time}, so level {level} suffices"), tightness, console)?;
    if let Some(cells) = bound.space().filter(|_| console.is_verbose) {
        let reason = "proved; a halting run repeats no configuration";
        print("space", format!("at most {cells} cells"), reason, console)?;
    }
    print("halting", halting, extent, console)
}

/// The growth that was measured.
pub fn print_growth(plan: &Plan, console: &Console) -> Result<()> {
    let class = growth(plan).map(|growth| match growth {
        Growth::Exponential { rate, degree: 0 } => format!("exponential, 2^(an) with a = {rate}"),
        Growth::Exponential { rate, .. } => format!("exponential, 2^(an) with a just over {rate}"),
        growth => growth.to_string(),
    });
    match class {
        Some(class) => print("growth", class, "fitted to the steps above", console),
        None => print("growth", "unknown", "no word tried was seen to halt", console),
    }
}

/// The time, the level and the counter that are chosen.
pub fn print_choice(plan: &Plan, console: &Console) -> Result<()> {
    if !plan.is_founded {
        let advice = match &plan.proved {
            Ok(proved) if proved.bound.halting() == Halting::Never => "no word needs one",
            Ok(_) => "`--time proved` gives one",
            Err(_) => "declare a bound with `--time`, or raise `--max-steps`",
        };
        return print("level", "none", advice, console);
    }
    let Plan { time, level, counter, .. } = plan;
    let basis = match plan.declared {
        Some(Standing::Proved) => "declared, and proved",
        Some(_) => "declared, and open: not proved, and no word tried refutes it",
        None if plan.estimated => "an estimate, not a proof",
        None => "proved",
    };
    let is_shown_above = plan.declared.is_none() && !plan.estimated;
    if console.is_verbose || !is_shown_above {
        print("time", format!("T = {time}"), basis, console)?;
    }
    if console.is_verbose {
        print_lowering(plan, console)?;
    }
    print("level", level, format!("E^{level} TIME, the least that covers it"), console)?;
    let sufficiency = if plan.is_counter_proved { "proved" } else { "not proved" };
    let aside = format!("order {}; {sufficiency} to suffice", counter.order());
    print("counter", counter, aside, console)
}

fn print_lowering(plan: &Plan, console: &Console) -> Result<()> {
    let lowered = &plan.lowered;
    let passes: Vec<String> = lowered.passes().iter().map(ToString::to_string).collect();
    let passes = if passes.is_empty() { "step for step".to_owned() } else { passes.join(", ") };
    print("lowered", format!("at most {}", lowered.slowdown()), passes, console)?;
    if plan.estimated && !lowered.original().is_deterministic() {
        let basis = "an estimate, from the trees that were walked; the counter is chosen for this";
        print("", format!("about {}", plan.lowered_time), basis, console)?;
    }
    Ok(())
}

fn print(name: &str, value: impl Display, aside: impl Display, console: &Console) -> Result<()> {
    let name = console.paint(STRONG, format!("{name:8}"));
    let aside = console.paint(FAINT, format!("({aside})"));
    console.line(format!("{name} {}  {aside}", text::printable(&value.to_string())))
}
