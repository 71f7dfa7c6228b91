//! `verify` must catch a system that has been tampered with.

use std::collections::BTreeMap;

use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::{Limits, Source, engine, system_formats};

use crate::shell::{Shell, consfree};

const WORDS: [&str; 7] = ["", "0", "1", "00", "01", "10", "11"];

/// The verdicts of a system, or `None` if it is ill-typed, not cons-free or cannot decide.
fn verdicts(system: &str) -> Option<Vec<Verdict>> {
    let system = system_formats::read(&Source::new("mutant.afs", system), None).ok()?.system;
    let system = ConsFree::new(system).ok()?;
    WORDS.iter().map(|word| engine::decide(&system, word, &Limits::default()).ok()).collect()
}

/// The rule with one name on its right side swapped for another of the same declared type.
fn changed(rule: &str, types: &BTreeMap<&str, &str>, random: &mut fastrand::Rng) -> Option<String> {
    let (left, right) = rule.split_once(" => ")?;
    let mut pieces: Vec<_> =
        right.split_inclusive(['(', ')', ',', ' ']).map(str::to_owned).collect();
    let index = random.usize(..pieces.len());
    let old = pieces[index].trim_end_matches(['(', ')', ',', ' ']);
    let others = types.iter().filter(|&(name, ty)| *name != old && Some(ty) == types.get(old));
    let new = random.choice(others.collect::<Vec<_>>())?.0;
    pieces[index] = pieces[index].replacen(old, new, 1);
    Some(format!("{left} => {}", pieces.concat()))
}

#[test]
fn every_mutant_that_changes_a_verdict_is_caught_and_no_other() {
    let original = consfree("compile parity --counter 3*lin").exits(0).out;
    let expected = verdicts(&original).unwrap();
    let types = original.lines().filter_map(|line| line.split_once(" : ")).collect();
    let rules = original.lines().filter(|line| line.contains(" => "));
    let (shell, mut random) = (Shell::new(), fastrand::Rng::with_seed(2016));
    let (mut caught, mut harmless) = (0, 0);
    for rule in rules {
        // Where no change comes up, the rule is dropped.
        let change = (0..2).find_map(|_| changed(rule, &types, &mut random));
        let replacement = change.map(|rule| rule + "\n").unwrap_or_default();
        let mutant = original.replacen(&format!("\n{rule}\n"), &format!("\n{replacement}"), 1);
        let Some(found) = verdicts(&mutant) else { continue };
        shell.write("mutant.afs", &mutant);
        let outcome = shell.consfree("verify parity --system mutant.afs --up-to 2 --json");
        let agreement = found.iter().zip(&expected).map(|(a, b)| (a == b).to_string());
        assert_eq!(outcome.column("agree"), agreement.collect::<Vec<_>>(), "{rule}");
        outcome.exits((found != expected).into());
        *if found == expected { &mut harmless } else { &mut caught } += 1;
    }
    assert!(caught >= 30 && harmless >= 5, "{caught} caught, {harmless} harmless");
}

/// `verify --deep` on parity, with one edit to its system.
fn deep_after(edit: impl Fn(&str) -> String) -> crate::shell::Outcome {
    let original = consfree("compile parity --counter 4*lin").exits(0).out;
    let shell = Shell::new().with("original.afs", &original).with("edited.afs", edit(&original));
    assert_ne!(shell.read("edited.afs"), original);
    let verify = |file| format!("verify parity 0 --deep --counter 4*lin --system {file} --json");
    shell.consfree(&verify("original.afs")).exits(0);
    shell.consfree(&verify("edited.afs")).exits(1)
}

#[test]
fn dropping_the_rule_for_three_idle_cells_leaves_a_cell_without_a_state() {
    let outcome = deep_after(|system| system.replace("statey(NA, NA, NA) => fail\n", ""));
    outcome.tells("step 1, cell 2").tells("no answer for the state");
}

#[test]
fn making_cell_0_its_own_neighbour_gives_a_second_head() {
    let outcome = deep_after(|system| {
        let rule = system.lines().find(|line| line.starts_with("statex(")).unwrap();
        let (before, guarded) = rule.split_once("statey(").unwrap();
        let neighbours = guarded.split_once("NA, ").unwrap().1;
        let unguarded = neighbours.replacen("), transition(", ", transition(", 1);
        system.replace(rule, &format!("{before}statey({unguarded}"))
    });
    outcome.tells("step 1, cell 0: the machine has no head, but the system has a head");
}

#[test]
fn a_system_on_another_template_is_named_as_such() {
    let system = consfree("compile parity --counter 4*lin --template head").out;
    let verify = "verify parity 0 --deep --counter 4*lin --system -";
    Shell::new().piping(&system, verify).exits(2).tells("does not fit the counter and template");
    Shell::new().piping(&system, &format!("{verify} --template head")).exits(0);
}
