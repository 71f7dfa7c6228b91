//! A system or a machine that has been tampered with is never proved.

use consfree::{Options, Target, examples, formats};
use consfree_runtime::afs::{ConsFree, Verdict};
use consfree_runtime::{Limits, Source, engine, system_formats};

use crate::shell::{Shell, consfree};
use crate::support::{prove, proved_in};

const COUNTER: &str = "2*base";
const WORDS: [&str; 7] = ["", "0", "1", "00", "01", "10", "11"];

#[derive(Clone, Copy, Debug)]
enum Edit {
    Change,
    Add,
    Delete,
}

impl Edit {
    /// What may stand in place of a rule of this section, which is in the `afs` format.
    fn replacements(self, rule: &str, section: &[&str]) -> Vec<String> {
        let (left, right) = rule.split_once(" => ").unwrap();
        // Right sides that do not fit make the system unreadable, and are passed over.
        let others = section.iter().filter_map(|other| Some(other.split_once(" => ")?.1));
        let arguments = left.split(['(', ')', ',', ' ']).skip(1).filter(|it| !it.is_empty());
        let rights = ["true", "false"].into_iter().chain(arguments).chain(others);
        let rivals = rights.filter(|new| *new != right).map(|new| format!("{left} => {new}\n"));
        match self {
            Edit::Change => rivals.collect(),
            Edit::Add => rivals.map(|rival| format!("{rule}\n{rival}")).collect(),
            Edit::Delete => vec![String::new()],
        }
    }
}

/// The verdicts of a system, or `None` if it is ill-typed, not cons-free or cannot decide.
fn verdicts(system: &str) -> Option<Vec<Verdict>> {
    let system = system_formats::read(&Source::new("mutant.afs", system), None).ok()?.system;
    let system = ConsFree::new(system).ok()?;
    let limits = Limits::default().with_budget(1_000_000);
    WORDS.iter().map(|word| engine::decide(&system, word, &limits).ok()).collect()
}

/// The rules of `parity`'s system by their section, as they stand in its text.
fn sections<'a>(template: &str, system: &'a str) -> Vec<(String, Vec<&'a str>)> {
    let source = Source::new("parity.yaml", examples::find("parity").unwrap().text);
    let machine = formats::read_machine(&source, &Default::default()).unwrap().machine;
    let mut options = Options::default();
    options.template = template.parse().unwrap();
    options.target = Target::Counter(COUNTER.parse().unwrap());
    let compiled = consfree::compile(&machine, &options, &Limits::default()).unwrap();
    let rules: Vec<_> = system.lines().filter(|line| line.contains(" => ")).collect();
    let sections = compiled.construction.system.rules_by_section("").into_iter();
    sections.map(|(title, range)| (title.to_owned(), rules[range].to_vec())).collect()
}

/// The first of these rules on which the edit alters a verdict, and the system that results.
fn harmful<'a>(edit: Edit, rules: &[&'a str], system: &str) -> Option<(&'a str, String)> {
    let expected = verdicts(system).unwrap();
    rules.iter().find_map(|&rule| {
        let replace = |new| system.replacen(&format!("\n{rule}\n"), &format!("\n{new}"), 1);
        let mut mutants = edit.replacements(rule, rules).into_iter().map(replace);
        Some((rule, mutants.find(|it| verdicts(it).is_some_and(|found| found != expected))?))
    })
}

/// The rule's symbol, without the marks that differ from one notation to another.
fn stem(rule: &str) -> &str {
    rule.split(|letter: char| !letter.is_ascii_alphabetic()).next().unwrap().trim_end_matches('x')
}

fn edits_in_every_section_fail(template: &str) {
    let flags = format!("--template {template} --counter {COUNTER}");
    let system = consfree(&format!("compile parity {flags}")).exits(0).out;
    let shell = Shell::new().with("system.afs", &system);
    let arguments = format!("parity {flags} --system system.afs");
    proved_in(&shell, &arguments);
    for (title, rules) in sections(template, &system) {
        for edit in [Edit::Change, Edit::Add, Edit::Delete] {
            let Some((rule, mutant)) = harmful(edit, &rules, &system) else {
                panic!("no {edit:?} in `{title}` alters a verdict");
            };
            shell.write("system.afs", mutant);
            let outcome = prove(&shell, &arguments).exits(1);
            let message = [outcome.column("reason"), outcome.column("hint")].concat().concat();
            assert!(message.contains(stem(rule)), "{edit:?} {rule}: {message}");
        }
    }
}

#[test]
#[ignore = "needs Lean"]
fn no_harmful_edit_to_figure_2_is_proved() {
    edits_in_every_section_fail("figure2");
}

#[test]
#[ignore = "needs Lean"]
fn no_harmful_edit_to_the_zipper_is_proved() {
    edits_in_every_section_fail("zipper");
}

#[test]
#[ignore = "needs Lean"]
fn a_system_is_not_proved_for_a_machine_with_another_transition() {
    let original = examples::find("parity").unwrap().text;
    let changed = original.replace("1: {R: even}", "1: {R: odd}");
    let shell = Shell::new().with("changed.yaml", changed);
    for template in ["figure2", "zipper"] {
        let flags = format!("--template {template} --counter 3*lin");
        shell.consfree(&format!("compile parity {flags} -o parity.afs")).exits(0);
        shell.consfree("verify changed.yaml --system parity.afs 11").exits(1);
        let outcome = prove(&shell, &format!("changed.yaml {flags} --system parity.afs"));
        outcome.exits(1).tells("odd").prints("failed");
    }
}
