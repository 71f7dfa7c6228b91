//! Which bound the counter is chosen for, and when it is proved to suffice.

use consfree::level::Basis;
use consfree::{Compiled, Options, Standing, Target, compile, plan};
use consfree_runtime::Limits;
use consfree_runtime::machine::{Acceptance, Machine, Outcome, TapeKind};
use fastrand::Rng;

use crate::support::{KINDS, chosen, example, machine, options, random_machine, words};

fn compiled(machine: &Machine, options: &Options) -> Compiled {
    compile(machine, options, &Limits::default()).unwrap()
}

fn on(template: &str, basis: Option<Basis>) -> Options {
    let mut options = Options::default();
    (options.template, options.basis) = (template.parse().unwrap(), basis);
    options
}

#[test]
fn the_proved_bound_is_the_default_unless_it_costs_too_much() {
    let mut lines = String::new();
    for name in ["palindrome", "odometer", "mirror"] {
        for template in ["figure2", "zipper"] {
            let counters = [None, Some(Basis::Proved), Some(Basis::Estimate)].map(|basis| {
                let compiled = compiled(&example(name), &on(template, basis));
                let standing = if compiled.is_counter_proved() { "proved" } else { "not proved" };
                format!("{} ({standing})", compiled.counter.unwrap())
            });
            lines += &format!("{name}, {template}: {}\n", counters.join(", "));
        }
    }
    insta::assert_snapshot!(lines, @"
    palindrome, figure2: 3*lin^2 (proved), 3*lin^2 (proved), 3*lin^2 (proved)
    palindrome, zipper: 2*lin^2 (proved), 2*lin^2 (proved), 2*lin^2 (proved)
    odometer, figure2: 2*base (not proved), 16*base^2*lin^2 (proved), 2*base (not proved)
    odometer, zipper: 16*base^2*lin^2 (proved), 16*base^2*lin^2 (proved), 2*base (not proved)
    mirror, figure2: 15*lin^2 (not proved), 174*lin^2 (not proved), 15*lin^2 (not proved)
    mirror, zipper: 4*lin (proved), 4*lin (proved), 4*lin (proved)
    ");
}

#[test]
fn a_proof_covers_slow_words_that_no_sample_finds() {
    // It loops unless the word starts with 70 `a`s, and then erases the rest in quadratic time.
    let guard =
        (0..70).map(|i| format!("q{i} a _ R q{}; q{i} b b S q{i}; q{i} _ _ S q{i};", i + 1));
    let rules = guard.collect::<String>()
        + "s a a S q0; s b b S s; s _ _ S s; q70 a _ R r; r a a R r; r _ _ L l; l a a L l; l _ _ R q70";
    let machine = machine(TapeKind::TwoWay, "ab", &rules);
    let compiled = compiled(&machine, &on("zipper", None));
    let run = machine.simulate(&"a".repeat(500), u64::MAX).unwrap();
    assert!(compiled.is_counter_proved() && run.steps > 100_000);
    assert!(compiled.counter.unwrap().capacity(500) > run.steps.into());
}

#[test]
fn asking_for_a_proof_that_is_not_there_says_what_stood_in_the_way() {
    let error = chosen(&example("doubling"), &on("figure2", Some(Basis::Proved))).unwrap_err();
    insta::assert_snapshot!(error, @"
    error: no time bound is proved: nothing was found that limits the tape in a loop through `mark`, `append`, `return`, `to end`, `unmark`, and 2 more
     |
     = hint: without `Time: proved`, the time is estimated
    ");
}

#[test]
fn a_given_counter_is_proved_only_if_it_holds_at_every_length() {
    let is_proved = |name, counter: &str| {
        let options = options(Target::Counter(counter.parse().unwrap()), None);
        compiled(&example(name), &options).is_counter_proved()
    };
    for counter in ["3*lin^2", "lin^3*3", "2*base", "exp(lin)*2", "pair(base)", "lin*exp(lin^2)*2"]
    {
        assert!(is_proved("palindrome", counter), "{counter}");
    }
    // These fail on the empty word, from 197 letters, and only from about 2·10^9 letters.
    for counter in ["2*lin^2", "100*lin", "1000000000*lin"] {
        assert!(!is_proved("palindrome", counter), "{counter}");
    }
    assert!(is_proved("odometer", "60*base^3") && !is_proved("odometer", "1000000*base^2"));
}

#[test]
fn a_declared_bound_is_proved_or_open() {
    let standing = |name, time| {
        let options = options(Target::Slowest, Some(time));
        plan(&example(name), &options, 0, &Limits::default()).unwrap().declared.unwrap()
    };
    for time in ["(n+1)*(n+2)/2", "n^3 + 2n + 1", "2^(n+1)", "2^2^n", "(n+2)^2 log(n+2)", "(n+2)!"]
    {
        assert_eq!(standing("palindrome", time), Standing::Proved, "{time}");
    }
    // The first two are false, but only on words that are too long to try. The last is true.
    assert_eq!(standing("palindrome", "1000*n + 1"), Standing::Open);
    assert_eq!(standing("palindrome", "10^6 * (n + 1) * log(n + 2)"), Standing::Open);
    assert_eq!(standing("countdown", "4 * 2^n"), Standing::Open);
}

#[test]
fn a_counter_that_is_proved_holds_every_halting_run_of_the_lowered_machine() {
    let (mut proved, mut with_output) = (0, 0);
    for seed in 0..90 {
        let rng = &mut Rng::with_seed(seed as u64);
        let mut machine = random_machine(rng, KINDS[seed % 3], 1);
        if seed % 4 == 0 {
            machine.set_acceptance(Acceptance::Output("a".into()));
        }
        let mut options = on("figure2", Some(Basis::Proved));
        options.max_steps = 500;
        let Ok(compiled) = compile(&machine, &options, &Limits::default()) else { continue };
        if !compiled.is_counter_proved() {
            assert_eq!(seed % 4, 0, "only an output check may lack its proof");
            continue;
        }
        for word in words(&machine, 7) {
            let run = compiled.lowered.simulated().simulate(&word, 2000).unwrap();
            let capacity = compiled.counter.as_ref().unwrap().capacity(word.len());
            let halts = matches!(run.outcome, Outcome::Accept | Outcome::Reject);
            assert!(!halts || capacity > run.steps.into(), "seed {seed} on `{word}`");
        }
        proved += 1;
        with_output += usize::from(seed % 4 == 0);
    }
    assert!(proved >= 50 && with_output >= 10, "{proved} proved, {with_output} with output");
}
