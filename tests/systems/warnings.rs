//! Likely slips in systems that are written by hand.

use consfree_runtime::debug::warnings;
use consfree_runtime::system_formats::Format::{self, *};

use crate::support::read;

const WORDS: &str = "(VAR w x)
(RULES
decide(w) -> same(w, tail(w))
tail(a(x)) -> x
tail(nil) -> nil
same(w, nil) -> true
same(a(w), a(x)) -> same(w, x)
same(nil, a(x)) -> false
)";

fn found(format: Format, text: &str) -> Vec<String> {
    warnings(&read(format, text)).iter().map(|it| it.diagnostic.summary()).collect()
}

#[test]
fn each_slip_is_named_at_its_place() {
    assert_eq!(found(Trs, WORDS), [""; 0]);
    for (right, wrong, warning) in [
        ("w, nil)", "w, nill)", "6:9: `nill` occurs only once, and looks like `nil`"),
        ("w, nil)", "w, Nil)", "6:9: `Nil` occurs only once, and looks like `nil`"),
        ("-> true", "-> ture", "6:17: `ture` occurs only once, and looks like `true`"),
        ("same(nil,", "saem(nil,", "8:1: `saem` occurs only once, and looks like `same`"),
        ("-> same(w, x)", "-> sme(w, x)", "7:21: `sme` has no rules, and looks like `same`"),
        ("a(x)) -> x", "a(y)) -> y", "4:8: `y` is a constant, but looks like a variable"),
        ("same(w, nil)", "same(ws, nil)", "6:6: `ws` is a constant, but looks like a variable"),
        ("tail(w)", "w", "4:1: the rules for `tail` cannot be reached from `decide`"),
        ("tail(nil)", "tail(empty)", "5:6: rule 3 can never match"),
        ("tail(nil)", "tail(a(false))", "5:8: rule 3 can never match"),
    ] {
        assert_eq!(found(Trs, &WORDS.replace(right, wrong)), [format!("file:{warning}")]);
    }
}

#[test]
fn in_ari_a_misspelt_constant_is_a_variable() {
    let text = "(format TRS) (fun nil 0) (fun f 1) (rule (f nill) nil)";
    let warning = "file:1:45: the variable `nill` occurs only once, and looks like `nil`";
    assert_eq!(found(Ari, text), [warning]);
}

#[test]
fn names_that_are_meant_to_differ_are_left_alone() {
    let rules = "half1(x) -> half(half(x))  half(x) -> half'(x)  geq(x) -> leq(leq(x))
                 min(x) -> mid(mid(x))  f(a) -> a  f(0) -> 0";
    assert_eq!(found(Trs, &format!("(VAR x) (RULES {rules})")), [""; 0]);
}

#[test]
fn a_constructor_is_followed_through_functions_and_pairs() {
    let declarations = "nil : w\nyes : o\nno : o\ndecide : (w) --> o\nnot : (o) --> o
at : (o -> o * (o & o)) --> o\n\nx : w\ny : o\nz : o\nF : o -> o\n\n";
    let rules =
        "decide(x) => at(/\\y:o.not(y), <yes, yes>)\nat(F, <y, z>) => F * y\nnot(yes) => yes\n";
    assert_eq!(found(Afs, &format!("{declarations}{rules}")), [""; 0]);
    let dead = format!("{declarations}{rules}not(no) => no\n");
    assert_eq!(found(Afs, &dead), ["file:16:5: rule 4 can never match"]);
}

#[test]
fn every_slip_of_a_large_system_is_found() {
    let name = |number: usize| format!("step{number}");
    let rules = (0..30_000).map(|it| format!("{}(x) -> {}(nil)\n", name(it), name(it + 2)));
    let text = format!("(VAR x) (RULES decide(x) -> step0(x)\n{})", rules.collect::<String>());
    assert_eq!(warnings(&read(Trs, &text)).len(), 15_000);
}
