//! Terms on the command line.

use consfree_runtime::Source;
use consfree_runtime::system_formats::{Format::Afs, read_term};
use insta::assert_snapshot;

use crate::support::read;

const SIGNATURE: &str =
    "nil : o\ns : (o) --> o\n|::| : (o * o) --> o\n|a\\|\\\\| : o\nh : (o -> o) --> o\n\n\n";

/// The term as it is displayed, or the error.
fn reread(text: &str) -> String {
    let mut system = read(Afs, SIGNATURE);
    match read_term(system.terms_mut(), &Source::new("term", text)) {
        Ok(term) => system.terms().display(term).to_string(),
        Err(error) => error.summary(),
    }
}

#[test]
fn reading_is_the_inverse_of_display() {
    let terms = [
        "|::|(s(nil), |a\\|\\\\|)",
        "h(/\\s:o.s(s))",
        "h(/\\n__c':o.h(/\\é:o.h(/\\|a→b|:o.|::|(n__c', |::|(é, |a→b|)))))",
        "(/\\F:(o -> o) -> o.F * (/\\x:o.x)) * (/\\G:o -> o.G * (G * nil))",
        "<nil, /\\p:(o & (o -> o)).<p, p>>",
    ];
    for term in terms {
        assert_eq!(reread(term), term);
    }
}

#[test]
fn a_curried_spelling_is_understood() {
    assert_eq!(reread("|::| * nil * h(s)"), "|::|(nil, h(/\\x1:o.s(x1)))");
}

#[test]
fn bad_terms_are_refused_with_place_and_cause() {
    let bad = ["", "s(nil", "s(nil))", "s", "|::|(nil)", "s(nill)", "::(nil)", "h(/\\nil:o.nil)"];
    assert_snapshot!(bad.map(reread).join("\n"), @"
    term:1:1: expected a term, but found the end of the line
    term:1:6: expected `,` or `)`, but found the end of the line
    term:1:7: expected nothing more, but found `)`
    term:1:1: `s` takes 1 argument, but has 0
    term:1:1: `::` takes 2 arguments, but has 1
    term:1:3: `nill` is not declared
    term:1:1: expected a term, but found `:`
    term:1:11: `nil` is both a constant and a variable
    ");
}

#[test]
fn a_term_a_million_symbols_deep_is_read_and_shown() {
    let text = format!("{}nil{}", "s(".repeat(1_000_000), ")".repeat(1_000_000));
    assert!(reread(&text) == text);
}
