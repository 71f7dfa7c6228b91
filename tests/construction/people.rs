//! Labels and the compact form.

use std::collections::HashSet;

use consfree::formats::read_machine;
use consfree::templates::{Construction, Template, construct_for};
use consfree_runtime::Source;
use consfree_runtime::system_formats::{self, Format};

use crate::machines::parity;
use crate::support::{construction, counter};

/// Its states are named as the templates' own symbols and variables are.
const CLASHING: &str = r#"
alphabet: "B#"
blank: _
start state: tape
table:
  tape: {B: {write: x, R: fail}, '#': {R: go_on}}
  fail: {_: {R: n}}
  n: {_: {R: "left'"}}
  "left'": {_: {R: pred²_base}}
  pred²_base: {_: {R: B}}
  B: {_: {L: go_on}}
  go_on: {_: {R: accept}}
  accept:
"#;

fn every_construction() -> impl Iterator<Item = Construction> {
    let machine =
        read_machine(&Source::new("m.yaml", CLASHING), &Default::default()).unwrap().machine;
    let templates = [Template::Figure2, Template::Head, Template::Zipper, Template::Figure3];
    let counters = ["base", "exp(2*base)*12", "pair(pair(lin))*pair(3)"];
    let cases = templates.into_iter().flat_map(move |it| counters.map(|text| (it, counter(text))));
    cases.map(move |(it, counter)| construct_for(&machine, it, it.modules(), &counter).unwrap())
}

#[test]
fn no_two_symbols_look_the_same_and_none_has_an_escape() {
    for Construction { system, .. } in every_construction() {
        let terms = system.terms();
        let labels: HashSet<_> = terms.symbols().map(|(id, _)| terms.label(id)).collect();
        assert_eq!(labels.len(), terms.symbols().len());
        assert!(["go_on", "'#'", "'B'", "B"].iter().all(|it| labels.contains(it)), "{labels:?}");
        let text = system_formats::write(&system, Format::Text).unwrap().text;
        assert!(!text.contains('!'), "{text}");
    }
}

#[test]
fn a_state_whose_name_is_taken_goes_between_bars() {
    let figure2 = every_construction().next().unwrap();
    let terms = figure2.system.terms();
    let labels: HashSet<_> = terms.symbols().map(|(id, _)| terms.label(id)).collect();
    for label in ["tape", "|tape|", "fail", "|fail|", "|n|", "pred²_base", "|pred²_base|"] {
        assert!(labels.contains(label), "{label} in {labels:?}");
    }
}

#[test]
fn the_lines_cover_the_rules_and_each_starts_with_the_function_that_its_rules_define() {
    for construction in every_construction() {
        let (system, terms) = (&construction.system, construction.system.terms());
        let schemes = construction.schemes(0..system.rules().len());
        assert!(schemes.flat_map(|it| it.rules).eq(0..system.rules().len()));
        for (index, rule) in system.rules().iter().enumerate() {
            let (scheme, root) = (construction.scheme(index), terms.root(rule.left).unwrap());
            let text = scheme.formula.to_string();
            let head = text.split(['(', '[', ' ']).next().unwrap();
            assert!(scheme.rules.contains(&index));
            let is_cons = terms.label(root) == "cons" && text.contains(" :: ");
            assert!(is_cons || [terms.label(root), terms.stem(root)].contains(&head), "{text}");
        }
    }
}

#[test]
fn a_line_about_tuples_is_a_rule_for_each_component() {
    let head = construction(&parity(), Template::Head, "base");
    let mut schemes = head.schemes(0..head.system.rules().len());
    let line = "move[action(q, L, s), cs, [p]] → [p-1]";
    let scheme = schemes.find(|it| it.formula.to_string() == line).unwrap();
    let shown = |term| head.system.for_people(term);
    let rules = head.system.rules()[scheme.rules].iter();
    assert_eq!(
        rules
            .map(|rule| format!("{} → {}", shown(rule.left), shown(rule.right)))
            .collect::<Vec<_>>(),
        [
            "move¹(action(q, L, s), cs, p₁, p₂) → pred¹_base(cs, p₁, p₂)",
            "move²(action(q, L, s), cs, p₁, p₂) → pred²_base(cs, p₁, p₂)",
        ]
    );
}
