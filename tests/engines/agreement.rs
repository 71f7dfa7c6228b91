//! Properties of random systems.

use std::ops::Range;

use crate::disguise::Disguise;
use crate::random::{Case, Profile};
use crate::support::{reference, show, tabled};

const SEEDS: Range<u64> = 0..150;

fn profiles() -> impl Iterator<Item = Profile> {
    (1..=3).flat_map(|order| [false, true].map(|pairs| Profile { order, pairs, bits: 8 }))
}

fn cases() -> impl Iterator<Item = Case> {
    profiles().flat_map(|profile| SEEDS.map(move |seed| Case::new(profile, seed)))
}

fn assert_engines_agree(order: usize, pairs: bool) {
    let (mut goals, mut inhabited, mut several) = (0, 0, 0);
    for seed in SEEDS {
        let mut case = Case::new(Profile { order, pairs, bits: 8 }, seed);
        assert_eq!(case.system.order(), order, "{case}");
        for goal in case.goals.clone() {
            let expected = reference(&mut case.system, goal);
            let found = tabled(&mut case.system, goal);
            let [expected_text, found_text] =
                [&expected, &found].map(|set| show(&case.system, set));
            let goal = case.system.terms().display(goal);
            assert!(found == expected, "{goal} gave {found_text}, not {expected_text}, in {case}");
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
    assert_engines_agree(1, false);
}

#[test]
fn engines_agree_at_order_2() {
    assert_engines_agree(2, false);
}

#[test]
fn engines_agree_at_order_3() {
    assert_engines_agree(3, false);
}

#[test]
fn engines_agree_on_pairs() {
    assert_engines_agree(1, true);
}

#[test]
fn engines_agree_on_pairs_that_hold_functions() {
    assert_engines_agree(2, true);
    assert_engines_agree(3, true);
}

#[test]
fn names_and_the_order_of_rules_change_no_answer() {
    for (mut case, seed) in cases().zip(0..) {
        let mut disguise = Disguise::new(&case.system, seed);
        for goal in case.goals.clone() {
            let plain = tabled(&mut case.system, goal).into_iter();
            let mut expected: Vec<_> = plain.map(|t| disguise.translate(&case.system, t)).collect();
            expected.sort();
            let renamed = disguise.translate(&case.system, goal);
            let goal = case.system.terms().display(goal);
            assert_eq!(tabled(&mut disguise.system, renamed), expected, "{goal} in {case}");
        }
    }
}
