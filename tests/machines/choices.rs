//! Nondeterministic machines, in each format that can have them.

use consfree::formats::{MachineFile, write_yaml};
use consfree_runtime::Diagnostic;
use insta::assert_snapshot;
use itertools::Itertools;

use crate::jflap::{block, file, plain, transitions, with_tapes};
use crate::support::{read, read_with, refusals, warnings};
use crate::ugarte::with_rules;
use crate::yaml::with_row;
use crate::{jflap8, samples};

fn flagged(text: &str) -> MachineFile {
    read_with(text, |overrides| overrides.nondeterministic = true)
}

/// The rules for a state and a character on each tape, as in `b Right q, a Left p`.
fn choices(file: &MachineFile, state: &str, read: &str) -> String {
    let machine = &file.machine;
    let read = read.chars().map(|it| machine.symbol_named(&it.to_string()).unwrap()).collect_vec();
    let shown = machine.choices(machine.state_named(state).unwrap(), &read).map(|action| {
        let tapes =
            action.tapes.iter().map(|(s, to)| format!("{} {to:?}", machine.symbol_name(*s)));
        format!("{} {}", tapes.format(" "), machine.state_name(action.next))
    });
    shown.format(", ").to_string()
}

fn notes(file: &MachineFile) -> Vec<&Diagnostic> {
    file.notes.iter().filter(|note| note.title().contains("nondeterministic")).collect()
}

#[test]
fn a_yaml_list_is_a_choice_also_through_synonyms_and_anchors() {
    let row = with_row(&[
        "a: &both [R, {write: x, L: accept}]",
        "b: *both",
        "c: [*both, S, R]",
        "d: guess",
        "e: [more, {write: e, L}]",
        "f:\n    - R\n    - {S: accept}",
        "g: [L]",
    ]);
    let file = read(&format!("{row}synonyms: {{guess: [L, R], more: [guess, S]}}"));
    assert_snapshot!("abcdefg".chars().map(|c| choices(&file, "q", &c.to_string())).join("\n"), @"
    a Right q, x Left accept
    b Right q, x Left accept
    c Right q, x Left accept, c Stay q
    d Left q, d Right q
    e Left q, e Right q, e Stay q
    f Right q, f Stay accept
    g Left q
    ");
    let back = read(&write_yaml(&file).unwrap());
    assert_eq!(back.machine.rules().len(), 15);
    for symbol in ["a", "b", "c", "d", "e", "f", "g"] {
        assert_eq!(choices(&back, "q", symbol), choices(&file, "q", symbol));
    }
}

#[test]
fn a_faulty_list_is_refused() {
    let rows = ["a: []", "a: [R, accept]", "a: [write: b, R]"];
    assert_snapshot!(refusals(rows.map(|row| with_row(&[row]))), @"
    m:5:5: this list of choices is empty
    m:5:12: `accept` is not an instruction
    m:5:9: an instruction needs exactly one of `L`, `R` and `S`
    ");
}

#[test]
fn where_the_last_rule_wins_only_the_flag_makes_choices() {
    for (text, state) in
        [(with_row(&["[a, b]: R", "a: L"]), "q"), ("0 a a r 0\n0 a a l 0".to_owned(), "0")]
    {
        let file = read(&text);
        assert_eq!(choices(&file, state, "a"), format!("a Left {state}"));
        assert!(file.notes[0].hint().unwrap().ends_with("`Nondeterministic` makes them choices"));
        assert!(notes(&file).is_empty());
        let file = flagged(&text);
        assert_eq!(choices(&file, state, "a"), format!("a Right {state}, a Left {state}"));
        assert_eq!((warnings(&file).as_str(), notes(&file).len()), ("", 1));
    }
}

#[test]
fn morphetts_wildcards_are_choices_only_within_their_rank() {
    let file = flagged(
        "* * 1 r *\n* * 2 r *\n* b 3 r *\n* b 4 r *\n0 * 5 r q\n0 * * l q\n0 a 7 r *\n0 a 8 r *",
    );
    let cases = [("0", "a"), ("0", "b"), ("q", "b"), ("q", "a")];
    assert_snapshot!(cases.map(|(state, read)| choices(&file, state, read)).join("\n"), @"
    7 Right 0, 8 Right 0
    5 Right q, b Left q
    3 Right q, 4 Right q
    1 Right q, 2 Right q
    ");
    assert_eq!(notes(&file)[0].position(), Some((2, 1)));
}

#[test]
fn jflaps_transitions_are_choices_wherever_they_overlap() {
    let file = read(&plain(&["0 1 a b R", "0 2 !b ~ L", "0 1 a,b}w w S", "1 2 _ w S"]));
    assert_eq!(choices(&file, "q0", "a"), "b Right q1, a Left q2, a Stay q1[w=a]");
    assert_eq!(choices(&file, "q0", "b"), "b Stay q1[w=b]");
    assert_eq!(choices(&file, "q1[w=a]", "□"), "a Stay q2");
    let file = read(&with_tapes(2, &["0 1 a a R ~ x R", "0 2 ~ ~ S _ _ L"]));
    assert_eq!(choices(&file, "q0", "a□"), "a Right x Right q1, a Stay □ Left q2");
    let file = read(&jflap8::machine(1, &["0 1 a b R", "0 2 a b R"]));
    assert_eq!(choices(&file, "q0", "a"), "b Right q1, b Right q2");
}

#[test]
fn the_transitions_of_a_block_are_no_choice_beside_those_inside_it() {
    let inside = format!("<state id='0'><initial/></state>{}", transitions(&["0 0 a x R"]));
    let outside = transitions(&["0 0 ~ y R", "0 0 ~ z R"]);
    let file =
        read(&file(&format!("{}{outside}<b>{inside}</b>", block(0, "B", "b", "<initial/>"))));
    assert_eq!(choices(&file, "B/q0", "a"), "x Right B/q0");
    assert_eq!(choices(&file, "B/q0", "□"), "y Right B/q0, z Right B/q0");
}

#[test]
fn rules_that_do_the_same_are_no_choice() {
    let texts = [
        plain(&["0 2 a a R", "0 2 a a R", "0 2 ~ ~ R"]),
        with_rules("q,a\nyes,b,>\nq,a\nyes, b, >"),
        with_row(&["[a, a]: [R, {write: a, R: q}]"]),
        "0 a a r 0\n0 a * r *".to_owned(),
    ];
    for text in texts.iter().map(String::as_str).chain(samples::ALL.map(|(_, text)| text)) {
        let file = flagged(text);
        assert!(file.machine.is_deterministic() && notes(&file).is_empty(), "{text}");
    }
}

#[test]
fn one_note_points_at_the_first_choice_in_the_file() {
    let file = read(&with_rules("q,a\nyes,b,>\nq,b\nq,b,>\nq,b\nq,b,<\nq,a\nq,b,-"));
    assert_eq!(choices(&file, "q", "a"), "b Right yes, b Stay q");
    assert_snapshot!(notes(&file).iter().join("\n"), @"
    note: the machine is nondeterministic: state `q` has a choice for reading `b`
     --> m:7:1
      |
    7 | q,b
      | ^^^ a second rule, beside that on line 5
      |
      = hint: a word is accepted if some branch accepts
    ");
    // No run reaches `q1`, which is looked at last.
    let file = read(&plain(&["1 1 a a R", "1 1 a a L", "0 0 a a R", "0 0 a a L"]));
    assert_eq!(notes(&file)[0].position(), Some((4, 1)));
}
