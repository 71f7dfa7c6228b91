//! Machines of every kind: ours, random ones, and other people's.

use std::{env, fs};

use consfree::examples;

use crate::random;
use crate::shell::{Shell, consfree};
use crate::support::{proved, proved_in};

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus/machines");
const TAPES: [&str; 3] = ["two-way", "one-way", "paper"];

/// The machines in `lowered` are the only ones whose theorem is not about them as written.
fn built_in_machines(template: &str, lowered: &[&str]) {
    // The one that guesses takes Lean over two minutes, so a smaller one stands in for it below.
    for example in examples::all().iter().filter(|it| it.is_machine() && it.name != "not-ww") {
        let object = proved(&format!("{} --template {template}", example.name));
        let about = if lowered.contains(&example.name) { "lowered" } else { "machine" };
        assert_eq!(object["about"], about, "{}", example.name);
    }
}

#[test]
#[ignore = "needs Lean"]
fn every_built_in_machine_with_figure_2() {
    built_in_machines("figure2", &["mirror", "majority"]);
}

#[test]
#[ignore = "needs Lean"]
fn every_built_in_machine_with_the_zipper() {
    built_in_machines("zipper", &[]);
}

#[test]
#[ignore = "needs Lean"]
fn the_zipper_takes_every_kind_of_tape_and_of_acceptance() {
    for tape in TAPES {
        for machine in ["overflow", "mirror"] {
            for acceptance in ["", "--accept-output 10"] {
                let flags = format!("--template zipper --counter 9*lin --tape {tape} {acceptance}");
                assert_eq!(proved(&format!("{machine} {flags}"))["about"], "machine");
            }
        }
    }
}

#[test]
#[ignore = "needs Lean"]
fn random_machines_are_proved_as_written_with_figure_2() {
    for (seed, tape) in (0..9).zip(TAPES.iter().cycle()) {
        let shell = Shell::new().with("random.yaml", random::machine(seed, 3, "01_", "LLRS-"));
        let object = proved_in(&shell, &format!("random.yaml --tape {tape} --counter lin"));
        assert_eq!(object["about"], "machine", "seed {seed}");
    }
}

#[test]
#[ignore = "needs Lean"]
fn the_theorem_for_a_nondeterministic_machine_is_about_the_one_that_walks_it() {
    let machine = "blank: _\nstart state: s\ntable:\n  s: {a: [R, {R: accept}]}\n  accept:\n";
    let object = proved_in(&Shell::new().with("m.yaml", machine), "m.yaml --template zipper");
    assert_eq!([&object["about"], &object["passes"][0]], ["lowered", "tree of choices"]);
    assert_eq!(object["unconditional"], false);
}

#[test]
#[ignore = "needs Lean"]
fn a_saved_system_with_respelt_states_is_proved() {
    let machine = "blank: _\nstart state: VAR\ntable:\n  VAR: {a: {R: RULES}}\n  RULES:\n";
    let shell = Shell::new().with("m.yaml", machine);
    shell.consfree("compile m.yaml -o m.trs").exits(0);
    assert!(shell.read("m.trs").contains("V!AR"));
    proved_in(&shell, "m.yaml --system m.trs");
}

/// It takes every fourth deterministic machine, or all if `CONSFREE_WHOLE_CORPUS` is set.
#[test]
#[ignore = "needs Lean, and reads ../shared/corpus"]
fn the_corpus_with_the_zipper() {
    let table = fs::read_to_string(format!("{CORPUS}/sources.tsv")).unwrap();
    let files = table.lines().skip(1).filter_map(|row| row.split('\t').next());
    let machines = files.map(|file| format!("'{CORPUS}/{file}' --template zipper"));
    let compiles = |machine: &String| {
        let outcome = consfree(&format!("compile {machine}"));
        outcome.code == Some(0) && !outcome.err.contains("is nondeterministic")
    };
    let machines: Vec<_> = machines.filter(compiles).collect();
    assert!(machines.len() >= 20);
    let stride = if env::var_os("CONSFREE_WHOLE_CORPUS").is_some() { 1 } else { 4 };
    for machine in machines.iter().step_by(stride) {
        let object = proved(machine);
        assert_eq!(object["about"], "machine", "{machine}");
        let notes = consfree(&format!("compile {machine} --verbose")).err;
        assert_eq!(object["unconditional"], notes.contains("is proved to suffice"), "{machine}");
    }
}

#[test]
#[ignore = "needs Lean"]
fn names_that_are_lean_code_stay_text() {
    let machine = r#"
blank: '`'
alphabet: '«»"\'
start state: theorem
table:
  theorem: {'«': {write: '»', R: '-/ #exit /-'}, '»': {R: '» := sorry def «'}, '`': {R: accept}}
  '-/ #exit /-': {'"': {write: '\', L: "x\naxiom wrong : False"}, '`': {R: 'Claim.statement'}}
  '» := sorry def «': {'\': {write: '"; #eval 1', R: theorem}}
  "x\naxiom wrong : False": {'»': {R: correct}, '"; #eval 1': {S: '_'}}
  Claim.statement:
  correct:
  _:
  accept:
"#;
    let shell = Shell::new().with("code.yaml", machine);
    for template in ["figure2", "zipper"] {
        proved_in(&shell, &format!("code.yaml --template {template} --counter lin"));
    }
}
