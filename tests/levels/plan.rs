//! Measurement and the plan.

use consfree::level::{Growth, NoVerdict, plan};
use consfree::{Options, Target, examples};
use consfree_runtime::Limits;
use consfree_runtime::machine::{Outcome, TapeKind};
use fastrand::Rng;

use crate::support::{example, machine, options, planned, random_machine, words};

#[test]
fn every_built_in_machine_is_put_in_its_class() {
    let machines = examples::all().iter().filter(|example| example.is_machine());
    let lines = machines.map(|found| {
        let plan = planned(&example(found.name));
        format!(
            "{}: {}, level {}, {}, {}\n",
            found.name, plan.growth, plan.level, plan.counter, plan.time
        )
    });
    insta::assert_snapshot!(lines.collect::<String>(), @"
    parity: linear, level 1, 3*lin, n + 1
    thirds: linear, level 1, 3*lin, n + 2
    same-ends: linear, level 1, 3*lin, n + 3
    overflow: linear, level 1, 5*lin, 2*n + 3
    mirror: linear, level 1, 15*lin^2, 3*n + 3
    palindrome: quadratic, level 1, 3*lin^2, n^2/2 + 3*n/2 + 1
    brackets: quadratic, level 1, 3*lin^2, n^2/2 + n + 1
    majority: quadratic, level 1, 7*lin^2, 3*n^2/4 + 13/4
    countdown: exponential, level 1, 2*base, 4*2^n
    odometer: exponential, level 1, 2*base, 4*2^n
    doubling: more than exponential, level 2, 3*exp(base), 2^(2^(n+1)) + 11
    ");
}

#[test]
fn a_doubly_exponential_bound_needs_level_2() {
    let options = options(Target::Slowest, Some("2^(2^n)"));
    let plan = plan(&example("parity"), &options, 0, &Limits::default()).unwrap();
    assert_eq!(
        (plan.level, plan.counter.to_string(), plan.estimated),
        (2, "2*exp(base)".into(), false)
    );
    assert!(plan.choices.iter().all(|choice| choice.counter.order() >= 2));
}

#[test]
fn samples_reach_the_worst_case_that_random_words_miss() {
    let lengths = planned(&example("palindrome")).measurement.lengths;
    assert!(lengths[8].exhaustive && !lengths[64].exhaustive);
    for (n, case) in (0..).zip(&lengths) {
        assert_eq!(case.steps(), Some((n + 1) * (n + 2) / 2));
    }
}

#[test]
fn each_trouble_is_reported_with_its_shortest_word() {
    let troubles = |kind, rules| {
        let mut options = Options::default();
        options.max_steps = 50_000;
        plan(&machine(kind, "ab", rules), &options, 0, &Limits::default())
            .unwrap()
            .measurement
            .troubles
    };
    let on_the_spot = "s a a R s; s b b R t; t a a L u; u b b R t";
    assert_eq!(troubles(TapeKind::TwoWay, on_the_spot), [(NoVerdict::Loops, "ba".into())]);
    let drifting = "s b b L t; t _ a L u; u _ b L t";
    assert_eq!(troubles(TapeKind::TwoWay, drifting), [(NoVerdict::Loops, "b".into())]);
    let ever_wider = "s b b R t; t b b R t; t _ b L u; u b b L u; u _ b R t";
    assert_eq!(troubles(TapeKind::TwoWay, ever_wider), [(NoVerdict::OutrunsLimit, "b".into())]);
    let falling = "s _ _ R t; t a a R t; t b b R u; u b b L v; v b b L v; v _ _ L v";
    assert_eq!(troubles(TapeKind::Paper, falling), [(NoVerdict::FallsOff, "bb".into())]);
}

#[test]
fn measurement_agrees_with_plain_simulation() {
    let (mut options, mut loops, mut compared) = (Options::default(), 0, 0);
    options.max_steps = 3000;
    for seed in 0..24 {
        let kind = [TapeKind::TwoWay, TapeKind::OneWay, TapeKind::Paper][seed % 3];
        let machine = random_machine(&mut Rng::with_seed(seed as u64), kind, 1 + seed % 2);
        let Ok(plan) = plan(&machine, &options, 0, &Limits::default()) else { continue };
        let words = words(&machine, 3);
        for (n, case) in plan.measurement.lengths.iter().enumerate().take(4) {
            let runs = words
                .iter()
                .filter(|word| word.len() == n)
                .map(|word| machine.simulate(word, 3000).unwrap());
            let stopped =
                runs.filter(|run| matches!(run.outcome, Outcome::Accept | Outcome::Reject));
            assert_eq!(case.steps(), stopped.map(|run| run.steps).max(), "seed {seed}, length {n}");
            compared += usize::from(case.steps().is_some());
        }
        loops += plan
            .measurement
            .troubles
            .iter()
            .filter(|(trouble, _)| *trouble == NoVerdict::Loops)
            .count();
    }
    assert!(loops >= 3 && compared >= 40, "{loops} loops, {compared} worst cases");
}

#[test]
fn an_empty_alphabet_gives_a_constant() {
    let beaver =
        "s _ 1 R b; s 1 1 L b; b _ 1 L s; b 1 _ L c; c _ 1 R yes; c 1 1 L d; d _ 1 R d; d 1 _ R s";
    let plan = planned(&machine(TapeKind::TwoWay, "", beaver));
    assert_eq!((plan.time.to_string(), plan.counter.to_string()), ("107".into(), "109".into()));
}

#[test]
fn a_large_alphabet_is_sampled() {
    let letters: String = ('\u{4e00}'..).take(600).collect();
    let rules: String = letters.chars().map(|letter| format!("s {letter} {letter} R s;")).collect();
    let plan = planned(&machine(TapeKind::TwoWay, &letters, &rules));
    let exhaustive = plan.measurement.lengths.iter().filter(|case| case.exhaustive).count();
    assert_eq!((plan.growth, exhaustive), (Growth::Polynomial { degree: 1 }, 2));
}
