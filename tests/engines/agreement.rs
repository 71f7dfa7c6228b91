//! Properties of random systems. With `CONSFREE_SEEDS=20`, each test draws 20 times as many.

use std::collections::BTreeSet;
use std::env;
use std::ops::Range;

use consfree_runtime::Limits;
use consfree_runtime::afs::TermId;
use consfree_runtime::derivation::derive;
use consfree_runtime::explain::explain;

use crate::disguise::Disguise;
use crate::random::{Case, Profile, Theme};
use crate::support::{reference, show, tabled};

/// Order 3 on the cycles' four digits would be too much for the reference engine.
pub fn profiles() -> impl Iterator<Item = Profile> {
    let orders = [
        (Theme::Patterns, 1..=3),
        (Theme::Pairs, 1..=3),
        (Theme::ProductConstructors, 1..=2),
        (Theme::Cycles, 1..=2),
        (Theme::Tuples, 1..=2),
        (Theme::Selectors, 2..=2),
        (Theme::Closures, 2..=3),
        (Theme::Sets, 1..=2),
    ];
    orders.into_iter().flat_map(|(theme, orders)| orders.map(move |order| Profile { order, theme }))
}

fn seeds(count: u64) -> Range<u64> {
    let factor = env::var("CONSFREE_SEEDS").map_or(Ok(1), |factor| factor.parse());
    0..count * factor.expect("CONSFREE_SEEDS is a whole number")
}

pub fn cases(profiles: impl Iterator<Item = Profile>, each: u64) -> impl Iterator<Item = Case> {
    profiles.flat_map(move |profile| seeds(each).map(move |seed| Case::new(profile, seed)))
}

fn anonymous(_: &str, index: usize) -> String {
    format!("g{index}")
}

fn assert_same_in_disguise(case: &Case, disguise: &mut Disguise, goal: TermId, answer: &[TermId]) {
    let mut expected: Vec<_> =
        answer.iter().map(|&it| disguise.translate(&case.system, it)).collect();
    expected.sort();
    let (renamed, goal) =
        (disguise.translate(&case.system, goal), case.system.terms().display(goal));
    assert_eq!(tabled(&mut disguise.system, renamed), expected, "{goal}, in disguise");
}

fn assert_engines_agree(order: usize, theme: Theme, systems: u64) {
    let (mut goals, mut inhabited, mut several) = (0, 0, 0);
    for seed in seeds(systems) {
        let mut case = Case::new(Profile { order, theme }, seed);
        assert_eq!(case.system.order(), order);
        let mut disguise = Disguise::new(&case.system, seed, anonymous);
        for goal in case.goals.clone() {
            let expected = reference(&mut case.system, goal);
            let found = tabled(&mut case.system, goal);
            let [expected_text, found_text] =
                [&expected, &found].map(|set| show(&case.system, set));
            let shown = case.system.terms().display(goal);
            assert!(found == expected, "{shown} gave {found_text}, not {expected_text}");
            assert_same_in_disguise(&case, &mut disguise, goal, &expected);
            goals += 1;
            inhabited += usize::from(!found.is_empty());
            several += usize::from(found.len() > 1);
        }
    }
    // Agreement on empty sets alone would show little.
    let counts = format!("of {goals} answers, {inhabited} are not empty and {several} are several");
    assert!(inhabited > goals / 2 && inhabited < goals && several > goals / 8, "{counts}");
}

#[test]
fn engines_agree_at_order_1() {
    assert_engines_agree(1, Theme::Patterns, 400);
}

#[test]
fn engines_agree_at_order_2() {
    assert_engines_agree(2, Theme::Patterns, 80);
}

#[test]
fn engines_agree_at_order_3() {
    assert_engines_agree(3, Theme::Patterns, 80);
}

#[test]
fn engines_agree_on_pairs() {
    assert_engines_agree(1, Theme::Pairs, 80);
}

#[test]
fn engines_agree_on_pairs_that_hold_functions() {
    assert_engines_agree(2, Theme::Pairs, 40);
    assert_engines_agree(3, Theme::Pairs, 40);
}

#[test]
fn engines_agree_on_cycles() {
    assert_engines_agree(1, Theme::Cycles, 250);
    assert_engines_agree(2, Theme::Cycles, 25);
}

#[test]
fn engines_agree_on_constructors_of_product_types() {
    assert_engines_agree(1, Theme::ProductConstructors, 60);
    assert_engines_agree(2, Theme::ProductConstructors, 20);
}

