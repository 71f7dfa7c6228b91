//! Machines as people write them: samples, letters that no rule names, and names for verdicts.

use consfree::formats::{MachineFile, write_yaml};
use insta::assert_snapshot;

use crate::jflap::plain;
use crate::samples;
use crate::support::{alphabet, letters, read, read_with, refusal, run, warnings};

const HEADER: &str = "blank: _\nstart state: q\n";
const ADDER: &str = "0 1 1 r 0\n0 _ 1 r 1\n1 1 1 r 1\n1 _ _ * halt-accept\n";

fn wanting(text: &str, word: &str) -> MachineFile {
    read_with(text, |overrides| overrides.wanted_letters = word.chars().collect())
}

fn with_input(input: &str) -> String {
    format!("{HEADER}input: {input}\ntable:\n  q: {{[1, 0]: R}}\n")
}

#[test]
fn the_letters_of_a_sample_follow_those_that_rules_read() {
    for (text, sample, alphabet) in [
        (with_input("0011"), "0011", "01"),
        (with_input("1_+"), "1_+", "01+_"),
        (with_input(""), "", "01"),
        (format!("{ADDER}; Two and one. $INITIAL_TAPE: 11 1\r\n"), "11 1", "1 "),
        (format!(";$INITIAL_TAPE:*1\n{ADDER}"), "1", "1"),
        (format!("{ADDER}; $INITIAL_TAPE: "), "", "1"),
    ] {
        let file = read(&text);
        for machine in [&file.machine, &read(&write_yaml(&file).unwrap()).machine] {
            assert_eq!((machine.sample(), letters(machine).as_str()), (Some(sample), alphabet));
        }
    }
    let file = read(&format!("{ADDER}; $INITIAL_TAPE: 11 1"));
    assert_eq!(run(&file, "11 1"), "accept halt-accept 5 [1111]");
}

#[test]
fn a_letter_of_the_sample_that_no_rule_reads_is_pointed_out() {
    let warning = "m:3:8: the sample has the letter `O`, which no rule reads";
    assert_eq!(warnings(&read(&with_input("1O"))), warning);
    assert_eq!(warnings(&read(&with_input("1_0"))), "");
}

#[test]
fn a_lowered_machine_keeps_its_sample() {
    let mut machine = read(samples::UGARTE).machine;
    machine.set_sample("11");
    assert_eq!(read(&write_yaml(&machine.into()).unwrap()).machine.sample(), Some("11"));
}

