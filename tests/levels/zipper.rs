//! The zipper means what the machine does as it was written, on every kind of tape.

use consfree::counting::{Counter, Modules};
use consfree::templates::{Template, construct_for};
use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::cross_check::Extent;
use consfree_runtime::machine::{Acceptance, Machine, Outcome, TapeKind};
use consfree_runtime::{Limits, engine};
use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::support::{KINDS, example, random_machine, words};

/// Checks the verdict and the whole run on each word, and gives how each run ended in the counter.
fn check(machine: &Machine, modules: Modules, counter: &str, words: &[String]) -> Vec<Outcome> {
    let (counter, limits) = (counter.parse::<Counter>().unwrap(), Limits::default());
    let construction = construct_for(machine, Template::Zipper, modules, &counter).unwrap();
    let (reader, system) = (construction.reader.unwrap(), construction.system);
    let system = ConsFree::new(system).unwrap();
    assert_eq!(system.order(), counter.order());
    let outcomes = words.iter().map(|word| {
        let steps = counter.capacity(word.chars().count()).to_u64() - 1;
        let outcome = machine.simulate(word, steps).unwrap().outcome;
        let wanted = match outcome {
            Outcome::Accept => Verdict::Accept,
            Outcome::Reject => Verdict::Reject,
            _ => Verdict::Undecided,
        };
        let case = format!("{modules} {counter} on `{word}`: {machine:?}");
        assert_eq!(engine::decide(&system, word, &limits).unwrap(), wanted, "{case}");
        let runs =
            reader.compare_runs(machine, &system, word, steps, Extent::Whole, &limits).unwrap();
        assert_eq!((runs.is_complete(), runs.difference), (true, None), "{case}");
        outcome
    });
    outcomes.collect()
}

#[test]
fn random_machines_match_on_every_kind_of_tape_and_counter() {
    let counters = ["base", "3*lin^2", "23", "exp(lin)", "2*exp(exp(2))", "2*base", "pair(lin)"];
    let mut rng = Rng::with_seed(10);
    for kind in KINDS {
        let mut seen = FxHashMap::<Outcome, usize>::default();
        for turn in 0..84 {
            let machine = random_machine(&mut rng, kind, 1 + turn % 3);
            let words = ["", "x", "aa", "axa"].map(String::from);
            for outcome in check(&machine, Modules::ALL[turn % 2], counters[turn % 7], &words) {
                *seen.entry(outcome).or_default() += 1;
            }
        }
        assert!(seen[&Outcome::Accept] > 3 && seen[&Outcome::Reject] > 3, "{seen:?}");
        let no_verdict = if kind == TapeKind::Paper { Outcome::FellOff } else { Outcome::Timeout };
        assert!(seen[&no_verdict] > 3, "{seen:?}");
    }
}

#[test]
fn the_counter_needs_exactly_one_number_more_than_the_machine_needs_steps() {
    let (mut rng, mut checked) = (Rng::with_seed(11), 0);
    for turn in 0..300 {
        let machine = random_machine(&mut rng, KINDS[turn % 3], 1 + turn / 3 % 2);
        let (run, word) = (machine.simulate("axa", 99).unwrap(), ["axa".to_owned()]);
        if matches!(run.outcome, Outcome::Accept | Outcome::Reject) && run.steps > 1 {
            let on = |count: u64| check(&machine, Modules::Growing, &count.to_string(), &word)[0];
            assert_eq!((on(run.steps), on(run.steps + 1)), (Outcome::Timeout, run.outcome));
            checked += 1;
        }
    }
    assert!(checked > 50, "{checked}");
}

#[test]
fn a_machine_may_accept_by_its_output() {
    let (mut rng, mut accepted, mut rejected) = (Rng::with_seed(12), 0, 0);
    for turn in 0..90 {
        let mut machine = random_machine(&mut rng, KINDS[turn % 3], 1 + turn / 3 % 2);
        let words = words(&machine, 2);
        let output = machine.simulate(rng.choice(&words).unwrap(), 19).unwrap().tape;
        machine.set_acceptance(Acceptance::Output(output));
        for outcome in check(&machine, Modules::Growing, "20", &words) {
            accepted += usize::from(outcome == Outcome::Accept);
            rejected += usize::from(outcome == Outcome::Reject);
        }
    }
    assert!(accepted > 50 && rejected > 50, "{accepted} and {rejected}");
}

/// The calls that it takes to accept a word of 0s.
fn calls(name: &str, counter: &str, length: usize) -> u64 {
    let counter: Counter = counter.parse().unwrap();
    let construction = construct_for(&example(name), Template::Zipper, Modules::Growing, &counter);
    let mut system = ConsFree::new(construction.unwrap().system).unwrap();
    let goal = system.decide_term(&"0".repeat(length)).unwrap();
    let found = engine::normal_forms(&mut system, goal, &Limits::default()).unwrap();
    assert_eq!(system.verdict(&found.normal_forms), Verdict::Accept);
    found.statistics.calls
}

#[test]
fn the_calls_follow_the_steps_and_not_the_capacity() {
    assert!(calls("parity", "2*lin", 5000) < 11 * calls("parity", "2*lin", 500));
    assert!(calls("palindrome", "3*lin^2", 95) < 11 * calls("palindrome", "3*lin^2", 30));
    let level_6 = "exp(exp(exp(exp(exp(base)))))";
    assert!(calls("palindrome", level_6, 20) < 5 * calls("palindrome", "exp(base)", 20));
}

#[test]
fn a_factor_beside_a_long_constant_adds_no_calls() {
    let [alone, beside] = ["47176871", "lin*47176871"].map(|it| calls("parity", it, 5000));
    assert!(beside < alone + alone / 20, "{beside} calls against {alone}");
}