#[test]
fn engines_agree_on_tuples() {
    assert_engines_agree(1, Theme::Tuples, 60);
}

#[test]
fn engines_agree_on_tuples_that_hold_functions() {
    assert_engines_agree(2, Theme::Tuples, 40);
}

#[test]
fn engines_agree_on_selected_and_curried_functions() {
    assert_engines_agree(2, Theme::Selectors, 40);
}

#[test]
fn engines_agree_on_nested_closures() {
    assert_engines_agree(2, Theme::Closures, 40);
    assert_engines_agree(3, Theme::Closures, 20);
}

#[test]
fn engines_agree_on_tail_calls_on_sets() {
    assert_engines_agree(1, Theme::Sets, 100);
    assert_engines_agree(2, Theme::Sets, 50);
}

/// The sets are a test of splitting only if it would often give the wrong answer.
#[test]
fn a_call_on_a_set_is_often_more_than_the_calls_on_its_elements() {
    let (mut same, mut more) = (0, 0);
    for seed in seeds(100) {
        let mut case = Case::new(Profile { order: 2, theme: Theme::Sets }, seed);
        for goal in case.goals.clone() {
            let terms = case.system.terms();
            let (f, mut arguments) = (terms.root(goal).unwrap(), terms.children(goal).to_vec());
            let (elements, mut split) = (tabled(&mut case.system, arguments[0]), BTreeSet::new());
            for &element in &elements {
                arguments[0] = element;
                let call = case.system.terms_mut().fun(f, &arguments).unwrap();
                split.extend(tabled(&mut case.system, call));
            }
            let whole = BTreeSet::from_iter(tabled(&mut case.system, goal));
            assert!(split.is_subset(&whole));
            *if split == whole { &mut same } else { &mut more } += usize::from(elements.len() > 1);
        }
    }
    assert!(same > more && more > same / 10, "{same} are the same and {more} are more");
}

#[test]
fn names_and_the_order_of_rules_and_arguments_change_no_answer() {
    for (mut case, seed) in cases(profiles(), 200).zip(0..) {
        let mut disguise = Disguise::new(&case.system, seed, anonymous);
        for goal in case.goals.clone() {
            let answer = tabled(&mut case.system, goal);
            assert_same_in_disguise(&case, &mut disguise, goal, &answer);
        }
    }
}

#[test]
fn every_normal_form_is_explained_and_nothing_else() {
    let (mut explained, mut refused) = (0, 0);
    for mut case in cases(profiles(), 60) {
        let answers: Vec<_> =
            case.goals.iter().map(|&goal| tabled(&mut case.system, goal)).collect();
        for (&goal, answer) in case.goals.iter().zip(&answers) {
            let mut targets = case.data_like(goal);
            targets.extend(answer);
            targets.sort();
            targets.dedup();
            for target in targets {
                let found = explain(&mut case.system, goal, target, 10_000, &Limits::default());
                let ends = found.unwrap().map(|found| {
                    (found.sequence.terms()[0], found.sequence.last(), found.complete)
                });
                let [from, to] = [goal, target].map(|term| case.system.terms().display(term));
                let expected = answer.contains(&target).then_some((goal, target, true));
                assert_eq!(ends, expected, "from {from} to {to}");
                *if ends.is_some() { &mut explained } else { &mut refused } += 1;
            }
        }
    }
    assert!(explained > 1000 && refused > 500, "{explained} explained and {refused} refused");
}

/// `derive` fails if the checker refuses what it found.
#[test]
fn every_normal_form_is_derived_and_nothing_else() {
    let (mut derived, mut refused) = (0, 0);
    for mut case in cases(profiles(), 40) {
        for goal in case.goals.clone() {
            let answer = tabled(&mut case.system, goal);
            for target in BTreeSet::from_iter([case.data_like(goal), answer.clone()].concat()) {
                let [from, to] = [goal, target].map(|term| case.system.terms().display(term));
                let found = derive(&case.system, goal, target, &Limits::default());
                let found = found.unwrap_or_else(|error| panic!("from {from} to {to}: {error}"));
                assert_eq!(found.is_some(), answer.contains(&target), "from {from} to {to}");
                let lines = found.iter().flat_map(|derivation| derivation.lines(&case.system));
                let mut seen = BTreeSet::new();
                assert!(lines.map(|line| line.statement).all(|it| seen.insert(it)), "{seen:?}");
                *if found.is_some() { &mut derived } else { &mut refused } += 1;
            }
        }
    }
    assert!(derived > 1000 && refused > 500, "{derived} derived and {refused} refused");
}
