//! Lowering keeps every verdict, within the slowdown that it states.

use std::collections::HashMap;

use consfree::lower::{MAX_TRANSITIONS, Pass, lower};
use consfree_runtime::machine::{Acceptance, Machine, Outcome, TapeKind};
use fastrand::Rng;

use crate::support::{KINDS, example, machine, random_machine, words};

/// Compares the two machines on short words, and counts each outcome.
fn compare(original: &Machine, seen: &mut HashMap<Outcome, usize>) {
    const STEPS: u64 = 60;
    let lowered = lower(original).unwrap();
    for word in words(original, 3) {
        let run = original.simulate(&word, STEPS).unwrap();
        // A step that falls off is not counted, but the lowered machine works its way to it.
        let steps = run.steps + u64::from(run.outcome == Outcome::FellOff);
        let bound = lowered.slowdown().apply(steps, word.len());
        let mut limit = bound;
        if run.outcome == Outcome::Timeout {
            if original.simulate(&word, 50 * STEPS).unwrap().outcome != Outcome::Timeout {
                continue;
            }
            limit = limit.min(5 * STEPS);
        }
        let outcome = lowered.simulated().simulate(&word, limit).unwrap().outcome;
        assert_eq!(outcome, run.outcome, "on `{word}`, within {bound} steps: {original:?}");
        *seen.entry(outcome).or_default() += 1;
    }
}

/// Random machines of each kind of tape, which must show every outcome often.
fn compare_many(tapes: usize, count: u64, adapt: impl Fn(&mut Rng, &mut Machine)) {
    for kind in KINDS {
        let mut seen = HashMap::new();
        for seed in 0..count {
            let rng = &mut Rng::with_seed(seed);
            let mut machine = random_machine(rng, kind, tapes);
            adapt(rng, &mut machine);
            compare(&machine, &mut seen);
        }
        assert_eq!(seen.len(), if kind == TapeKind::Paper { 4 } else { 3 }, "{kind:?}: {seen:?}");
        assert!(seen.values().all(|&times| times >= 10), "{kind:?}: {seen:?}");
    }
}

/// Accepts what the machine leaves on some word, or nearly that.
fn accept_an_output(rng: &mut Rng, machine: &mut Machine) {
    let word = rng.choice(words(machine, 3)).unwrap();
    let output = machine.simulate(&word, 8).unwrap().tape;
    let blank = machine.symbol_name(machine.blank());
    let text = match rng.u8(..8) {
        0 => format!("{output}{blank}"),
        1 => format!("{blank}{output}"),
        _ => output,
    };
    machine.set_acceptance(Acceptance::Output(text));
}

#[test]
fn one_tape_keeps_its_verdicts() {
    compare_many(1, 1000, |_, _| {});
}

#[test]
fn several_tapes_keep_their_verdicts() {
    compare_many(2, 150, |_, _| {});
    compare_many(3, 40, |_, _| {});
}

#[test]
fn acceptance_by_output_keeps_its_verdicts() {
    compare_many(1, 500, accept_an_output);
    compare_many(2, 100, accept_an_output);
}

#[test]
fn a_machine_in_the_papers_model_is_kept_step_for_step() {
    let rules = "s _ _ R t; s a a L s; t a _ R u; t _ _ L no; u a a L s; u _ a L yes; v a a R v";
    let original = machine(TapeKind::Paper, "a", rules);
    let lowered = lower(&original).unwrap();
    assert_eq!((lowered.passes(), lowered.slowdown().to_string()), (&[][..], "T".into()));
    let result = lowered.simulated();
    for word in words(&original, 4) {
        let (before, after) =
            (original.simulate(&word, 99).unwrap(), result.simulate(&word, 99).unwrap());
        assert_eq!(
            (before.outcome, before.steps, before.tape),
            (after.outcome, after.steps, after.tape)
        );
        assert_eq!(original.state_name(before.state), result.state_name(after.state));
    }
    assert_eq!(result.state_named("v"), None);
}

#[test]
fn a_tape_is_folded_only_if_the_head_may_stray() {
    let folded = |rules| {
        lower(&machine(TapeKind::TwoWay, "a", rules)).unwrap().passes().contains(&Pass::Fold)
    };
    // It bounces off the blank; it only stops out there; it turns at a mark of its own.
    assert!(!folded("s a a L t; t _ _ R u; u a a R yes"));
    assert!(!folded("s a a L t; t _ a L yes"));
    assert!(!folded("s a $ R t; t a _ R t; t _ _ L u; u _ _ L u; u $ $ R yes"));
    // It writes in the margin only when it will not come back.
    assert!(!folded("s a a L t; t a a L t; t x x L t; t _ x R u; u a a R yes"));
    // It works two cells out, at once or on its second visit.
    assert!(folded("s a a L t; t _ _ L u; u _ _ R yes"));
    assert!(folded("s a a L t; t _ x R s; t x x L u; u _ _ R yes"));
    assert_eq!(lower(&example("palindrome")).unwrap().passes()[0], Pass::StartMove);
}

#[test]
fn stay_moves_and_walls_cost_no_step() {
    let original = machine(TapeKind::OneWay, "a", "s a b L t; t b c S u; u c d L v; v d d R yes");
    let lowered = lower(&original).unwrap();
    let run = lowered.simulated().simulate("a", 99).unwrap();
    assert_eq!((run.outcome, run.steps), (Outcome::Accept, 2));
}

#[test]
fn generated_names_are_readable_and_new() {
    let original =
        machine(TapeKind::TwoWay, "a", "s a a L begin; begin _ a L begin_left; begin_left _ _ R s");
    let lowered = lower(&original).unwrap();
    let result = lowered.simulated();
    let states: Vec<_> = result.states().map(|state| result.state_name(state)).collect();
    let symbols: Vec<_> = result.symbols().map(|symbol| result.symbol_name(symbol)).collect();
    insta::assert_snapshot!(format!("{states:?}\n{symbols:?}"), @r#"
    ["begin_2", "s", "reject", "begin", "begin_left", "begin_left_left", "begin_left_2", "s_left", "accept"]
    ["_", "a", "blank_hinge", "a_hinge", "blank_a", "a_a"]
    "#);
}

#[test]
fn too_many_transitions_are_refused() {
    let side = MAX_TRANSITIONS.isqrt() + 1;
    let rules: String = (0..side).map(|i| format!("q{i} _ x{i} R q{};", i + 1)).collect();
    let error = lower(&machine(TapeKind::Paper, "", &format!("s _ _ R q0; {rules}"))).unwrap_err();
    assert_eq!(error.title(), "the lowered machine has more than 2000000 transitions");
}

#[test]
fn a_long_chain_of_stay_moves_becomes_one_step() {
    let rules: String = (0..20_000).map(|i| format!("q{i} _ _ S q{};", i + 1)).collect();
    let original = machine(TapeKind::Paper, "", &format!("s _ _ S q0; {rules} q20000 _ _ R yes"));
    assert_eq!(lower(&original).unwrap().paper_machine().unwrap().transitions().len(), 1);
}