#[test]
fn a_sample_that_cannot_be_run_is_only_a_warning() {
    let texts = [
        with_input("12\nalphabet: '01'"),
        with_input("[1]"),
        format!("; $INITIAL_TAPE: 1*1\n{ADDER}"),
    ];
    let files = texts.map(|text| read(&text));
    assert!(files.iter().all(|file| file.machine.sample().is_none()));
    assert_snapshot!(files.each_ref().map(warnings).join("\n"), @"
    m:3:8: the sample cannot be run: letter 2, `2`, is not in the alphabet
    m:3:9: the sample is ignored: `input` must be one value, not a list or mapping
    m:1:18: the sample is ignored: its `*` puts the head inside the word, and here it starts on the first letter
    ");
    assert_eq!(warnings(&read_with(&with_input("10"), alphabet("1"))), "");
}

#[test]
fn an_inferred_alphabet_admits_what_the_machine_can_read() {
    let not = plain(&["0 0 !z ~ R", "0 2 z z S"]);
    assert_eq!(run(&wanting(&not, "abz"), "abz"), "accept q2 3 [abz]");
    for (text, word, alphabet) in [
        (not.as_str(), "", "z"),
        (&not, "ba□", "zab□"),
        (&plain(&["0 2 z z S"]), "a", "z"),
        (ADDER, "1 _x", "1 _"),
        ("0 1 1 r 0\n0 * * r halt", "x*", "1x"),
        (&with_input("1"), "_x", "01_"),
        (&with_input("1\nalphabet: '1'"), "_0", "1"),
    ] {
        assert_eq!(letters(&wanting(text, word).machine), alphabet, "{word} in {text}");
    }
}

#[test]
fn textbook_names_give_the_verdict() {
    let names = [
        ("q_accept", "q_reject"),
        ("qAcc", "qRej"),
        ("accepted", "rejected"),
        ("yes", "no"),
        ("halt_yes", "halt_no"),
        ("AcceptState", "RejectState"),
    ];
    for (yes, no) in names {
        let table = format!("table:\n  q: {{0: {{R: {yes}}}, 1: {{R: {no}}}}}\n  {yes}:\n  {no}:");
        for text in [format!("{HEADER}{table}"), format!("0 0 0 r {yes}\n0 1 1 r {no}")] {
            let file = read(&text);
            assert_eq!(run(&file, "0"), format!("accept {yes} 1 [0]"));
            assert_eq!(run(&file, "1"), format!("reject {no} 1 [1]"));
            assert!(run(&file, "").starts_with("reject"));
            assert_eq!(warnings(&file), "");
            let note = format!("a stop in `{yes}` accepts, and any other rejects");
            assert!(file.notes.iter().any(|it| it.title().ends_with(&note)));
        }
    }
}

#[test]
fn a_state_that_is_left_again_is_no_verdict() {
    let table = "table:\n  q: {0: {R: yes}, 1: {R: qRej}}\n  yes: {_: {R: done}}\n  done:\n  qRej:";
    let file = read(&format!("{HEADER}{table}"));
    assert_eq!([run(&file, "0"), run(&file, "1")], ["accept done 2 [0]", "reject qRej 1 [1]"]);
}

#[test]
fn the_stay_of_a_fork_is_read() {
    for stay in [".", "-", "s", "N"] {
        let file = read(&format!("0 x x r 1\n1 x x r 0\n0 _ _ {stay} acc\n1 _ _ {stay} rej"));
        assert_eq!([run(&file, "x"), run(&file, "xx")], ["reject rej 2 [x]", "accept acc 3 [xx]"]);
        assert_eq!(warnings(&file), format!("m:3:7: the direction `{stay}` is taken to mean stay"));
    }
}

#[test]
fn a_blank_from_a_book_is_pointed_out() {
    for blank in ['B', '#', 'Δ'] {
        let file = read(&plain(&["0 0 x x R", &format!("0 2 {blank} x S")]));
        assert_eq!(run(&file, "xx"), "reject q0 2 [xx]");
        let warning = format!("no transition reads a blank, and `{blank}` seems to stand for it");
        assert_eq!(warnings(&file), format!("m:4:1: {warning}"));
    }
    assert_eq!(warnings(&read(&plain(&["0 0 _ x R", "0 2 B x S"]))), "");
}

#[test]
fn a_row_that_is_not_indented_is_named() {
    for rows in ["0: {write: 1, R: q}", "0: R", "0: {R: r}\n  r:\n  0: L"] {
        let error = refusal(&format!("{HEADER}table:\n  q:\n  {rows}"));
        assert_eq!(error.summary(), "m:5:3: this row is not indented under its state, `q`");
    }
}

#[test]
fn hints_go_by_sense() {
    for (key, meant) in [
        ("final state", "accept"),
        ("accepting_states", "accept"),
        ("halt state", "accept"),
        ("accept outptu", "accept output"),
        ("initial state", "start state"),
    ] {
        let file = read(&format!("{}{key}: q", with_input("1")));
        assert_eq!(file.notes[0].hint().unwrap(), format!("the nearest known key is `{meant}`"));
    }
    let no_start = refusal("blank: _\nfinal state: q\ntable:\n  q:");
    assert_eq!(no_start.hint(), Some("add a line such as `start state: q0`"));
    let no_row = refusal(&format!("{HEADER}table:\n  q: {{_: {{R: accept}}}}"));
    assert_eq!(no_row.hint(), Some("add the row `accept:` to `table`; it may be empty"));
}
