//! Measurement and the plan.

use consfree::level::{Basis, Growth, NoVerdict, plan};
use consfree::{Options, Target, examples};
use consfree_runtime::Limits;
use consfree_runtime::machine::{Outcome, TapeKind};
use fastrand::Rng;

use crate::support::{example, machine, options, planned, random_machine, words};

#[test]
fn every_built_in_machine_is_put_in_its_class() {
    let machines = examples::all().iter().filter(|example| example.is_machine());
    // In the paper's model that one has half a million transitions.
    let lines = machines.filter(|example| example.name != "not-ww").map(|found| {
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
fn n_log_n_is_told_from_quadratic_and_its_estimate_covers_long_words() {
    let halving = "s a _ R one; one x x R one; one a x R even; one _ _ R yes; even x x R even; \
        even a a R odd; even _ _ L back; odd x x R odd; odd a x R even; \
        back a a L back; back x x L back; back _ _ R one";
    // It carries a binary counter along the word.
    let counting = "s a 1 R on; on a a L take; on 0 0 R on; on 1 1 R on; \
        take 0 0 L take; take 1 1 L take; take _ _ R lift; lift 0 _ R p0; lift 1 _ R p1; \
        p0 0 0 R p0; p0 1 0 R p1; p1 0 1 R p0; p1 1 1 R p1; p0 a 1 R on; p1 a 0 L carry; \
        carry 1 0 L carry; carry 0 1 R on; carry _ 1 R on";
    for rules in [halving, counting] {
        let machine = machine(TapeKind::TwoWay, "a", rules);
        let mut options = Options::default();
        options.basis = Some(Basis::Estimate);
        let plan = plan(&machine, &options, 0, &Limits::default()).unwrap();
        assert_eq!((plan.growth.to_string().as_str(), plan.estimated), ("n log n", true));
        for length in (0..300).chain([512, 1024, 4096]) {
            let run = machine.simulate(&"a".repeat(length), 1 << 20).unwrap();
            assert!(plan.time.at(length) >= run.steps.into(), "{} at {length}", plan.time);
        }
    }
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
