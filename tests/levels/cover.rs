//! The counter for a declared bound covers it at every length, and is the least that does.

use consfree::counting::Counter;
use consfree::level::TimeBound;
use consfree::{Error, Target};
use consfree_runtime::machine::{Machine, TapeKind};
use consfree_runtime::{Source, Tower};
use fastrand::Rng;

use crate::support::{chosen, machine, options};

/// A machine that stops at once and is not slowed down, so that only the bound matters.
fn idle() -> Machine {
    machine(TapeKind::Paper, "", "")
}

fn counter(target: Target, time: &str) -> Result<String, Error> {
    chosen(&idle(), &options(target, Some(time)))
}

#[test]
fn the_default_is_the_slowest_growing_cover() {
    let cases = [
        ("0", "1"),
        ("107", "108"),
        ("n", "lin"),
        ("3n + 2", "3*lin"),
        ("3*n + 3", "4*lin"),
        ("n^2/2 + 3*n + 2", "3*lin^2"),
        ("7*n^2 - 3*n", "7*lin^2"),
        ("(n+1)^3 - 1", "lin^3"),
        ("n^3 - n^3 + n", "lin"),
        ("n log(n)", "lin^2"),
        ("n*sqrt(n)", "lin^2"),
        ("1.5^n", "base"),
        ("2^(n+3) - 5", "4*base"),
        ("2^(n-1)", "base"),
        ("n*2^n", "base*lin"),
        ("3^n", "base^2"),
        ("4**n", "base^2"),
        ("n!", "exp(lin^2)"),
        ("n^n", "exp(lin^2)"),
        ("2^(n^2)", "exp(lin^2)"),
        ("2^(2^n)", "exp(base)"),
        ("2^2^(n+1)", "2*exp(base)"),
        ("2^(3*2^n)", "exp(base^2)"),
        ("2^2^2^n", "exp(exp(base))"),
        ("2*10^20", "14142135624^2"),
    ];
    for (time, expected) in cases {
        assert_eq!(counter(Target::Slowest, time).unwrap(), expected, "for {time}");
    }
}

#[test]
fn a_level_takes_the_least_exponent_and_then_the_least_constant() {
    let cases = [
        (1, "n + 1", "base"),
        (1, "n + 2", "2*base"),
        (1, "n^10", "8827352*base"),
        (1, "100*2^n", "51*base"),
        (1, "n*2^n", "base^2"),
        (2, "n + 2", "exp(base)"),
        (2, "100", "26*exp(base)"),
        (2, "8^n", "exp(base)"),
        (2, "2^(2^n)", "exp(base)"),
        (2, "2^(4^n)", "exp(base^2)"),
        (4, "2^(2^n)", "exp(exp(exp(base)))"),
    ];
    for (level, time, expected) in cases {
        assert_eq!(counter(Target::Level(level), time).unwrap(), expected, "for {time}");
    }
}

#[test]
fn growth_that_shows_only_on_long_words_is_covered() {
    assert_eq!(counter(Target::Slowest, "n + n^2/10^9").unwrap(), "lin^2");
    assert_eq!(counter(Target::Slowest, "1.0001^n").unwrap(), "base");
    assert_eq!(counter(Target::Slowest, "2^(n^2/10^6)").unwrap(), "exp(lin^2)");
}

fn random_bound(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return ["n", "n", "n", "1", "2", "3", "10", "0.5", "1500"][rng.usize(..9)].to_owned();
    }
    let (left, right) = (random_bound(rng, depth - 1), {
        let depth = rng.u32(..depth);
        random_bound(rng, depth)
    });
    match rng.u8(..12) {
        0 | 1 => format!("({left} + {right})"),
        2 => format!("({left} - {right})"),
        3 | 4 => format!("({left} * {right})"),
        5 => format!("({left} / 3)"),
        6 => format!("(2^{left})"),
        7 => format!("({left}^{right})"),
        8 => format!("({left}^2)"),
        9 => format!("log({left})"),
        10 => format!("sqrt({left})"),
        _ => format!("({left}!)"),
    }
}

