//! `cargo bench [FILTER…]`: our engine beside the floor and its peers, as a Markdown table.
//! `cargo bench bounds [-- FILTER…]`: the proved bounds beside the slowest runs found.
//! `cargo bench costs [-- FILTER…]`: the predicted cost beside the measured.
//! `cargo bench mutants [-- FILTER…]`: how many changed machines `verify` tells from the original.
//! `cargo bench proofs [-- FILTER…]`: the time and memory of `prove`, which needs Lean.
//!
//! Every measurement is a fresh process, under the same caps. Its clock starts once the system
//! is loaded and stops at the verdict, which must be the right one. Its memory is the peak of the
//! whole process. A row is shown if its work or its evaluator holds any of the filters.

mod bounds;
mod costs;
#[path = "../engines/disguise.rs"]
mod disguise;
mod floor;
#[path = "../engines/formula.rs"]
mod formula;
mod machines;
mod measure;
mod mutants;
#[path = "../engines/peers.rs"]
mod peers;
mod proofs;
#[path = "../proofs/random.rs"]
mod random;
mod setup;
mod table;
mod work;

use std::process::ExitCode;

use self::measure::Failure;
use self::setup::{Aim, Setup};
use self::work::Evaluator::{Floor, Peer, Shuffled, Simulator, Tabled};
use self::work::{Evaluator, Problem, Work};
use consfree_runtime::system_formats::Format;

/// The five-state busy beaver, which takes 47,176,870 steps.
const CHAMPION: &str = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";

/// The rows, in groups. Each is compared with the first of its group.
fn groups() -> Vec<Vec<(Work, Evaluator)>> {
    let paper = |template, aim| {
        Problem::Machine(Setup { machine: "palindrome", template, modules: "paper", aim })
    };
    let zipper = |machine, aim| {
        Problem::Machine(Setup { machine, template: "zipper", modules: "growing", aim })
    };
    let rows = |problem, size, evaluators: &[Evaluator]| {
        Vec::from_iter(evaluators.iter().map(|&evaluator| (Work { problem, size }, evaluator)))
    };
    let [prolog, maude] = [Format::Prolog, Format::Maude].map(Peer);
    let level = |level| rows(zipper("palindrome", Aim::Level(level)), 1_000, &[Tabled, Shuffled]);
    let order_1 = rows(zipper("palindrome", Aim::Default), 1_000, &[Floor, Tabled, Shuffled]);
    vec![
        rows(
            paper("figure2", Aim::Counter("lin*lin")),
            20,
            &[Floor, Tabled, Shuffled, prolog, maude],
        ),
        rows(zipper("palindrome", Aim::Counter("3*lin^2")), 200, &[Tabled, prolog, maude]),
        [order_1, (1..=4).flat_map(level).collect()].concat(),
        rows(zipper("doubling", Aim::Level(2)), 4, &[Floor, Tabled, Shuffled]),
        rows(zipper("parity", Aim::Default), 1_000_000, &[Floor, Tabled, Shuffled]),
        rows(zipper(CHAMPION, Aim::Default), 0, &[Floor, Tabled, Shuffled, Simulator]),
        // These take paths that the others do not: sets as keys, the paper's functions, and search.
        rows(paper("figure2", Aim::Counter("base")), 11, &[Floor, Tabled]),
        rows(paper("head", Aim::Level(2)), 14, &[Tabled]),
        rows(Problem::Sat, 14, &[Tabled]),
    ]
}

/// Every problem and evaluator that is measured. A process is told its row by an index into this.
fn jobs() -> Vec<(Problem, Evaluator)> {
    let speeds = groups().concat().into_iter().map(|(work, evaluator)| (work.problem, evaluator));
    let costs = costs::setups().into_iter().map(Problem::Machine);
    speeds.chain(costs.map(|problem| (problem, Tabled))).collect()
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let [flag, job, size] = &arguments[..]
        && flag == measure::ROW
    {
        let [job, size] = [job, size].map(|number| number.parse::<usize>().expect("a number"));
        let (problem, evaluator) = jobs()[job];
        return measure::as_child(Work { problem, size }, evaluator);
    }
    if let [flag, program, arguments @ ..] = &arguments[..]
        && flag == proofs::COMMAND
    {
        return proofs::as_child(program, arguments);
    }
    // Only `cargo bench` passes this flag: `cargo test --all-targets` has nothing to do here.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let words = arguments.iter().filter(|argument| !argument.starts_with('-'));
    let (parts, filters): (Vec<_>, Vec<_>) =
        words.partition(|word| ["bounds", "costs", "mutants", "proofs"].contains(&word.as_str()));
    let is_wanted = |name: String| {
        filters.is_empty()
            || filters.iter().any(|f| name.to_lowercase().contains(&f.to_lowercase()))
    };
    let all_right = match parts.first().map(|part| part.as_str()) {
        Some("bounds") => bounds::print(is_wanted),
        Some("costs") => costs::print(is_wanted),
        Some("proofs") => proofs::print(is_wanted),
        Some(_) => mutants::print(is_wanted),
        None => speeds(is_wanted),
    };
    if all_right { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Prints the table of speeds, and tells whether no verdict was wrong.
fn speeds(is_wanted: impl Fn(String) -> bool) -> bool {
    println!("{}", table::HEADING);
    let mut all_right = true;
    for mut group in groups() {
        group.retain(|(work, evaluator)| is_wanted(format!("{work} {evaluator}")));
        let mut first = None;
        for (&(work, evaluator), outcome) in group.iter().zip(measure::medians(&group)) {
            println!("{}", table::row(work, evaluator, &outcome, &mut first));
            all_right &= !matches!(outcome, Err(Failure::Wrong));
        }
    }
    all_right
}
