//! turingmachinesimulator.com: headers, pairs of lines, and accepting only where it stops.

use insta::assert_snapshot;

use crate::samples;
use crate::support::{alphabet, read, read_with, refusals, run, warnings};

pub fn with_rules(rules: &str) -> String {
    format!("init: q\naccept: yes\n{rules}")
}

#[test]
fn passing_through_an_accepting_state_is_not_enough() {
    let file = read(&with_rules("q,a\nyes,a,>\nyes,a\nq,a,>"));
    assert_eq!(run(&file, "a"), "accept yes 1 [a]");
    assert_eq!(run(&file, "aa"), "reject q 2 [aa]");
}

#[test]
fn spaces_comments_and_the_place_of_headers_mean_nothing() {
    let text = "q 0 , > // a, b\n\nINIT : q0 // c\n q1, <, > // d\nAccept: x, q1\nq1,_\nq1,-,l\nq1,x\nx,x,-";
    let file = read_with(text, alphabet(">_"));
    assert_eq!(run(&file, ">_>"), "accept q1 2 [<->]");
    assert_eq!(warnings(&file), "");
}

#[test]
fn all_writes_come_before_all_moves() {
    assert_eq!(run(&read(samples::UGARTE), "000"), "accept done 4 [111]");
}

#[test]
fn doubtful_headers_get_a_warning() {
    assert_snapshot!(warnings(&read(&with_rules("init: p\np,a\nYes,a,>"))), @"
    m:1:1: this header is given twice
    m:2:1: no rule has the accepting state `yes`
    ");
}

#[test]
fn faults_are_named() {
    let texts = [
        "accept: yes\nq,a\nq,a,>".to_owned(),
        "init: q\naccept:\nq,a\nq,a,>".to_owned(),
        with_rules("init: p, q\nq,a\nq,a,>"),
        with_rules("q,a\nq,a,>\nq,b"),
        with_rules("q,a\nq,b\nq,a,>"),
        with_rules("q,a\nq,a,>\nq,b,_\nq,b,_,>,>"),
        with_rules("q,ab\nq,a,>"),
        with_rules("q,a\n,a,>"),
        with_rules("q,a,_\nq,a,>,a,>"),
    ];
    assert_snapshot!(refusals(texts), @"
    m:1:1: the machine has no `init` state
    m:2:1: the machine has no `accept` state
    m:3:1: there can be only one initial state
    m:5:1: this rule has no second line
    m:4:1: the second line of a rule needs 3 fields here, but this has 2
    m:5:1: the first line of a rule needs 2 fields here, but this has 3
    m:3:1: the symbol `ab` is not one character
    m:4:1: this line names no state
    m:4:1: `a` is not a move
    ");
}
