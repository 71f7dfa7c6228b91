//! Compiling, editing and evaluating.

use consfree::counting::Counter;
use consfree::templates::{Construction, Template, construct};
use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::machine::PaperMachine;
use consfree_runtime::system_formats::{self, Format};
use consfree_runtime::{Diagnostic, Limits, Source, engine};

pub const COUNTED: [Template; 3] = [Template::Figure2, Template::Head, Template::Zipper];

pub fn counter(text: &str) -> Counter {
    text.parse().unwrap()
}

pub fn construction(machine: &PaperMachine, template: Template, text: &str) -> Construction {
    construct(machine, template, &counter(text)).unwrap_or_else(|error| panic!("{error}"))
}

pub fn compile(machine: &PaperMachine, template: Template, counter: &str) -> ConsFree {
    ConsFree::new(construction(machine, template, counter).system).unwrap()
}

/// P(n), from the table in the documentation. Powers stop at 2^32, which no test reaches.
pub fn capacity(counter: &Counter, n: usize) -> usize {
    match counter {
        Counter::Base => 2 << n,
        Counter::Lin => n + 1,
        Counter::Constant(count) => usize::try_from(*count).unwrap(),
        Counter::Product(high, low) => capacity(high, n) * capacity(low, n),
        Counter::Exp(inner) | Counter::Pair(inner) => 1 << capacity(inner, n).min(32),
        other => panic!("{other} is not in the table"),
    }
}

pub fn afs(system: &System) -> String {
    system_formats::write(system, Format::Afs).unwrap().text
}

pub fn read(text: &str) -> Result<System, Diagnostic> {
    system_formats::read(&Source::new("edited.afs", text), Some(Format::Afs))
        .map(|read| read.system)
}

/// The system after replacements in its `.afs` text, each of which must find something.
pub fn edit(system: &System, replacements: &[(&str, &str)]) -> Result<System, Diagnostic> {
    read(&replacements.iter().fold(afs(system), |text, (old, new)| {
        assert!(text.contains(old), "no `{old}` in\n{text}");
        text.replace(old, new)
    }))
}

/// The term for a word of ASCII letters and digits.
pub fn string(word: &str) -> String {
    word.chars().rfold("nil".to_owned(), |rest, letter| format!("{letter}({rest})"))
}

pub fn normal_forms(system: &mut ConsFree, goal: &str) -> Vec<String> {
    let goal = system_formats::read_term(system.terms_mut(), &Source::new("goal", goal)).unwrap();
    let forms = engine::normal_forms(system, goal, &Limits::default()).unwrap().normal_forms;
    forms.iter().map(|&term| system.terms().display(term).to_string()).collect()
}

/// Every data normal form of `decide(word)`, which says more than the verdict.
pub fn answers(system: &mut ConsFree, word: &str) -> Vec<String> {
    let goal = system.decide_term(word).unwrap();
    normal_forms(system, &system.terms().display(goal).to_string())
}
