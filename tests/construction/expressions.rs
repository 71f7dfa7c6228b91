//! Reading and showing counters.

use consfree::counting::Counter;
use consfree::templates::{Template, construct};

use crate::machines::parity;
use crate::support::counter;

#[test]
fn a_counter_shows_in_its_shortest_form_and_reads_back() {
    let cases = [
        (" 2 * base*base ", "2*base^2", 1),
        ("(lin*lin)*(lin*base)", "lin^3*base", 1),
        ("(2*lin)^2", "2*lin*2*lin", 1),
        ("exp(exp(base^1))^2*007", "exp(exp(base))^2*7", 3),
        ("pair(exp(lin))", "pair(exp(lin))", 2),
    ];
    for (text, shown, order) in cases {
        assert_eq!((counter(text).to_string(), counter(text).order()), (shown.to_owned(), order));
        assert_eq!(counter(shown), counter(text));
    }
}

#[test]
fn a_bad_counter_is_refused_at_its_place() {
    let (deep, pairs) = ("(".repeat(100_000), format!("{}lin{}", "pair(".repeat(8), ")".repeat(8)));
    let texts = [
        "",
        "bass",
        "exp lin",
        "exp(lin",
        "2 base",
        "lin^",
        "lin^0",
        "0",
        "λ",
        "2^n",
        "lin^129",
        "(base^64)^64",
        "99999999999999999999",
        &deep,
        &pairs,
    ];
    let errors = texts.map(|text| text.parse::<Counter>().unwrap_err().summary());
    insta::assert_snapshot!(errors.join("\n"), @"
    counter:1:1: expected a counter, but found the end of the line
    counter:1:1: expected a counter, but found `bass`
    counter:1:5: expected `(`, but found `lin`
    counter:1:8: expected `*` or `)`, but found the end of the line
    counter:1:3: expected `*` or the end of the counter, but found `base`
    counter:1:5: expected an exponent, but found the end of the line
    counter:1:5: this number is out of range
    counter:1:1: this number is out of range
    counter:1:1: expected a counter, but found `λ`
    counter:1:3: expected an exponent, but found `n`
    counter:1:1: the counter is too large: a number would have over 128 parts
    counter:1:1: the counter is too large: a number would have over 128 parts
    counter:1:1: this number is out of range
    counter:1:65: the counter nests over 64 deep
    counter:1:1: the counter is too large: a number would have over 128 parts
    ");
    insta::assert_snapshot!("2*exp(bsae)".parse::<Counter>().unwrap_err(), @"
    error: expected a counter, but found `bsae`
     --> counter:1:7
      |
    1 | 2*exp(bsae)
      |       ^^^^
      |
      = hint: a counter is `base`, `lin`, a number, `A*B`, `A^3`, `exp(A)` or `pair(A)`; `Module` adds one from a file
    ");
}

#[test]
fn a_counter_built_by_a_program_is_checked_too() {
    let tower = (0..200).fold(Counter::Lin, |inner, _| Counter::Exp(inner.into()));
    for (counter, cause) in [(Counter::Constant(0), "holds no number"), (tower, "too large")] {
        let error = construct(&parity(), Template::Head, &counter).unwrap_err();
        assert!(error.title().contains(cause), "{error}");
    }
}
