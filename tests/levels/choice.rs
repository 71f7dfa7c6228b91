//! The counter that `compile` chooses, and what it says when there is none.

use consfree::{Options, Target, compile};
use consfree_runtime::machine::{Acceptance, TapeKind};
use consfree_runtime::{GaveUp, Limits};
use fastrand::Rng;

use crate::support::{chosen, example, machine, options, random_machine, words};

#[test]
fn measured_machines_get_the_least_counter() {
    let cases = [
        ("parity", Target::Slowest, "3*lin"),
        ("parity", Target::Level(1), "2*base"),
        ("parity", Target::Level(2), "exp(base)"),
        ("palindrome", Target::Slowest, "3*lin^2"),
        ("palindrome", Target::Level(1), "2*base"),
        ("palindrome", Target::Level(3), "exp(exp(base))"),
    ];
    for (name, target, expected) in cases {
        assert_eq!(chosen(&example(name), &options(target, None)).unwrap(), expected, "{name}");
    }
}

#[test]
fn a_declared_bound_includes_the_steps_that_lowering_adds() {
    let mut checked = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let tapes = rng.usize(1..=2);
        let mut machine = random_machine(rng, TapeKind::TwoWay, tapes);
        if rng.bool() {
            machine.set_acceptance(Acceptance::Output("a".into()));
        }
        let words = words(&machine, 4);
        let steps =
            words.iter().map(|word| machine.simulate(word, 30).unwrap().steps).max().unwrap();
        if steps == 30 {
            continue;
        }
        let mut options =
            options(Target::Slowest, Some(&format!("{steps} + n*(n-1)*(n-2)*(n-3)*(n-4)")));
        options.max_steps = 1000;
        let compiled = match compile(&machine, &options, &Limits::default()) {
            Ok(compiled) => compiled,
            Err(error) => {
                // The bound is only known to hold on the short words.
                assert!(error.to_string().contains("is broken"), "seed {seed}: {error}");
                continue;
            }
        };
        for word in &words {
            let run = compiled.lowered.simulated().simulate(word, 1 << 20).unwrap();
            assert!(
                compiled.counter.as_ref().unwrap().capacity(word.len()) > run.steps.into(),
                "{seed}"
            );
        }
        checked += 1;
    }
    assert!(checked >= 30, "only {checked} machines were checked");
}

#[test]
fn a_broken_bound_shows_the_shortest_word() {
    let error =
        chosen(&example("palindrome"), &options(Target::Slowest, Some("4*n + 1"))).unwrap_err();
    insta::assert_snapshot!(error, @"
    error: the time bound `4*n + 1` is broken: the machine takes 28 steps on the word `000000`
     --> time:1:1
      |
    1 | 4*n + 1
      | ^^^^^^^ refuted: this allows 25 for n = 6
      |
      = hint: `Time: proved` takes the bound `n^2/2 + 3*n/2 + 1`
    ");
    let looping = machine(TapeKind::TwoWay, "ab", "s a a R s; s b b S s");
    let error = chosen(&looping, &options(Target::Slowest, Some("2^2^2^2^2^n"))).unwrap_err();
    assert!(error.to_string().contains("never stops on the word `b`"), "{error}");
}

#[test]
fn a_level_that_is_too_low_names_the_least() {
    let error =
        chosen(&example("parity"), &options(Target::Level(1), Some("2^2^2^n"))).unwrap_err();
    insta::assert_snapshot!(error, @"
    error: level 1 is too low for the time bound `2^2^2^n`
     --> time:1:1
      |
    1 | 2^2^2^n
      | ^^^^^^^
      |
      = hint: the least level that covers it is 3; use `Level: 3`
    ");
    for level in [0, 17, u32::MAX] {
        let error = chosen(&example("parity"), &options(Target::Level(level), None)).unwrap_err();
        assert!(error.to_string().contains("levels go from 1 to 16"), "{error}");
    }
}

#[test]
fn notes_tell_of_proofs_estimates_small_counters_and_words_left_out() {
    let notes = |machine, options| {
        let compiled = compile(&machine, &options, &Limits::default()).unwrap();
        let lines = compiled.notes.iter().flat_map(|note| [Some(note.title()), note.hint()]);
        lines.flatten().map(|line| format!("{line}\n")).collect::<String>()
    };
    let looping = machine(TapeKind::TwoWay, "ab", "s a a R s; s b b S s");
    insta::assert_snapshot!(notes(looping, Options::default()), @"
    the machine loops for ever on the word `b`
    such words are left out of the running time, and are undecided
    the counter is proved to suffice: the time is at most `n`
    ");
    let small = options(Target::Counter("base".parse().unwrap()), None);
    insta::assert_snapshot!(notes(example("palindrome"), small), @"
    the counter `base` runs out on some words of length 0, which take 2 steps
    `Counter: 3*lin^2` would do
    ");
    let given = options(Target::Counter("100*lin".parse().unwrap()), None);
    let declared = options(Target::Slowest, Some("4 * 2^n"));
    let unproved = [
        notes(example("palindrome"), given),
        notes(example("countdown"), declared),
        notes(example("odometer"), Options::default()),
        notes(example("doubling"), Options::default()),
        notes(example("mirror"), Options::default()),
    ];
    insta::assert_snapshot!(unproved.concat(), @"
    the counter is not proved to suffice
    `Time: proved` chooses one that is, for the bound `n^2/2 + 3*n/2 + 1`
    the counter is not proved to suffice: the time `4 * 2^n` is declared
    `Time: proved` chooses one that is, for the bound `16*(n + 2)^2*2^(2*n + 2)`
    the counter is not proved to suffice: the time `4*2^n` is an estimate, from words of up to 18 letters
    `Time: proved` chooses one that is, for the bound `13*(n + 2)^2*2^(2*n + 2)`
    the machine does not halt within 10000000 steps on the word `aaaaa`
    such words are left out of the running time, and are undecided unless the counter is larger; `MaxSteps` sets the limit
    the counter is not proved to suffice: the time `2^(2^(n+1)) + 11` is an estimate, from words of up to 4 letters
    no bound is proved: nothing was found that limits the tape in a loop through `mark`, `append`, `return`, `to end`, `unmark`, and 2 more
    the counter is not proved to suffice: the steps that lowering adds are only tested
    `Template: zipper` needs no lowering, and the time `3*n + 3` is proved
    ");
}

#[test]
fn the_counter_offered_for_a_slow_word_holds_its_steps() {
    let counter_for = |target, length, steps| {
        let compiled =
            compile(&example("parity"), &options(target, None), &Limits::default()).unwrap();
        compiled.counter_for(length, steps).to_string()
    };
    assert_eq!(counter_for(Target::Slowest, 4, 50), "11*lin");
    assert_eq!(counter_for(Target::Level(1), 4, 64), "3*base");
    assert_eq!(counter_for(Target::Counter("2".parse().unwrap()), 4, 6), "3*lin");
}

#[test]
fn measuring_obeys_the_limits() {
    let limits = Limits::default();
    limits.cancel();
    let error = compile(&example("parity"), &Options::default(), &limits).unwrap_err();
    assert!(matches!(error, consfree::Error::GaveUp(GaveUp::Cancelled)));
}
