//! Properties of random systems.

use consfree_runtime::Limits;
use consfree_runtime::explain::explain;

use crate::disguise::Disguise;
use crate::random::{Case, Profile, Theme};
use crate::support::{reference, show, tabled};

/// Order 3 on the cycles' four digits would be too much for the reference engine.
fn profiles() -> impl Iterator<Item = Profile> {
    let orders = [(Theme::Patterns, 1..=3), (Theme::Pairs, 1..=3), (Theme::Cycles, 1..=2)];
    orders.into_iter().flat_map(|(theme, orders)| orders.map(move |order| Profile { order, theme }))
}

fn cases(each: u64) -> impl Iterator<Item = Case> {
    profiles().flat_map(move |profile| (0..each).map(move |seed| Case::new(profile, seed)))
}

fn assert_engines_agree(order: usize, theme: Theme, systems: u64) {
    let (mut goals, mut inhabited, mut several) = (0, 0, 0);
    for seed in 0..systems {
        let mut case = Case::new(Profile { order, theme }, seed);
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
fn names_and_the_order_of_rules_change_no_answer() {
    for (mut case, seed) in cases(200).zip(0..) {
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

#[test]
fn every_normal_form_is_explained_and_nothing_else() {
    let (mut explained, mut refused) = (0, 0);
    for mut case in cases(60) {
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
                assert_eq!(ends, expected, "from {from} to {to} in {case}");
                *if ends.is_some() { &mut explained } else { &mut refused } += 1;
            }
        }
    }
    assert!(explained > 1000 && refused > 500, "{explained} explained and {refused} refused");
}
