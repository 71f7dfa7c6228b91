//! Each built-in machine decides the language that its comment names, in the time that it names.

use std::collections::BTreeSet;

use consfree::examples;
use consfree_runtime::machine::{Machine, Outcome, TapeKind};

use crate::support::{outcome, read, read_with, words};

fn machine(name: &str) -> Machine {
    read(examples::find(name).unwrap().text).machine
}

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn is_balanced(word: &str) -> bool {
    let step = |depth: u32, bracket| depth.checked_add_signed(if bracket == '(' { 1 } else { -1 });
    word.chars().try_fold(0, step) == Some(0)
}

fn value(digits: impl Iterator<Item = char>) -> u32 {
    digits.fold(0, |value, digit| 2 * value + u32::from(digit == '1'))
}

fn in_language(name: &str, word: &str) -> bool {
    match name {
        "parity" => count(word, '1').is_multiple_of(2),
        "thirds" => value(word.chars()).is_multiple_of(3),
        "same-ends" => !word.is_empty() && word.chars().next() == word.chars().last(),
        "overflow" => value(word.chars()) + 1 == 1 << word.len(),
        "palindrome" | "mirror" => word.chars().eq(word.chars().rev()),
        "brackets" => is_balanced(word),
        "majority" => count(word, 'a') > count(word, 'b'),
        "countdown" => value(word.chars().rev()).is_multiple_of(2),
        "odometer" => word.len().is_multiple_of(2),
        "doubling" => true,
        "not-ww" => word[..word.len() / 2].repeat(2) != word,
        _ => panic!("no language is given for `{name}`"),
    }
}

/// The longest words that the tests try.
fn longest(name: &str) -> usize {
    if name == "doubling" { 3 } else { 10 }
}

/// The most steps on a word of each length from 0.
fn worst_cases(machine: &Machine, longest: usize) -> Vec<u64> {
    let mut worst = vec![0; longest + 1];
    for word in words(machine, longest) {
        let steps = machine.simulate(&word, 100_000).unwrap().steps;
        worst[word.len()] = steps.max(worst[word.len()]);
    }
    worst
}

#[test]
fn every_machine_decides_its_language_with_no_remark_but_on_choices() {
    for example in examples::all().iter().filter(|example| example.is_machine()) {
        // Only YAML can declare its alphabet.
        let file = match example.name {
            "mirror" => read_with(example.text, |o| o.alphabet = Some("01".into())),
            _ => read(example.text),
        };
        let remarks = usize::from(!file.machine.is_deterministic());
        assert_eq!(file.notes.len(), remarks, "{}", example.name);
        for word in words(&file.machine, longest(example.name)) {
            let accepts = in_language(example.name, &word);
            let expected = if accepts { Outcome::Accept } else { Outcome::Reject };
            assert_eq!(outcome(&file.machine, &word), expected, "{} on `{word}`", example.name);
        }
    }
}

#[test]
fn running_times_range_from_linear_to_doubly_exponential() {
    let names = examples::all().iter().filter(|e| e.is_machine()).map(|e| e.name);
    let rows =
        names.map(|name| format!("{name}: {:?}", worst_cases(&machine(name), longest(name))));
    insta::assert_snapshot!(rows.collect::<Vec<_>>().join("\n"), @"
    parity: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
    thirds: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
    same-ends: [0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]
    overflow: [3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23]
    mirror: [3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33]
    palindrome: [1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 66]
    brackets: [1, 1, 5, 5, 13, 13, 25, 25, 41, 41, 61]
    majority: [1, 3, 5, 10, 14, 21, 27, 36, 44, 55, 65]
    countdown: [1, 4, 11, 26, 57, 120, 247, 502, 1013, 2036, 4083]
    odometer: [1, 4, 11, 26, 57, 120, 247, 502, 1013, 2036, 4083]
    doubling: [8, 27, 98, 1115]
    not-ww: [2, 2, 13, 4, 26, 6, 43, 8, 64, 10, 89]
    ");
}

#[test]
fn overflow_needs_its_two_way_tape() {
    let text = examples::find("overflow").unwrap().text;
    for tape in [TapeKind::OneWay, TapeKind::Paper] {
        let file = read_with(text, |overrides| overrides.tape = Some(tape));
        assert_ne!(outcome(&file.machine, "11"), Outcome::Accept);
    }
}

#[test]
fn every_file_is_listed() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/machines")).unwrap();
    let files: BTreeSet<_> =
        folder.map(|f| f.unwrap().file_name().into_string().unwrap()).collect();
    let listed = examples::all().iter().chain(examples::modules());
    assert_eq!(files, listed.map(|example| example.file.to_owned()).collect());
}
