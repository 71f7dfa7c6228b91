//! Other people's machines and systems, with results from independent programs.

use std::collections::BTreeMap;
use std::fs;

use crate::shell::{Outcome, Shell, consfree};

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus");

/// The rows of a table, grouped by their first column, which names a file.
fn table(name: &str) -> BTreeMap<String, Vec<Vec<String>>> {
    let mut files = BTreeMap::<_, Vec<_>>::new();
    for line in fs::read_to_string(format!("{CORPUS}/{name}")).unwrap().lines().skip(1) {
        let mut cells = line.split('\t').map(str::to_owned);
        files.entry(cells.next().unwrap()).or_default().push(cells.collect());
    }
    assert!(!files.is_empty());
    files
}

fn column(rows: &[Vec<String>], index: usize) -> Vec<&str> {
    rows.iter().map(|row| row[index].as_str()).collect()
}

fn is_refused(source: &[Vec<String>]) -> bool {
    source[0][2].contains("fork keys")
}

/// Runs a command on a machine of the corpus, over its alphabet.
fn on_machine(command: &str, file: &str, words: &[&str]) -> Outcome {
    let alphabet = &table("machines/sources.tsv")[file][0][0];
    let words = shlex::try_join(words.iter().copied()).unwrap();
    consfree(&format!(
        "{command} '{CORPUS}/machines/{file}' --alphabet '{alphabet}' --json {words}"
    ))
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn simulate_gives_every_column() {
    for (file, rows) in table("machines/expected.tsv") {
        let outcome = on_machine("simulate --max-steps 100000", &file, &column(&rows, 0));
        assert_eq!(outcome.column("verdict"), column(&rows, 1), "{file}");
        for (key, index) in [("state", 2), ("steps", 3), ("tape", 4)] {
            let found = outcome.column(key).into_iter().zip(&rows);
            for (found, row) in found.filter(|(_, row)| row[1] != "timeout") {
                assert_eq!(found, row[index], "{file}: {key} on {:?}", row[0]);
            }
        }
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn run_gives_every_verdict() {
    for (file, rows) in table("machines/expected.tsv") {
        let outcome = on_machine("run --template head", &file, &column(&rows, 0)).exits(0);
        let expected = column(&rows, 1).into_iter().map(|it| it.replace("timeout", "undecided"));
        assert_eq!(outcome.column("verdict"), expected.collect::<Vec<_>>(), "{file}");
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn the_sites_own_machines_verify_unchanged() {
    let names = "palindrome three_lengths powers_of_two div3_base10 equal_strings binary_increment";
    for name in names.split(' ') {
        on_machine("verify --up-to 3", &format!("tmio/{name}.yaml"), &[])
            .exits(0)
            .tells("verified");
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn every_machine_verifies_on_the_zipper_with_its_sample() {
    for (file, _) in table("machines/sources.tsv").iter().filter(|(_, rows)| !is_refused(rows)) {
        let path = format!("'{CORPUS}/machines/{file}'");
        let outcome = consfree(&format!("verify {path} --template zipper --json")).exits(0);
        let words = outcome.column("word");
        for sample in consfree(&format!("simulate {path} --json")).column("word") {
            assert!(words.contains(&sample), "{file}: {sample:?}");
        }
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn machines_that_cannot_be_compiled_are_bad_input() {
    for (file, rows) in table("machines/sources.tsv") {
        if is_refused(&rows) {
            on_machine("run", &file, &[""]).exits(2).tells(&format!("{file}:"));
        }
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn eval_gives_every_set() {
    for (file, rows) in table("systems/expected.tsv") {
        let shell = Shell::new().with("terms", column(&rows, 0).join("\n"));
        let command = format!("eval '{CORPUS}/systems/{file}' --inputs terms --json");
        let sets = shell.consfree(&command).exits(0).json().into_iter().map(|mut object| {
            let forms: Vec<String> = serde_json::from_value(object["normal_forms"].take()).unwrap();
            format!("{{{}}}", forms.join("; "))
        });
        assert_eq!(sets.collect::<Vec<_>>(), column(&rows, 1), "{file}");
    }
}

#[test]
#[ignore = "reads ../shared/corpus"]
fn check_gives_every_classification_in_one_call() {
    let sources = table("systems/sources.tsv");
    let files: String = sources.keys().map(|file| format!(" '{CORPUS}/systems/{file}'")).collect();
    let found = consfree(&format!("check --json{files}")).exits(2).json();
    assert_eq!(found.len(), sources.len());
    for (found, (file, rows)) in found.iter().zip(&sources) {
        let expected = &rows[0][0];
        assert_eq!(found.get("error").is_some(), expected.starts_with("malformed"), "{file}");
        if found.get("error").is_none() {
            let answer = |key| if found[key] == true { "yes" } else { "no" };
            let (linear, constructor) = (answer("left_linear"), answer("constructor_system"));
            let order = &found["order"];
            let rest =
                format!("left-linear {linear}; constructor system {constructor}; order {order}");
            assert!(expected.contains(&rest), "{file}: {found}");
            assert_eq!(found["cons_free"], expected.starts_with("cons-free"), "{file}");
        }
    }
}
