//! How often the search proves a bound of the measured degree, how tight it is, and what it takes.

use std::time::Instant;

use consfree::level::Growth;
use consfree::lower::Pass;
use consfree::{Options, Plan, bounds};
use consfree_runtime::Limits;
use consfree_runtime::machine::Machine;

use crate::machines::{Alphabet, built_in, corpus};
use crate::table;

/// Bounds are compared with runs on this many letters.
const LETTERS: usize = 20;
/// The targets: the median of bound over run at degrees 1 and 2, and the seconds of a search.
const TIGHT: f64 = 1.5;
const QUICK: f64 = 0.5;

struct Row {
    /// The measured degree, if the time is polynomial.
    degree: Option<usize>,
    /// The bound over the slowest run, if it has the measured degree.
    ratio: Option<f64>,
    seconds: f64,
}

/// Prints a table for each group of machines, and tells whether all meet the targets.
pub fn print(is_wanted: impl Fn(String) -> bool) -> bool {
    let groups = [
        ("built-in", built_in()),
        ("corpus, intended alphabets", corpus(Alphabet::Intended)),
        ("corpus, default alphabets", corpus(Alphabet::Default)),
    ];
    let mut meets_targets = true;
    for (group, mut machines) in groups {
        machines.retain(|(name, _)| is_wanted(format!("{group} {name}")));
        if !machines.is_empty() {
            println!("| {group} | Measured | Proved | Over the slowest run | Search |");
            println!("|---|---|---|--:|--:|");
            let rows: Vec<_> = machines.iter().map(|(name, machine)| row(name, machine)).collect();
            meets_targets &= summary(&rows);
        }
    }
    meets_targets
}

fn row(name: &str, machine: &Machine) -> Row {
    let limits = Limits::default();
    let Plan { proved, growth, measurement, lowered, .. } =
        consfree::plan(machine, &Options::default(), LETTERS, &limits).unwrap();
    // What a command searches under Figure 2.
    let passes = lowered.passes();
    let is_searched = passes.contains(&Pass::Output) && !passes.contains(&Pass::Tapes);
    let start = Instant::now();
    for machine in [machine].into_iter().chain(is_searched.then(|| lowered.simulated())) {
        bounds::search(machine, &limits).unwrap().ok();
    }
    let seconds = start.elapsed().as_secs_f64();

    let degree =
        if let Growth::Polynomial { degree } = growth { Some(degree as usize) } else { None };
    let mut cases = measurement.lengths.iter().enumerate().take(LETTERS + 1).rev();
    let slowest = cases.find_map(|(n, case)| Some((n, case.steps()?.max(1))));
    let alike = proved.as_ref().ok().filter(|it| degree.is_some() && it.bound.degree() == degree);
    let ratio = alike.zip(slowest).map(|(it, (n, steps))| it.time.at(n).to_f64() / steps as f64);
    let bound = proved.map_or("nothing".to_owned(), |it| format!("`{}`", it.time));
    let shown = ratio.map_or(String::new(), table::rounded);
    println!("| `{name}` | {growth} | {bound} | {shown} | {} |", table::time(seconds));
    Row { degree, ratio, seconds }
}

fn summary(rows: &[Row]) -> bool {
    let polynomial = rows.iter().filter(|row| row.degree.is_some()).count();
    let alike = rows.iter().filter(|row| row.ratio.is_some()).count();
    println!("\n- {alike} of {polynomial} that take polynomial time get the measured degree.");
    let mut is_tight = true;
    for degree in [1, 2] {
        let ratios =
            rows.iter().filter(|row| row.degree == Some(degree)).filter_map(|row| row.ratio);
        let Some((median, worst)) = median_and_most(ratios) else { continue };
        println!("- At degree {degree} the median ratio is {median:.2}, and the worst {worst:.2}.");
        is_tight &= median <= TIGHT;
    }
    let quick = rows.iter().filter(|row| row.seconds < QUICK).count();
    let (median, worst) = median_and_most(rows.iter().map(|row| row.seconds)).unwrap();
    let (count, median, worst) = (rows.len(), table::time(median), table::time(worst));
    println!(
        "- {quick} of {count} searches take under {QUICK} s: {median} at the median, {worst} at most.\n"
    );
    10 * alike >= 9 * polynomial && is_tight && 10 * quick >= 9 * count
}

/// Of an even count, the median is the higher of the two.
fn median_and_most(numbers: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let mut numbers: Vec<_> = numbers.collect();
    numbers.sort_by(f64::total_cmp);
    Some((*numbers.get(numbers.len() / 2)?, *numbers.last()?))
}
