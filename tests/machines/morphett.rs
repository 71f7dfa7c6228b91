//! Morphett's simulator: wildcards, halting states, and the lines that it passes over.

use consfree_runtime::machine::TapeKind;
use insta::assert_snapshot;

use crate::support::{accept, alphabet, read, read_with, refusal, run, try_read, warnings};

#[test]
fn the_most_specific_rule_applies_whatever_the_order() {
    let mut rules = ["* * 4 r halt", "* b 3 r *", "0 * 2 r q", "0 a 1 r *"];
    for _ in 0..2 {
        let file = read_with(&rules.join("\n"), alphabet("abz"));
        assert_eq!(run(&file, "abbz"), "accept halt 4 [1234]");
        rules.reverse();
    }
}

#[test]
fn a_missing_rule_costs_one_step_into_halt() {
    let file = read("0 a a r 0\n0 b b * Halt-Accept\nHalt-Accept b x r 0");
    assert_eq!(run(&file, "a"), "reject halt 2 [a]");
    assert_eq!(run(&file, "ab"), "accept Halt-Accept 2 [ab]");
    assert_eq!(warnings(&file), "m:3:1: `Halt-Accept` halts, so this rule never runs");
}

#[test]
fn an_accept_that_runs_on_is_an_ordinary_state_until_it_is_named() {
    let text = "0 a a r accept\n0 b b r done\naccept b b r done";
    assert_eq!(run(&read(text), "b"), "accept halt 2 [b]");
    assert_eq!(warnings(&read(text)), "m: in this format `accept` is an ordinary state");
    let file = read_with(text, accept("accept"));
    assert_eq!(run(&file, "a"), "accept accept 1 [a]");
    assert_eq!(run(&file, "b"), "reject halt 2 [b]");
}

#[test]
fn a_space_in_the_input_is_a_blank() {
    let text = "0 1 1 r 0\n0 _ + r halt";
    let file = read_with(text, alphabet("1 _"));
    assert_eq!([run(&file, "1 1"), run(&file, "1_1")], ["accept halt 2 [1+1]"; 2]);
    let error = try_read(text, alphabet("1*")).unwrap_err();
    assert_eq!(error.title(), "`*` cannot be a letter: in this format it is the wildcard");
}

#[test]
fn bad_lines_are_skipped_and_the_last_rule_wins() {
    let file = read("0 a x r 0\n0 a y R 0 !\n0 b z x 0\n0 bb z r 0\n0 b z r 0 extra\n0 ! # L halt");
    assert_eq!(run(&file, "a!"), "accept halt 2 [y#]");
    assert_snapshot!(warnings(&file), @"
    m:1:1: state `0` has two rules for reading `a`
    m:3:1: this line is skipped: the direction must be `l`, `r` or `*`
    m:4:1: this line is skipped: a symbol must be one character
    m:5:1: this line is skipped: it does not have five fields
    ");
}

#[test]
fn what_only_the_page_can_set_is_pointed_out() {
    let text = ";S\nq0 a b l q0";
    assert_snapshot!(warnings(&read(text)), @"
    m: the start state, `0`, has no rule
    m:1:1: `;S` may ask for a one-way tape, but the tape is two-way
    ");
    let file = read_with(";S\n0 a b l 0\n0 b c r halt", |o| o.tape = Some(TapeKind::OneWay));
    assert_eq!((run(&file, "a").as_str(), warnings(&file).as_str()), ("accept halt 2 [c]", ""));
}

#[test]
fn a_file_for_tursi_is_not_taken_for_one_of_these() {
    assert_snapshot!(refusal("#! start q\nq a b R q\nq b b R q").summary(), @"m:1:1: this is a directive of Tursi, whose rules only look like Morphett's");
}
