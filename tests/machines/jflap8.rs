//! JFLAP 8: its layout, its acceptance and its building blocks.

use insta::assert_snapshot;

use crate::support::{letters, read, refusals, run};

pub fn part(kind: &str, content: &str) -> String {
    format!("<structure type=\"{kind}\">{content}</structure>\n")
}

pub fn state(tag: &str, id: &str, inside: &str) -> String {
    format!("<{tag}><name>q{id}</name><id>{id}</id>{inside}</{tag}>")
}

/// A machine over `b` and `a` that starts in state 0, and whose final state is 1.
pub fn definition(kind: &str, states: &str, transitions: &[(&str, &str, String)]) -> String {
    let transition = |(from, to, label): &(&str, &str, String)| {
        let (from, to) = (state("from", from, ""), state("to", to, ""));
        format!("\n<transition>{to}{label}{from}</transition>")
    };
    let parts = [
        part("transition_set", &transitions.iter().map(transition).collect::<String>()),
        part("input_alph", "<symbol>b</symbol><symbol>a</symbol>"),
        part("start_state", &state("state", "0", "")),
        part("final_states", &state("state", "1", "")),
    ];
    part(kind, &format!("{states}{}", parts.concat()))
}

/// A line for each `from to read write move`, with the last three again for each further tape.
pub fn machine(tapes: usize, lines: &[&str]) -> String {
    let lines: Vec<Vec<_>> = lines.iter().map(|line| line.split(' ').collect()).collect();
    let element = |(index, text): (usize, &&str)| {
        let tag = format!("{}{}", ["read", "write", "move"][index % 3], index / 3);
        format!("<{tag}>{text}</{tag}>")
    };
    let label = |fields: &[&str]| fields.iter().enumerate().map(element).collect();
    let transitions: Vec<_> = lines.iter().map(|f| (f[0], f[1], label(&f[2..]))).collect();
    let states = part("state_set", &["0", "1", "2"].map(|id| state("state", id, "")).concat());
    definition("turing", &format!("<tapes>{tapes}</tapes>{states}"), &transitions)
}

#[test]
fn a_run_must_stop_in_a_final_state() {
    let bare = machine(1, &["0 1 a X R", "1 2 b □ S", "0 1 ~ ~ S"]);
    for text in [part("editor_panel", &part("transition_graph", &bare)), bare] {
        let file = read(&text);
        assert_eq!(letters(&file.machine), "ba");
        let runs = ["a", "ab", "b"].map(|word| run(&file, word));
        assert_eq!(runs, ["accept q1 1 [X]", "reject q2 2 [X]", "reject q0 0 [b]"]);
    }
}

#[test]
fn tapes_are_counted_from_zero() {
    let file = read(&machine(2, &["0 2 a a R □ b S", "2 1 □ b S b b S"]));
    assert_eq!(run(&file, "a"), "accept q1 2 [ab]");
}

#[test]
fn a_block_runs_when_it_is_entered_and_must_accept() {
    let inside = [("0", "0 1 a Z S"), ("1", "0 1 □ Y S"), ("2", "0 1 a X R")];
    let blocks = inside.map(|(id, rule)| state("block", id, &machine(1, &[rule])));
    let look = |pattern| format!("<read>{pattern}</read>");
    let transitions = [("0", "2", look("~")), ("2", "1", look("!a"))];
    let file = read(&definition("block_tm", &part("block_set", &blocks.concat()), &transitions));
    assert_eq!(
        ["a", "b", "aa", "ab"].map(|word| run(&file, word)),
        ["accept q1/q1 4 [XY]", "reject q2/q0 1 [b]", "reject q2/q1 2 [Xa]", "reject q1/q0 3 [Xb]"]
    );
}

#[test]
fn a_broken_file_is_refused_with_its_cause() {
    let valid = machine(1, &["0 1 a b R"]);
    let texts = [
        valid.replace("turing", "pda"),
        valid.replace("start_state", "other"),
        valid.replace("<id>2</id>", "<id>1</id>"),
        machine(1, &["0 7 a b R"]),
        machine(1, &["0 1 ab b R"]),
        machine(2, &["0 1 a b R"]),
        part("editor_panel", ""),
    ];
    assert_snapshot!(refusals(texts), @"
    m:1:1: JFLAP's type `pda` is not a Turing machine
    m:1:1: no state here is the initial one
    m:1:150: two states have the id 1
    m:3:13: no state has the id 7
    m:3:47: the symbol `ab` is not one character
    m:3:1: this `<transition>` has no `<read1>`
    m:1:1: this `<structure>` has no `<structure>`
    ");
}
