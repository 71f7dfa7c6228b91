//! Proved bounds: which machines get one, and that no run breaks it.

use consfree::bounds::{Bound, Halting, Obstacle, Proof, check, search};
use consfree::formats::{Overrides, read_machine};
use consfree::level::TimeBound;
use consfree_runtime::machine::{Machine, Outcome, Simulation, TapeKind};
use consfree_runtime::{Limits, Source};
use fastrand::Rng;

use crate::machines::change;
use crate::support::{KINDS, example, machine, random_machine, words};

/// No run is followed further than this.
const PATIENCE: u64 = 3000;

fn proof(machine: &Machine) -> Result<Proof, Obstacle> {
    search(machine, &Limits::default()).unwrap()
}

fn described(machine: &Machine) -> String {
    match proof(machine) {
        Ok(Proof { bound, .. }) => {
            let (degree, space, halting) = (bound.degree(), bound.space(), bound.halting());
            format!("{}; degree {degree:?}, space {space:?}, halts {halting:?}", bound.time())
        }
        Err(obstacle) => obstacle.to_string(),
    }
}

/// As [`Bound::space`] counts them.
fn cells_in_use(machine: &Machine, run: &Simulation) -> u64 {
    let on_tape = |tape| {
        let written = run.extent(tape).filter(|&cell| run.symbol(tape, cell) != machine.blank());
        let left_end = (machine.tape_kind() != TapeKind::TwoWay).then(|| run.extent(tape).start);
        let cells: Vec<_> = written.chain(left_end).chain([run.head(tape)]).collect();
        cells.iter().max().unwrap().abs_diff(*cells.iter().min().unwrap()) as u64 + 1
    };
    (0..machine.tapes()).map(on_tape).sum()
}

/// Holds a bound against all short words and some long ones.
fn assert_holds(machine: &Machine, bound: &Bound, rng: &mut Rng) {
    let letters: Vec<char> = machine.letters().map(|(letter, _)| letter).collect();
    let long = (5..45).map(|n| (0..n).map(|_| *rng.choice(&letters).unwrap()).collect());
    let at = |text: &str, n| text.parse::<TimeBound>().unwrap().at(n).to_u64();
    for word in words(machine, 4).into_iter().chain(long) {
        let n = word.chars().count();
        let allowed = at(&bound.time(), n);
        let outcome = machine.simulate(&word, PATIENCE.max(allowed.min(1 << 16))).unwrap();
        let halts = matches!(outcome.outcome, Outcome::Accept | Outcome::Reject);
        let context = || format!("{bound:?} on `{word}`: {machine:?}");
        match bound.halting() {
            Halting::Always => assert!(halts || outcome.steps < allowed, "{}", context()),
            Halting::Never => assert!(!halts, "{}", context()),
            _ => {}
        }
        assert!(bound.halting() != Halting::Always || outcome.outcome != Outcome::FellOff);
        assert!(!halts || outcome.steps <= allowed, "{}", context());
        if let (true, Some(space)) = (halts, bound.space()) {
            let (mut run, space) = (machine.begin(&word).unwrap(), at(&space, n));
            for steps in 0..=outcome.steps.min(PATIENCE) {
                run.advance(steps);
                assert!(cells_in_use(machine, &run) <= space, "{}", context());
            }
        }
    }
}

