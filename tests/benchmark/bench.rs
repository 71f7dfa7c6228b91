//! `cargo bench [FILTER…]`: our engine beside its peers and the floor, as a Markdown table.
//!
//! Every measurement is a fresh process, under the same caps. Its clock starts once the system
//! is loaded and stops at the verdict, which must be the right one. Its memory is the peak of the
//! whole process. A row is shown if its work or its evaluator holds any of the filters.

#[path = "../engines/disguise.rs"]
mod disguise;
mod floor;
#[path = "../engines/formula.rs"]
mod formula;
mod measure;
#[path = "../engines/peers.rs"]
mod peers;
mod table;
mod work;

use std::process::ExitCode;

use self::work::{Evaluator, Problem, Work};
use consfree_runtime::format::Format;

/// The rows, in groups. Each is compared with the first of its group.
fn groups() -> Vec<Vec<(Work, Evaluator)>> {
    let ours = |problem, size| (Work { problem, size }, Evaluator::Tabled);
    let grid = Work { problem: Problem::Figure2("lin*lin"), size: 20 };
    let side_by_side = [
        Evaluator::Tabled,
        Evaluator::Disguised,
        Evaluator::Peer(Format::Prolog),
        Evaluator::Peer(Format::Maude),
        Evaluator::Floor,
    ];
    let mut groups = vec![
        side_by_side.map(|evaluator| (grid, evaluator)).into(),
        [8, 11].map(|letters| ours(Problem::Figure2("base"), letters)).into(),
    ];
    for (level, letters) in [(1, 200), (2, 14), (3, 3), (4, 1)] {
        groups.push(vec![ours(Problem::Head(level), letters)]);
    }
    groups.push(vec![ours(Problem::Sat, 14)]);
    groups.push([100_000, 1_000_000].map(|letters| ours(Problem::Walk, letters)).into());
    groups
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let [flag, row] = &arguments[..]
        && flag == measure::ROW
    {
        let (work, evaluator) = groups().concat()[row.parse::<usize>().expect("a row's number")];
        return measure::as_child(work, evaluator);
    }
    // Only `cargo bench` passes this flag: `cargo test --all-targets` has nothing to do here.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let filters: Vec<_> = arguments.iter().filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted = |name: String| {
        filters.is_empty()
            || filters.iter().any(|f| name.to_lowercase().contains(&f.to_lowercase()))
    };

    println!("{}", table::HEADING);
    let (mut numbers, mut status) = (0.., ExitCode::SUCCESS);
    for group in groups() {
        let mut first = None;
        for ((work, evaluator), number) in group.into_iter().zip(&mut numbers) {
            if is_wanted(format!("{work} {evaluator}")) {
                let outcome = measure::median(number);
                println!("{}", table::row(work, evaluator, &outcome, &mut first));
                if matches!(outcome, Err(measure::Failure::Wrong)) {
                    status = ExitCode::FAILURE;
                }
            }
        }
    }
    status
}
