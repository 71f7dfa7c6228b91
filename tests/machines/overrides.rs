//! The alphabet, acceptance and the tape: their defaults, and overriding them in any format.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Outcome, TapeKind};
use insta::assert_snapshot;

use crate::jflap::plain;
use crate::support::{
    accept, alphabet, letters, outcome, read, read_with, run, try_read, warnings,
};
use crate::{jflap8, samples};

const UNNAMED: &str = "
blank: _
start state: q
table:
  q: {b: {R: Reject}, a: {write: xy, S}, xy: {R: done}}
  done:
  Reject:
";

#[test]
fn defaults_come_with_a_note() {
    let file = read(UNNAMED);
    assert_eq!(letters(&file.machine), "ab");
    let outcomes = ["", "a", "b"].map(|word| outcome(&file.machine, word));
    assert_eq!(outcomes, [Outcome::Accept, Outcome::Accept, Outcome::Reject]);
    let notes: Vec<_> = file.notes.iter().map(Diagnostic::summary).collect();
    assert_snapshot!(notes.join("\n"), @"
    m: no state is named `accept`, so every stop accepts, except in `Reject`
    m: the input alphabet is taken to be `ab`: the symbols that rules read
    ");
}

#[test]
fn the_state_named_accept_accepts_in_any_case() {
    let file = read(&UNNAMED.replace("done", "ACCEPT"));
    assert_eq!([run(&file, ""), run(&file, "a")], ["reject q 0 []", "accept ACCEPT 2 [xy]"]);
}

#[test]
fn an_override_outranks_the_file() {
    let text = format!("{UNNAMED}alphabet: a\naccept output: xy\ntape: paper");
    let file = read_with(&text, |overrides| {
        overrides.alphabet = Some("b_a".into());
        overrides.accept = vec!["q".into(), "Reject".into()];
        overrides.tape = Some(TapeKind::TwoWay);
    });
    assert_eq!(letters(&file.machine), "b_a");
    let runs = ["_a", "a", "b"].map(|word| run(&file, word));
    assert_eq!(runs, ["accept q 0 [a]", "reject done 2 [xy]", "accept Reject 1 [b]"]);
}

#[test]
fn every_format_takes_every_override() {
    for (format, text) in samples::ALL {
        let tape = read(text).machine.simulate("1", 100).unwrap().tape;
        let file = read_with(text, |overrides| overrides.accept_output = Some(tape));
        let outcomes = ["1", "111111"].map(|word| outcome(&file.machine, word));
        assert_eq!(outcomes, [Outcome::Accept, Outcome::Reject], "{format}");
        assert_eq!(letters(&read_with(text, alphabet("λ1")).machine), "λ1");
        let file = read_with(text, |overrides| overrides.tape = Some(TapeKind::Paper));
        assert_eq!(file.machine.tape_kind(), TapeKind::Paper);
        let error = try_read(text, accept("nowhere")).unwrap_err();
        assert_eq!(error.title(), "the machine has no state `nowhere`");
    }
}

#[test]
fn acceptance_that_cannot_be_meant_is_pointed_out() {
    let both = try_read(UNNAMED, |overrides| {
        overrides.accept = vec!["q".into()];
        overrides.accept_output = Some("a".into());
    });
    assert_eq!(
        both.unwrap_err().title(),
        "accepting states and an accepted output exclude each other"
    );
    let files = [
        read(&format!("{UNNAMED}accept: []")),
        read(&format!("{UNNAMED}accept output: xy_")),
        read_with(samples::MORPHETT, accept("0")),
    ];
    assert_snapshot!(files.each_ref().map(warnings).join("\n"), @"
    m: no word can be accepted: there is no accepting state
    m: no word can be accepted: the output is compared without its outer blanks, but the text has one
    m: no word can be accepted: the machine always runs on from its accepting state
    ");
}

#[test]
fn every_format_accepts_on_stopping_in_a_state_that_is_named() {
    let table = "blank: _\nstart state: A\ntable:\n  A: {0: R, 1: {R: B}}\n  B: {_: S}";
    for (text, name) in [
        (table.to_owned(), "A"),
        (plain(&["0 0 0 0 R", "0 1 1 1 R", "1 1 ~ ~ S"]), "q0"),
        (jflap8::machine(1, &["0 0 0 0 R", "0 1 1 1 R", "1 1 □ □ S"]), "q0"),
        ("0 0 0 r 0\n0 1 1 r B\nB * * * B".to_owned(), "0"),
        ("init: A\naccept: B\nA,0\nA,0,>\nA,1\nB,1,>\nB,_\nB,_,-".to_owned(), "A"),
        ("---1RB_0RB0RB".to_owned(), "A"),
    ] {
        let file = read_with(&text, |overrides| {
            overrides.accept = vec![name.into()];
            overrides.alphabet = Some("01".into());
        });
        let outcomes = ["00", "1"].map(|word| outcome(&file.machine, word));
        assert_eq!(outcomes, [Outcome::Accept, Outcome::Timeout], "{text}");
    }
    let keyed = read(&format!("{table}\naccept: A")).machine;
    assert_eq!(["00", "1"].map(|word| outcome(&keyed, word)), [Outcome::Accept, Outcome::Timeout]);
}
