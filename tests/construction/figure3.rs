//! Figure 3 reaches the machine's verdict, and on tiny cases nothing else.

use std::collections::BTreeSet;
use std::time::Duration;

use consfree::templates::{Template, Witness, figure3_witness};
use consfree_runtime::afs::{Restriction, System, Term, TermId, Terms, Verdict};
use consfree_runtime::engine::EngineError;
use consfree_runtime::machine::{Outcome, PaperMachine};
use consfree_runtime::rewrite::Rewriter;
use consfree_runtime::{GaveUp, Limits};
use fastrand::Rng;

use crate::machines::{self, from_table, parity};
use crate::support::{construction, edit};

fn figure3(machine: &PaperMachine) -> System {
    construction(machine, Template::Figure3, "1").system
}

fn witness(machine: &PaperMachine, word: &str, limits: &Limits) -> Result<Witness, EngineError> {
    figure3_witness(machine, &construction(machine, Template::Figure3, "1"), word, 300, limits)
}

#[test]
fn it_is_first_order_and_builds_no_data_but_is_not_left_linear() {
    let system = figure3(&parity());
    let analysis = system.analyse();
    assert_eq!(system.order(), 1);
    assert!(!analysis.violations.is_empty());
    assert!(analysis.violations.iter().all(|v| v.restriction == Restriction::LeftLinear));
}

#[test]
fn random_machines_reach_their_verdicts() {
    let (mut random, mut outcomes) = (Rng::with_seed(3), Vec::new());
    for machine in (0..150).map(|_| machines::random(&mut random)) {
        for word in ["", "1", "010"] {
            let outcome = machine.machine().simulate(word, 300).unwrap().outcome;
            let reached = witness(&machine, word, &Limits::default()).map(|w| w.verdict);
            match outcome {
                Outcome::Accept => assert_eq!(reached, Ok(Verdict::Accept)),
                Outcome::Reject => assert_eq!(reached, Ok(Verdict::Reject)),
                Outcome::FellOff => assert_eq!(reached, Ok(Verdict::Undecided)),
                _ => assert!(matches!(reached, Err(EngineError::GaveUp(GaveUp::TooLarge(_))))),
            }
            outcomes.push(outcome);
        }
    }
    let rows = [Outcome::Accept, Outcome::Reject, Outcome::FellOff, Outcome::Timeout];
    assert!(rows.iter().all(|row| outcomes.contains(row)));
}

#[test]
fn a_long_sequence_outlives_its_arena() {
    // Loading takes n+4 steps and answering 1. A move with k cells beyond it takes 9+4k.
    let n = 90;
    let moves: u64 = (0..n + 2).map(|k| 9 + 4 * k).sum();
    let found = witness(&parity(), &"1".repeat(90), &Limits::default()).unwrap();
    assert_eq!((found.verdict, found.steps), (Verdict::Accept, n + 5 + moves));
}

#[test]
fn the_witness_respects_the_time_limit() {
    let found = witness(&parity(), "11", &Limits::default().with_timeout(Duration::ZERO));
    assert_eq!(found, Err(GaveUp::Time(Duration::ZERO).into()));
}

#[test]
fn the_witness_refuses_the_system_of_another_machine() {
    let other = from_table("01", "start _ 1 R a; a 1 0 L b; b 1 1 R accept");
    let system = construction(&parity(), Template::Figure3, "1");
    let error = figure3_witness(&other, &system, "1", 10, &Limits::default()).unwrap_err();
    assert!(error.to_string().contains("cannot follow the machine"), "{error}");
}

/// Every configuration and answer on any reduction of `decide(word)` that stays within `bound`.
fn search(mut system: System, word: &str, bound: usize) -> Vec<String> {
    let start = system.decide_term(word).unwrap();
    let (mut seen, mut pending) = (BTreeSet::from([start]), vec![start]);
    let mut rewriter = Rewriter::default();
    while let Some(term) = pending.pop() {
        for step in rewriter.steps(&system, term) {
            let next = rewriter.step(&mut system, term, &step).unwrap();
            if size(system.terms(), next) <= bound && seen.insert(next) {
                pending.push(next);
            }
        }
    }
    let found: BTreeSet<_> =
        seen.iter().filter_map(|&t| configuration(system.terms(), t)).collect();
    found.into_iter().collect()
}

fn size(terms: &Terms, term: TermId) -> usize {
    1 + terms.children(term).iter().map(|&child| size(terms, child)).sum::<usize>()
}

fn parts(terms: &Terms, term: TermId) -> (&str, &[TermId]) {
    let Term::Function(symbol, arguments) = terms.get(term) else { unreachable!() };
    (&terms.symbol(symbol).name, arguments)
}

/// An answer, or a fully evaluated `run(…)` as in `a: _[0]1`, without the trailing blanks.
fn configuration(terms: &Terms, term: TermId) -> Option<String> {
    let symbol = |term| match parts(terms, term).0 {
        "blank" => Some("_"),
        name => name.strip_prefix("sym"),
    };
    let list = |mut term| {
        let mut cells = String::new();
        while let ("cons", &[head, tail]) = parts(terms, term) {
            cells += symbol(head)?;
            term = tail;
        }
        (parts(terms, term).0 == "nil").then_some(cells)
    };
    match parts(terms, term) {
        (answer, []) => Some(answer.to_owned()),
        ("run", &[state, left, head, right]) => {
            let (state, left) =
                (parts(terms, state).0, list(left)?.chars().rev().collect::<String>());
            Some(format!(
                "{state}: {left}[{}]{}",
                symbol(head)?,
                list(right)?.trim_end_matches('_')
            ))
        }
        _ => None,
    }
}

/// As printed: every `rnd` in a guessed list is the same term.
fn untagged(system: &System) -> System {
    edit(system, &[("cons(rnd(x), rndtape(x))", "cons(rnd(O), rndtape(x))")]).unwrap()
}

#[test]
fn repair_12_a_guess_is_evaluated_before_it_is_copied() {
    let system = figure3(&from_table("01", "start _ _ R accept"));
    let right = ["accept: _[0]0", "start: [_]00", "true"];
    let wrong = ["accept: _[0]", "accept: _[0]0", "accept: _[0]1", "start: [_]00", "true"];
    assert_eq!(search(untagged(&system), "00", 24), wrong);
    assert_eq!(search(system, "00", 24), right);
}

#[test]
fn no_reduction_leaves_the_machines_run() {
    let machine = from_table("1", "start _ _ R a; a 1 _ R b; b _ 1 L c; c _ _ R accept");
    let run = ["a: _[1]", "accept: __[1]", "b: __[_]", "c: _[_]1", "start: [_]1", "true"];
    assert_eq!(search(figure3(&machine), "1", 24), run);
    assert!(search(untagged(&figure3(&machine)), "1", 24).contains(&"b: __[1]".to_owned()));
}

#[test]
fn repair_13_halting_gives_an_answer_over_any_alphabet() {
    let machine = from_table("abc", "start _ _ R s; s c x R accept");
    let verdicts =
        ["c", "a"].map(|word| witness(&machine, word, &Limits::default()).unwrap().verdict);
    assert_eq!(verdicts, [Verdict::Accept, Verdict::Reject]);

    let mut printed = construction(&machine, Template::Figure3, "1");
    printed.system = edit(&printed.system, &[("run(accept, xl, c!2, yl) => true\n", "")]).unwrap();
    let reached = figure3_witness(&machine, &printed, "c", 10, &Limits::default());
    assert!(reached.is_err());
}