#[test]
fn random_bounds_are_covered_at_lengths_short_and_vast() {
    let mut rng = Rng::with_seed(4);
    let lengths = (0..40).chain((1020..1030).chain((11..40).map(|bits| (1 << bits) + bits)));
    let mut covered = 0;
    for _ in 0..400 {
        let time = random_bound(&mut rng, 3);
        let target = if rng.bool() { Target::Slowest } else { Target::Level(rng.u32(1..=3)) };
        let Ok(counter) = counter(target, &time) else { continue };
        let (bound, counter): (TimeBound, Counter) =
            (time.parse().unwrap(), counter.parse().unwrap());
        for n in lengths.clone() {
            let (has, needs) = (counter.capacity(n), bound.at(n) + Tower::from(1));
            let only_rounding =
                has.log2() > 53.0 && (needs.log2() / has.log2() - 1.0).abs() < 1e-13;
            assert!(
                has >= needs || only_rounding,
                "{counter} holds {has} at {n}; {time} needs {needs}"
            );
        }
        covered += 1;
    }
    assert!(covered > 300, "only {covered} were covered");
}

#[test]
fn bounds_have_the_usual_arithmetic() {
    let at = |time: &str, n| time.parse::<TimeBound>().unwrap().at(n).to_string();
    assert_eq!(at("n^2 - 3n + 5", 1), "3");
    assert_eq!(at("n/3 + n/3 + n/3", 7), "7");
    assert_eq!(at("n^2/2", 3), "4");
    assert_eq!(at("2^3^2", 0), "512");
    assert_eq!(at("2(n+1)(n+2)", 1), "12");
    assert_eq!(at("n - 5", 1), "0");
    assert_eq!(at("n! + n log(n) + sqrt(n)", 4), "34");
    assert_eq!(at("2^(2^n)", 17), "2^2^17");
}

#[test]
fn a_bad_bound_in_a_file_is_marked_there() {
    let source = Source::new("m.yaml", "time: \"n + \\x3f\"\ntime: '2**n + ?'");
    let position = |text, span: std::ops::Range<usize>| {
        TimeBound::in_file(&source, text, span.into()).unwrap_err().position()
    };
    assert_eq!(position("n + ?", 6..16), Some((1, 7)));
    assert_eq!(position("2**n + ?", 23..33), Some((2, 15)));
}

#[test]
fn a_bad_bound_is_an_error_at_its_place() {
    let summaries =
        ["", "n +", "(n", "n n2", "O(n)", "2^n/n", "1/0", "1.2.3", "n²", "-n", &"(".repeat(999)]
            .map(|time| time.parse::<TimeBound>().unwrap_err().summary());
    insta::assert_snapshot!(summaries.join("\n"), @"
    time:1:1: cannot read the time bound: expected a number, `n` or `(`, but found the end of the line
    time:1:4: cannot read the time bound: expected a number, `n` or `(`, but found the end of the line
    time:1:3: cannot read the time bound: expected `)`, but found the end of the line
    time:1:3: cannot read the time bound: unknown name `n2`
    time:1:1: cannot read the time bound: `O(…)` hides a constant
    time:1:5: cannot read the time bound: a divisor must be a positive number
    time:1:3: cannot read the time bound: a divisor must be a positive number
    time:1:1: cannot read the time bound: `1.2.3` is not a number
    time:1:1: cannot read the time bound: unknown name `n²`
    time:1:1: cannot read the time bound: expected a number, `n` or `(`, but found `-`
    time:1:1: cannot read the time bound: it is longer than 300 bytes
    ");
}

#[test]
fn no_bound_makes_the_choice_panic_or_hang() {
    let tower = format!("{}n", "2^".repeat(140));
    let nested = format!("{}n{}", "(".repeat(140), ")".repeat(140));
    let factorials = format!("{}n{}", "(".repeat(55), "!+n)".repeat(55));
    for time in [
        &tower,
        &factorials,
        "9^9^9^9^9^9^9^9^9^9^9^9^9^9",
        &"9".repeat(299),
        "n^n^n^n^n^n^n^n^n^n^n",
    ] {
        if let Err(error) = counter(Target::Slowest, time) {
            assert!(error.to_string().contains("beyond every counter"), "{error}");
        }
    }
    assert_eq!(counter(Target::Slowest, &nested).unwrap(), "lin");
}
