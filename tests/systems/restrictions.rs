//! What `analyse` says of a system that was read, and where it points.

use consfree_runtime::afs::{ConsFree, Restriction};
use consfree_runtime::system_formats::{self, Format, Format::*};
use insta::assert_snapshot;

use crate::support::{READABLE, read};

const HEADER: &str = "a : o\nc : (o) --> o\nf : (o * o) --> o\nh : (o -> o * o) --> o\n\n\
                      x : o\ny : o\nF : o -> o\n\n";

fn violations(format: Format, text: &str) -> String {
    let violations = read(format, text).analyse().violations;
    violations.iter().map(|violation| violation.diagnostic.summary() + "\n").collect()
}

#[test]
fn a_violation_shows_the_subterm() {
    let system = read(Afs, &format!("{HEADER}h(F, x) => h(F, F * c(x))"));
    assert_snapshot!(system.analyse().violations[0].diagnostic, @"
    error: rule 1 is not cons-free: it builds `c(x)`
      --> file:10:21
       |
    10 | h(F, x) => h(F, F * c(x))
       |                     ^^^^
       |
       = hint: on the right, a constructor may head only a data term or a subterm of the left
    ");
}

#[test]
fn each_restriction_points_at_its_own_place() {
    let rules = "f(x, c(x)) => x\nf(c(f(x, y)), a) => x\nf(x, a) => f(x, y)\n\
                 f(c(x), a) => h(/\\x:o.c(x), a)\nh(/\\x:o.x, f(x, x)) => a\nF * a => a";
    assert_snapshot!(violations(Afs, &format!("{HEADER}{rules}")), @"
    file:10:8: rule 1 is not left-linear: `x` is repeated on the left
    file:11:5: rule 2 is not a constructor rule: `f(x, y)` is not a constructor pattern
    file:12:17: rule 3 has the variable `y` on the right, which the left lacks
    file:13:23: rule 4 is not cons-free: it builds `c(x)`
    file:14:17: rule 5 is not left-linear: `x` is repeated on the left
    file:14:12: rule 5 is not a constructor rule: `f(x, x)` is not a constructor pattern
    file:15:1: rule 6 is not a constructor rule: `F * a` is not a constructor pattern
    ");
}

#[test]
fn a_bound_variable_is_no_repetition() {
    let system = read(Afs, &format!("{HEADER}h(/\\x:o.f(x, x), x) => x"));
    assert!(system.analyse().holds(Restriction::LeftLinear));
}

#[test]
fn a_partially_applied_constructor_is_not_cons_free() {
    let text = "(format higher-order)\n(sort o)\n(fun c (-> o o))\n(fun h (-> (-> o o) o))\n\
                (rule (h F) (h c))";
    assert_snapshot!(violations(Ari, text), @"file:5:16: rule 1 is not cons-free: it builds `c(x1)`");
}

#[test]
fn what_changes_the_relation_is_classified_and_never_run_or_written() {
    let xtc = |rule: &str, symbol: &str| {
        format!(
            "<problem><trs><rules><rule><lhs>{A}</lhs><rhs>{A}</rhs>{rule}</rule></rules><signature>\
             <funcsym><name>a</name><arity>0</arity>{symbol}</funcsym></signature></trs></problem>"
        )
    };
    const A: &str = "<funapp><name>a</name></funapp>";
    let condition =
        format!("<conditions><condition><lhs>{A}</lhs><rhs>{A}</rhs></condition></conditions>");
    let cases = [
        ("conditional", Ari, "(format CTRS oriented) (fun f 1) (rule (f x) y (= x y))"),
        ("conditional", Trs, "(VAR x y) (RULES f(x) -> y | x == y, f(y) -> x)"),
        ("conditional", Xtc, &xtc(&condition, "")),
        ("theory", Ari, "(format ETRS) (fun f 2 :theory AC) (rule (f x y) x)"),
        ("theory", Trs, "(VAR x y) (THEORY (AC f)) (RULES f(x, y) -> x)"),
        ("theory", Xtc, &xtc("", "<theory>C</theory>")),
        ("replacement map", Ari, "(format CSTRS) (fun f 1 :replacement-map ()) (rule (f x) x)"),
        ("replacement map", Trs, "(VAR x) (STRATEGY CONTEXTSENSITIVE (f)) (RULES f(x) -> x)"),
        ("replacement map", Trs, "(VAR x) (REPLACEMENT-MAP (f)) (RULES f(x) -> x)"),
        ("replacement map", Xtc, &xtc("", "<replacementmap/>")),
    ];
    for (reason, format, text) in cases {
        let system = read(format, text);
        let [violation] = &system.analyse().violations[..] else { panic!("{text}") };
        assert_eq!(violation.restriction, Restriction::PlainRules);
        assert!(violation.diagnostic.title().contains(reason), "{text}");
        for target in READABLE.into_iter().chain([Text, Latex, Maude, Prolog]) {
            assert_eq!(system_formats::write(&system, target).unwrap_err(), violation.diagnostic);
        }
        assert_eq!(ConsFree::new(system).unwrap_err(), violation.diagnostic);
    }
}
