//! The cost model beside the truth: predicted and measured time and memory.

use consfree::Cost;
use consfree::templates::Template;
use consfree_runtime::Limits;

use crate::measure::{self, Failure, Measurement};
use crate::setup::{Aim, Setup};
use crate::table::{failure, memory, rounded, time};
use crate::work::{Evaluator, Problem, Work};

const HEADING: &str = "\
    | Work | Predicted calls | Predicted time | Measured | Ratio | Predicted memory | Measured | Ratio |\n\
    |---|--:|--:|--:|--:|--:|--:|--:|";

const MACHINES: [&str; 6] = ["parity", "mirror", "palindrome", "majority", "countdown", "doubling"];
const AIMS: [Aim; 4] = [Aim::Default, Aim::Level(1), Aim::Level(2), Aim::Level(3)];

/// A prediction is good if it is off by at most this factor.
const TOLERANCE: f64 = 3.0;
/// The range of predicted seconds for a row: long enough to measure, and soon over.
const LEAST_SECONDS: f64 = 0.1;
const MOST_SECONDS: f64 = 1.0;
const MOST_LETTERS: usize = 2_000_000;
/// Less memory than this cannot be told from the allocator's slack, and counts as this much.
const LEAST_BYTES: f64 = 1e6;

pub fn setups() -> Vec<Setup> {
    let mut setups = Vec::new();
    for template in Template::ALL.iter().filter(|template| template.has_counter()) {
        let template = template.name();
        for modules in ["paper", "growing"] {
            for machine in MACHINES {
                setups.extend(AIMS.map(|aim| Setup { machine, template, modules, aim }));
            }
        }
    }
    // It needs level 2.
    setups.retain(|setup| (setup.machine, setup.aim) != ("doubling", Aim::Level(1)));
    setups
}

/// Prints the table and its summary, and tells whether no verdict was wrong.
pub fn print(is_wanted: impl Fn(String) -> bool) -> bool {
    println!("{HEADING}");
    let (mut errors, mut left_out, mut all_right) = (Vec::new(), 0, true);
    for setup in setups().into_iter().filter(|setup| is_wanted(setup.to_string())) {
        let Some((size, predicted)) = longest_word(setup) else {
            left_out += 1;
            continue;
        };
        let work = Work { problem: Problem::Machine(setup), size };
        let outcome = measure::once(work, Evaluator::Tabled);
        all_right &= !matches!(outcome, Err(Failure::Wrong));
        let (cells, error) = match outcome {
            Ok(measured) => compare(&predicted, measured),
            Err(cause) => {
                (format!("{} | {}", time(predicted.seconds()), failure(&cause)), f64::INFINITY)
            }
        };
        println!("| {work} | {:.0} | {cells} |", predicted.calls());
        errors.push((error, work));
    }

    println!("\nA ratio is predicted over measured.");
    println!(
        "Left out, with no word predicted at {LEAST_SECONDS} to {MOST_SECONDS} s: {left_out}."
    );
    if let Some((error, work)) = errors.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
        let good = errors.iter().filter(|(error, _)| *error <= TOLERANCE).count();
        let (rows, error) = (errors.len(), rounded(*error));
        println!(
            "{good} of {rows} rows are within a factor of {TOLERANCE} in both time and memory. \
             The worst is off by {error}: {work}."
        );
    }
    all_right
}

/// The length and cost of about the longest word whose predicted time is in range.
fn longest_word(setup: Setup) -> Option<(usize, Cost)> {
    let compiled = setup.compile();
    std::iter::successors(Some(0), |letters| Some(letters + usize::max(1, letters / 12)))
        .take_while(|&letters| letters <= MOST_LETTERS)
        .map(|letters| (letters, compiled.cost_of(&setup.word(letters), &Limits::default())))
        .take_while(|(_, cost)| cost.seconds() <= MOST_SECONDS)
        .last()
        .filter(|(_, cost)| cost.seconds() >= LEAST_SECONDS)
}

/// The cells of a row, and the factor by which the worse of its two predictions is off.
fn compare(predicted: &Cost, measured: Measurement) -> (String, f64) {
    let seconds = [predicted.seconds(), measured.seconds];
    let bytes = [predicted.bytes(), measured.peak_bytes - measured.baseline_bytes]
        .map(|bytes| bytes.max(LEAST_BYTES));
    let ratio = |[predicted, measured]: [f64; 2]| predicted / measured;
    let error = |pair| f64::max(ratio(pair), ratio(pair).recip());
    let cells = |pair: [f64; 2], show: fn(f64) -> String| {
        format!("{} | {}", pair.map(show).join(" | "), rounded(ratio(pair)))
    };
    let row = format!("{} | {}", cells(seconds, time), cells(bytes, memory));
    (row, error(seconds).max(error(bytes)))
}
