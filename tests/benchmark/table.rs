//! The results as Markdown.

use crate::measure::{Failure, Measurement};
use crate::work::{Evaluator, Work};

pub const HEADING: &str = "\
    | Work | Evaluator | CPU time | Time per unit | Ratio | Peak memory | Memory per unit |\n\
    |---|---|--:|--:|--:|--:|--:|";

/// One line. Its ratio is of times per unit, to `first`, which the first result of a group sets.
pub fn row(
    work: Work,
    evaluator: Evaluator,
    outcome: &Result<Measurement, Failure>,
    first: &mut Option<f64>,
) -> String {
    let mut cells: [String; 5] = Default::default();
    match outcome {
        Ok(Measurement { seconds, peak_bytes, .. }) => {
            cells[0] = time(*seconds);
            cells[3] = memory(*peak_bytes);
            if let Some((count, unit)) = work.units() {
                let each = seconds / count;
                cells[1] = format!("{} a {unit}", time(each));
                cells[2] = rounded(each / *first.get_or_insert(each));
                cells[4] = format!("{} B a {unit}", rounded(peak_bytes / count));
            }
        }
        Err(cause) => cells[0] = failure(cause),
    }
    format!("| {work} | {evaluator} | {} |", cells.join(" | "))
}

pub fn failure(failure: &Failure) -> String {
    match failure {
        Failure::Wrong => "**wrong verdict**".into(),
        Failure::Stopped(cause) => format!("no answer ({cause})"),
    }
}

pub fn memory(bytes: f64) -> String {
    format!("{} MB", rounded(bytes / 1e6))
}

pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", rounded(seconds / size))
}

/// The number to about three significant digits.
pub fn rounded(number: f64) -> String {
    let decimals = [100.0, 10.0, 1.0].iter().filter(|&&bound| number < bound).count();
    format!("{number:.decimals$}")
}
