//! Predicted costs beside the engine's own counts.
//!
//! After a change to the engine, `cargo test --test levels calls -- --nocapture` prints all that is
//! needed to refit `calls` in each counting module, `cost` in each template, and `cost.rs`.
//!
//! A run on `exp` begins with a pass of up to 10,000 calls that the engine abandons. That is not
//! predicted, so the words for `exp` are not the shortest.

use consfree::counting::Modules::{self, Growing, Paper};
use consfree::templates::Template::{self, Figure2, Figure3, Head, Zipper};
use consfree::templates::figure3_witness;
use consfree::{Compiled, Target, compile};
use consfree_runtime::afs::ConsFree;
use consfree_runtime::{Limits, engine};

use crate::support::{example, options};

/// Bytes are predicted within this factor,
const BYTES_FACTOR: f64 = 4.0;
/// beside this many that the engine may take for tables that it has not filled.
const SPARE_BYTES: f64 = 3e6;

/// A machine, a counter, lengths of words, and the factor within which calls are predicted.
type Case = (&'static str, &'static str, &'static [usize], f64);

fn compiled(machine: &str, template: Template, modules: Modules, counter: &str) -> Compiled {
    let mut options = options(Target::Counter(counter.parse().unwrap()), None);
    (options.template, options.modules) = (template, Some(modules));
    compile(&example(machine), &options, &Limits::default()).unwrap()
}

fn is_within(factor: f64, predicted: f64, counted: f64) -> bool {
    predicted <= factor * counted && counted <= factor * predicted
}

/// Prints a row for each word, and then fails if any prediction was off.
fn check(template: Template, modules: Modules, cases: &[Case]) {
    let mut misses = Vec::new();
    for &(machine, counter, lengths, factor) in cases {
        let compiled = compiled(machine, template, modules, counter);
        let mut system = ConsFree::new(compiled.construction.system.clone()).unwrap();
        for &length in lengths {
            let (word, limits) = ("1".repeat(length), Limits::default());
            let goal = system.decide_term(&word).unwrap();
            let counted = engine::normal_forms(&mut system, goal, &limits).unwrap().statistics;
            let (calls, bytes) = (counted.calls as f64, counted.bytes as f64);
            let cost = compiled.cost_of(&word, &limits);
            let row = format!(
                "{template}, {modules} {counter}, {machine} on {length} letters, {cost}: \
                 {calls} calls in {} passes, predicted × {:.2}; {bytes} bytes, predicted × {:.2}",
                counted.passes,
                cost.calls() / calls,
                cost.bytes() / bytes,
            );
            println!("{row}");
            let bytes_fit = cost.bytes() <= BYTES_FACTOR * bytes
                && bytes <= BYTES_FACTOR * cost.bytes() + SPARE_BYTES;
            if !is_within(factor, cost.calls(), calls) || !bytes_fit {
                misses.push(row);
            }
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn the_zipper_on_growing_modules() {
    let cases: &[Case] = &[
        ("parity", "2*lin", &[4, 30, 3000], 1.0),
        ("palindrome", "3*lin^2", &[10, 40, 320], 1.1),
        ("mirror", "9*lin", &[30, 3000], 1.1),
        ("palindrome", "1000000", &[10, 40, 160], 1.25),
        ("palindrome", "base", &[12, 48, 150], 1.25),
        ("countdown", "4*base", &[4, 7, 12], 1.25),
        ("palindrome", "exp(lin)", &[12, 24, 72], 1.5),
        ("countdown", "exp(20)", &[4, 7, 10], 2.0),
        ("palindrome", "exp(exp(base))", &[12, 24, 48], 2.0),
        ("palindrome", "pair(lin)", &[6, 12, 24], 1.5),
        ("palindrome", "pair(base)", &[3, 5, 6], 1.5),
    ];
    check(Zipper, Growing, cases);
}

#[test]
fn the_zipper_on_the_papers_modules() {
    let cases: &[Case] = &[
        ("parity", "2*lin", &[30, 100, 600], 1.1),
        ("palindrome", "3*lin^2", &[10, 40, 160], 1.25),
        ("parity", "base", &[10, 40, 240], 1.25),
        ("palindrome", "2*base", &[6, 24, 48], 1.25),
        ("palindrome", "exp(lin)", &[6, 12, 36], 2.0),
        ("palindrome", "exp(base)", &[6, 7], 2.0),
        ("palindrome", "exp(exp(lin))", &[5, 6, 7], 2.0),
        ("countdown", "pair(20)", &[4, 7, 9], 1.5),
        ("palindrome", "pair(pair(lin))", &[2, 3, 4], 1.5),
    ];
    check(Zipper, Paper, cases);
}

#[test]
fn the_head_template() {
    let cases: &[Case] = &[
        ("parity", "3*lin", &[10, 40, 400], 2.0),
        ("palindrome", "3*lin^2", &[6, 24, 80], 1.5),
        ("mirror", "1000000", &[2, 4, 8], 2.0),
        ("countdown", "8*base", &[4, 7, 10], 1.5),
        ("palindrome", "exp(lin)", &[12, 24, 36], 2.0),
        ("palindrome", "pair(lin)", &[6, 12, 20], 1.5),
    ];
    Modules::ALL.iter().for_each(|&modules| check(Head, modules, cases));
}

#[test]
fn figure_2() {
    let cases: &[Case] = &[
        ("parity", "300", &[2, 4], 1.01),
        ("parity", "3*lin", &[10, 40, 200], 1.1),
        ("palindrome", "lin^2", &[4, 8, 24], 1.1),
        ("parity", "base", &[3, 5, 8], 1.5),
        ("parity", "exp(lin)", &[5, 7, 8], 1.5),
        ("parity", "pair(lin)", &[3, 5, 7], 1.5),
    ];
    Modules::ALL.iter().for_each(|&modules| check(Figure2, modules, cases));
}

/// No engine runs it, so its rewrite steps are counted as a budget counts them.
#[test]
fn figure_3() {
    let compiled = compiled("palindrome", Figure3, Paper, "lin");
    for word in [4, 12, 24].map(|length| "1".repeat(length)) {
        let (paper, limits) = (compiled.lowered.paper_machine().unwrap(), Limits::default());
        let predicted = compiled.cost_of(&word, &limits).calls();
        figure3_witness(paper, &compiled.construction, &word, 1000, &limits).unwrap();
        let counted = limits.work_done() as f64;
        assert!(is_within(1.25, predicted, counted), "{predicted} for {counted} on {word}");
    }
}
