//! Other people's machines, against results from independent programs.

use std::fs;

use consfree::formats::{MachineFile, Overrides, detect, read_machine};
use consfree_runtime::machine::Outcome;
use consfree_runtime::{Diagnostic, Source};

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus/machines");

fn table(name: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(format!("{CORPUS}/{name}")).unwrap();
    text.lines().skip(1).map(|row| row.split('\t').map(str::to_owned).collect()).collect()
}

/// The file under a name without an extension, so that only its content can tell the format.
fn source(file: &str) -> Source {
    Source::decode("machine", &fs::read(format!("{CORPUS}/{file}")).unwrap()).unwrap()
}

fn read(file: &str) -> Result<MachineFile, Diagnostic> {
    let mut overrides = Overrides::default();
    let row = table("sources.tsv").into_iter().find(|row| row[0] == file).unwrap();
    overrides.alphabet = Some(row[1].clone());
    read_machine(&source(file), &overrides)
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn every_column_of_every_row_holds() {
    let rows = table("expected.tsv");
    assert!(rows.len() > 100);
    for row in rows {
        let machine = read(&row[0]).unwrap_or_else(|error| panic!("{}: {error}", row[0])).machine;
        let run = machine.simulate(&row[1], 100_000).unwrap();
        let details = match run.outcome {
            Outcome::Timeout => Default::default(),
            _ => [machine.state_name(run.state).to_owned(), run.steps.to_string(), run.tape],
        };
        assert_eq!((run.outcome.to_string(), &details[..]), (row[2].clone(), &row[3..]), "{row:?}");
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn the_content_tells_the_format() {
    for row in table("sources.tsv") {
        let folder = row[0].split('/').next().unwrap().replace("tmio", "yaml");
        assert_eq!(detect(&source(&row[0])), Some(folder.parse().unwrap()), "{}", row[0]);
    }
    for row in table("../systems/sources.tsv") {
        assert_eq!(detect(&source(&format!("../systems/{}", row[0]))), None, "{}", row[0]);
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn refusals_and_warnings_name_the_cause() {
    let mut messages = Vec::new();
    for row in table("sources.tsv") {
        let result = read(&row[0]);
        assert_eq!(result.is_err(), row[3].contains("fork keys"), "{}", row[0]);
        let notes = result.map_or_else(|error| vec![error], |file| file.notes);
        let placed = notes.iter().filter_map(|note| Some((note.position()?.0, note.title())));
        messages.extend(placed.map(|(line, title)| format!("{}:{line}: {title}", row[0])));
    }
    insta::assert_snapshot!(messages.join("\n"), @"
    tmio/hw_012_overlapping_keys.yaml:12: two keys of state `q0` cover `b`
    tmio/fork_3tape_adder.yaml:8: this machine is written for a multi-tape fork of turingmachine.io
    jflap/v4_2tape_substring.jff:112: the machine is nondeterministic: state `q0` has a choice for reading `a,a`
    jflap/opendsa_anbncn.jff:170: no transition reads a blank, and `#` seems to stand for it
    jflap/v6_nondeterministic.jff:65: the machine is nondeterministic: state `q1` has a choice for reading `0`
    morphett/odd_one_way.in:1: `;S` may ask for a one-way tape, but the tape is two-way
    morphett/scratchpad_duplicates.txt:20: this line is skipped: it does not have five fields
    morphett/scratchpad_duplicates.txt:3: state `0` has two rules for reading `0`
    morphett/scratchpad_duplicates.txt:4: state `0` has two rules for reading `1`
    morphett/scratchpad_duplicates.txt:8: state `1` has two rules for reading `1`
    morphett/scratchpad_duplicates.txt:7: state `1` has two rules for reading `0`
    morphett/scratchpad_duplicates.txt:5: state `0` has two rules for reading `_`
    morphett/scratchpad_duplicates.txt:10: state `2` has two rules for reading `_`
    ugarte/pattern_duplicate_rule.txt:19: the machine is nondeterministic: state `left` has a choice for reading `y`
    ");
}
