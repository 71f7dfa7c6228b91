//! Short ways to read a text and to look at the result.

use consfree_runtime::afs::{ConsFree, System};
use consfree_runtime::system_formats::{self, Format, Read};
use consfree_runtime::{Diagnostic, Limits, Source, engine};

pub fn try_read(format: Format, text: &str) -> Result<Read, Diagnostic> {
    system_formats::read(&Source::new("file", text), Some(format))
}

pub fn read(format: Format, text: &str) -> System {
    try_read(format, text).unwrap_or_else(|error| panic!("{error}\n{text}")).system
}

pub fn write(system: &System, format: Format) -> String {
    system_formats::write(system, format).unwrap_or_else(|error| panic!("{error}")).text
}

/// The place and the title of the error that reading must give.
pub fn refusal(format: Format, text: &str) -> String {
    let error = try_read(format, text).expect_err(text);
    assert!(error.hint().is_some(), "no hint: {error}");
    error.summary()
}

/// The place and the title of each note from reading.
pub fn notes(format: Format, text: &str) -> Vec<String> {
    try_read(format, text).unwrap().notes.iter().map(Diagnostic::summary).collect()
}

/// The rules, one a line, with the system's own names.
pub fn rules(system: &System) -> String {
    let show = |term| system.terms().display(term);
    let lines = system.rules().iter().map(|r| format!("{} => {}", show(r.left), show(r.right)));
    lines.collect::<Vec<_>>().join("\n")
}

/// The data normal forms of a term, sorted.
pub fn evaluate(system: &System, term: &str) -> Vec<String> {
    let mut system = ConsFree::new(system.clone()).unwrap();
    let goal = system_formats::read_term(system.terms_mut(), &Source::new("term", term)).unwrap();
    let results = engine::normal_forms(&mut system, goal, &Limits::default()).unwrap().normal_forms;
    let mut shown: Vec<_> =
        results.iter().map(|&t| system.terms().display(t).to_string()).collect();
    shown.sort();
    shown
}

pub const READABLE: [Format; 4] = [Format::Afs, Format::Ari, Format::Xtc, Format::Trs];
