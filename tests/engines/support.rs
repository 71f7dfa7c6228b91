//! Reading systems, and asking both engines.

use consfree_runtime::afs::{ConsFree, System, TermId};
use consfree_runtime::engine::{self, reference};
use consfree_runtime::system_formats::{self, Format};
use consfree_runtime::{Limits, Source};

/// A system in `.afs`, whose lines may be indented.
pub fn read(text: &str) -> System {
    let lines: Vec<_> = text.trim().lines().map(str::trim).collect();
    let source = Source::new("test.afs", &lines.join("\n"));
    system_formats::read(&source, Some(Format::Afs))
        .unwrap_or_else(|error| panic!("{error}"))
        .system
}

pub fn cons_free(text: &str) -> ConsFree {
    ConsFree::new(read(text)).unwrap_or_else(|error| panic!("{error}"))
}

pub fn term(system: &mut ConsFree, text: &str) -> TermId {
    system_formats::read_term(system.terms_mut(), &Source::new("goal", text))
        .unwrap_or_else(|error| panic!("{error}"))
}

/// A set of terms as text, such as `{a; b}`.
pub fn show(system: &System, terms: &[TermId]) -> String {
    let mut shown: Vec<_> = terms.iter().map(|&t| system.terms().display(t).to_string()).collect();
    shown.sort();
    format!("{{{}}}", shown.join("; "))
}

pub fn tabled(system: &mut ConsFree, goal: TermId) -> Vec<TermId> {
    engine::normal_forms(system, goal, &Limits::default()).unwrap().normal_forms
}

pub fn reference(system: &mut ConsFree, goal: TermId) -> Vec<TermId> {
    reference::normal_forms(system, goal, &Limits::default()).unwrap().normal_forms
}

/// Asserts that the tabled engine gives each goal these normal forms.
#[track_caller]
pub fn assert_tabled(system: &str, cases: &[(&str, &str)]) {
    assert_engine(tabled, "tabled", system, cases);
}

/// Asserts that both engines give each goal these normal forms.
#[track_caller]
pub fn assert_both(system: &str, cases: &[(&str, &str)]) {
    assert_engine(reference, "reference", system, cases);
    assert_tabled(system, cases);
}

#[track_caller]
fn assert_engine(
    engine: fn(&mut ConsFree, TermId) -> Vec<TermId>,
    name: &str,
    system: &str,
    cases: &[(&str, &str)],
) {
    let mut system = cons_free(system);
    for &(text, expected) in cases {
        let goal = term(&mut system, text);
        let found = engine(&mut system, goal);
        assert_eq!(show(&system, &found), expected, "the {name} engine on {text}");
    }
}

pub const HOCOUNT: &str = include_str!("../../machines/hocount.afs");
pub const PALINDROME: &str = include_str!("../../machines/palindrome-afs.afs");
pub const SAT: &str = include_str!("../../machines/sat.afs");
pub const SUCC: &str = include_str!("../../machines/succ.afs");

/// Every word over 0 and 1 of up to this many letters.
pub fn words(up_to: u32) -> impl Iterator<Item = String> {
    // The leading 1 keeps the word's own leading zeros.
    (1..2_u32 << up_to).map(|number| format!("{number:b}")[1..].to_owned())
}
