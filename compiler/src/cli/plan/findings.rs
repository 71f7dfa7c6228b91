//! What is proved and what is chosen, a line each.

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

/// A name, a value, and an aside.
type Finding = (&'static str, String, String);

pub fn proofs(plan: &Plan) -> Vec<Finding> {
    let Proved { bound, time, level, .. } = match &plan.proved {
        Ok(proved) => proved,
        Err(obstacle) => return vec![("proved", "no bound".into(), obstacle.to_string())],
    };
    let halting = match bound.halting() {
        Halting::Never => return vec![("proved", "no word halts".into(), "at any length".into())],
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

pub fn findings(plan: &Plan) -> Vec<Finding> {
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

pub fn print_findings(findings: &[Finding], console: &Console) -> Result<()> {
    for (name, value, aside) in findings {
        let (name, aside) = (
            console.paint(STRONG, format!("{name:8}")),
            console.paint(FAINT, format!("({aside})")),
        );
        console.line(format!("{name} {}  {aside}", text::printable(value)))?;
    }
    console.line("")
}
