use consfree_runtime::system_formats::{self, Format};

use super::*;
use crate::compile::Compiled;
use crate::prove::tests::{compiled, saved};
use crate::templates::Template;

fn parity() -> Compiled {
    compiled("parity", Template::Figure2, "exp(base)")
}

/// The project for the saved system of `parity`, after these replacements.
fn edited(edits: &[(&str, &str)]) -> Project {
    let compiled = parity();
    let mut text = system_formats::write(&compiled.construction.system, Format::Afs).unwrap().text;
    for (old, new) in edits {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    Project::new(&compiled, Some(&saved(&text))).unwrap()
}

/// The misfit, when Lean fails in a stage that concerns the section with this in its title.
fn failing_in(mut project: Project, section: &str, message: &str) -> String {
    let sections = project.compiled_system().rules_by_section("");
    let rules = sections.into_iter().find(|it| it.0.contains(section)).unwrap().1.collect();
    project.stages =
        vec![Stage { line: 1, what: "this stage".to_owned(), rules, is_on_time: false }];
    let misfit = project.misfit(2, message);
    let hint = misfit.hint().unwrap().split_once(NO_REFUTATION).unwrap().0;
    format!("{}\n{hint}", misfit.summary())
}

fn misfit(edits: &[(&str, &str)]) -> String {
    failing_in(edited(edits), "The machine", "")
}

const TRANSITION: &str = "transitionhelp(even, 1(nil)) => action(1(nil), R, odd)\n";
const NOT: (&str, &str) = ("not(true) => false", "not(true) => true");
const ZERO: (&str, &str) = ("k2, F) => false", "k2, F) => true");

#[test]
fn a_changed_rule_is_shown_beside_the_expected_one() {
    insta::assert_snapshot!(misfit(&[NOT]), @r"
    saved.afs:211:1: rule 107 does not fit the proof: `not(true) => true`
    the proof expects `not(true) => false`
    ");
}

#[test]
fn a_rule_of_the_table_names_its_transition() {
    let changed = TRANSITION.replace("odd", "even");
    insta::assert_snapshot!(misfit(&[(TRANSITION, &changed)]), @r"
    saved.afs:111:1: rule 7 does not fit the proof: `transitionhelp(even, 1(nil)) => action(1(nil), R, even)`
    the proof expects `transitionhelp(even, 1(nil)) => action(1(nil), R, odd)`
    that is the lowered machine's transition from `even` on `1`
    ");
    insta::assert_snapshot!(misfit(&[(TRANSITION, "")]), @r"
    saved.afs: a rule of `transitionhelp` is missing
    the proof expects `transitionhelp(even, 1(nil)) => action(1(nil), R, odd)`
    that is the lowered machine's transition from `even` on `1`
    ");
    insta::assert_snapshot!(misfit(&[(TRANSITION, &(changed + TRANSITION))]), @r"
    saved.afs:111:1: rule 7 has no place in the proof: `transitionhelp(even, 1(nil)) => action(1(nil), R, even)`
    the proof expects only `transitionhelp(even, 1(nil)) => action(1(nil), R, odd)`
    that is the lowered machine's transition from `even` on `1`
    ");
    insta::assert_snapshot!(misfit(&[("=> end(accept)", "=> end(reject)")]), @r"
    saved.afs:115:1: rule 11 does not fit the proof: `transitionhelp(accept, q) => end(reject)`
    the proof expects `transitionhelp(accept, q) => end(accept)`
    the lowered machine stops there: it has no transition
    ");
}

#[test]
fn the_order_of_rules_and_the_names_of_variables_do_not_matter() {
    let moved = format!("{TRANSITION}not(true) =>");
    let project = edited(&[(TRANSITION, ""), ("not(true) =>", &moved), ("y1", "w"), ("k1", "j")]);
    assert!(differences(project.saved.as_ref().unwrap(), project.compiled_system()).is_empty());
}

#[test]
fn the_stage_and_the_message_choose_among_differences() {
    let both = || edited(&[NOT, ZERO, ("not(F * k1 * k2)", "true")]);
    assert!(failing_in(both(), "helpers", "").contains("expects `not(true)"));
    assert!(failing_in(both(), "exp", "").contains("expects `inv!exp("));
    let named = failing_in(both(), "exp", "the rule `ztest_true` does not fit");
    assert!(named.contains("expects `ztest!exp(") && named.contains("in 3 rules"), "{named}");
}

#[test]
fn a_breach_is_reported_as_check_reports_it() {
    insta::assert_snapshot!(misfit(&[("tl(0(xs)) => xs", "tl(0(xs)) => 1(xs)")]), @r"
    saved.afs:204:14: rule 100 is not cons-free: it builds `1(xs)`
    on the right, a constructor may head only a data term or a subterm of the left
    ");
}

#[test]
fn a_breach_that_another_rule_explains_is_not_reported() {
    let without_not = misfit(&[("not(true) => false\n", ""), ("not(false) => true\n", "")]);
    assert!(without_not.contains("a rule of `not` is missing"), "{without_not}");
    let defined = misfit(&[("not(true) =>", "NA => NA\nnot(true) =>")]);
    assert!(defined.contains("has no place in the proof: `NA => NA`"), "{defined}");
}

#[test]
fn a_symbol_of_the_statement_may_be_lacking() {
    for (old, new) in [("decide", "choose"), ("nil", "e"), ("true", "yes"), ("false", "no")] {
        assert!(
            misfit(&[(old, new)])
                .starts_with(&format!("saved.afs: the system has no symbol `{old}`"))
        );
    }
    let saved = saved("decide : o\nnil : o\ntrue : o\nfalse : o\n\n\ndecide => nil");
    let project = Project::new(&parity(), Some(&saved)).unwrap();
    assert_eq!(project.misfit(0, "").title(), "the system has no symbol `0`");
    assert!(project.claim().contains("alphabet := [4, 4]"));
}

#[test]
fn compiled_rules_are_named_by_the_message() {
    let project = || Project::new(&parity(), None).unwrap();
    insta::assert_snapshot!(failing_in(project(), "exp", "the rule `zero'_step` does not fit"), @r"
    a rule of `zero'` does not fit the proof, in checking this stage
    rule 43 is `zerox!exp(cs, k1, k2, F) => ztest!exp(F * k1 * k2, zero!base(cs, k1, k2), cs, k1, k2, F)`
    the rules are those that the compiler writes
    ");
    insta::assert_snapshot!(failing_in(project(), "exp", "type mismatch\n  …"), @r"
    the proof fails, in checking this stage
    Lean says: type mismatch
    the rules are those that the compiler writes
    ");
}