#[test]
fn the_examples_get_their_bounds() {
    let source = Source::new("ww.yaml", include_str!("../proofs/ww.yaml"));
    let ww = read_machine(&source, &Overrides::default()).unwrap().machine;
    let names =
        ["palindrome", "brackets", "majority", "mirror", "countdown", "odometer", "doubling"];
    let machines = names.map(|name| (name, example(name))).into_iter().chain([("ww", ww)]);
    let lines = machines.map(|(name, machine)| format!("{name}: {}\n", described(&machine)));
    insta::assert_snapshot!(lines.collect::<String>(), @r#"
    palindrome: n^2/2 + 3*n/2 + 1; degree Some(2), space None, halts Always
    brackets: n^2/2 + n + 1; degree Some(2), space None, halts Always
    majority: 3*n^2/4 + 13/4; degree Some(2), space None, halts Always
    mirror: 3*n + 3; degree Some(1), space None, halts Always
    countdown: 16*(n + 2)^2*2^(2*n + 2); degree None, space Some("n + 2"), halts Unknown
    odometer: 13*(n + 2)^2*2^(2*n + 2); degree None, space Some("n + 2"), halts Unknown
    doubling: nothing was found that limits the tape in a loop through `mark`, `append`, `return`, `to end`, `unmark`, and 2 more
    ww: n^2 + 5*n/2 + 3; degree Some(2), space None, halts Always
    "#);
}

#[test]
fn halting_is_told_apart_from_the_bound() {
    let machines = [
        // It loops on a `b`.
        (TapeKind::TwoWay, "s a a R s; s b b S s"),
        // It halts on no word.
        (TapeKind::TwoWay, "s a a R s; s b b R s; s _ _ R s"),
        // The same rules fall off, stop at the edge for ever, or halt, as the tape has it.
        (TapeKind::Paper, "s _ _ R t; t a a L u; u _ _ L v; u a a L u"),
        (TapeKind::OneWay, "s a a L u; u _ _ L v; u a a L u"),
        (TapeKind::TwoWay, "s a a L u; u _ _ L v; u a a L u"),
    ];
    let lines = machines.map(|(kind, rules)| described(&machine(kind, "ab", rules)));
    insta::assert_snapshot!(lines.join("\n"), @"
    n; degree Some(1), space None, halts Unknown
    0; degree Some(0), space None, halts Never
    1; degree Some(0), space None, halts Unknown
    0; degree Some(0), space None, halts Unknown
    2; degree Some(0), space None, halts Always
    ");
}

#[test]
fn letters_that_are_treated_alike_cost_nothing() {
    let erasing = |letters: &str| {
        let rules = letters.chars().map(|c| format!("s {c} _ R r; r {c} {c} R r; l {c} {c} L l;"));
        let rules = rules.collect::<String>() + "r _ _ L l; l _ _ R s";
        described(&machine(TapeKind::TwoWay, letters, &rules))
    };
    assert_eq!(erasing(&String::from_iter(('\u{4e00}'..).take(40))), erasing("a"));
    assert!(erasing("a").starts_with("n^2 + 2*n;"), "{}", erasing("a"));
}

#[test]
fn no_run_of_a_random_machine_breaks_its_bound() {
    let (mut always, mut partial) = (0, 0);
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed as u64);
        let machine = random_machine(rng, KINDS[seed % 3], 1 + usize::from(seed % 5 == 0));
        let Ok(Proof { bound, .. }) = proof(&machine) else { continue };
        assert_holds(&machine, &bound, rng);
        always += usize::from(bound.halting() == Halting::Always);
        partial += usize::from(bound.halting() == Halting::Unknown);
    }
    assert!(always >= 50 && partial >= 50, "{always} halt on every word, {partial} may not");
}

#[test]
fn no_run_of_a_mutant_breaks_its_bound_or_the_original_certificate() {
    let (rng, mut proved, mut by_space, mut refused) = (&mut Rng::with_seed(1), 0, 0, 0);
    for name in ["palindrome", "brackets", "majority", "mirror", "odometer", "countdown"] {
        let original = example(name);
        let certificate = proof(&original).unwrap().certificate;
        for _ in 0..20 {
            let (mutant, _) = change(&original, rng).unwrap();
            if let Ok(Proof { bound, .. }) = proof(&mutant) {
                assert_holds(&mutant, &bound, rng);
                proved += 1;
                by_space += usize::from(bound.space().is_some());
            }
            match check(&mutant, &certificate) {
                Ok(bound) => assert_holds(&mutant, &bound, rng),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(proved >= 90 && by_space >= 5 && refused >= 60, "{proved}, {by_space}, {refused}");
}

#[test]
fn the_search_obeys_the_limits() {
    let limits = Limits::default();
    limits.cancel();
    assert!(search(&example("palindrome"), &limits).is_err());
}
