//! `explain`.

use crate::shell::{Shell, consfree};

const TWICE: &str = r"a : o
b : o
flip : (o) --> o
twice : ((o -> o) * o) --> o

F : o -> o
x : o

flip(a) => b
flip(b) => a
twice(F, x) => F * (F * x)
";

#[test]
fn each_line_marks_its_redex_and_names_its_rule() {
    let outcome = Shell::new().piping(TWICE, r"explain - 'twice(/\y:o.flip(y), a)' a").exits(0);
    insta::assert_snapshot!(outcome.out, @r"
    0  rule 3  ⟦twice(/\y:o.flip(y), a)⟧
    1  β       ⟦(/\y:o.flip(y)) * ((/\y:o.flip(y)) * a)⟧
    2  β       flip(⟦(/\y:o.flip(y)) * a⟧)
    3  rule 1  flip(⟦flip(a)⟧)
    4  rule 2  ⟦flip(b)⟧
    5          a
    ");
}

#[test]
fn the_papers_formula_is_shown_to_be_satisfiable() {
    let outcome = consfree("explain sat --word '10?#?10#' --json").exits(0);
    let terms = outcome.json()[0]["terms"].as_array().unwrap().clone();
    assert_eq!(terms[0], "decide(1(0(!3f(!23(!3f(1(0(!23(nil)))))))))");
    assert_eq!(terms[terms.len() - 1], "true");
    assert_eq!(consfree("explain sat --word '10?#?10#'").out.lines().count(), terms.len());
}

#[test]
fn a_result_that_cannot_be_reached_is_a_no() {
    let outcome = Shell::new().piping(TWICE, "explain - 'flip(a)' a").exits(1);
    assert_eq!(outcome.tells("it reduces to `b`").out, "");
    let system = consfree("compile parity --counter 2").out;
    Shell::new().piping(&system, "explain - --word 0110").exits(1).tells("is undecided");
}

#[test]
fn the_cap_is_a_limit_and_keeps_the_prefix() {
    let outcome = consfree("explain sat --word '10?#?10#' --max-length 3").exits(3);
    assert_eq!(outcome.tells("cap of 3 steps").out.lines().count(), 4);
}

#[test]
fn terms_that_double_reach_the_cap_on_symbols() {
    let doubling = "a : o\ns : (o) --> o\nc : o\nd : (o * o) --> o\nor : (o * o) --> o\n
n : o\nx : o\n\nc => a\nc => s(a)\nor(x, n) => x\nd(s(n), x) => d(n, or(x, x))\nd(a, x) => x\n";
    let command = format!("explain - 'd({}a{}, c)' a --json", "s(".repeat(40), ")".repeat(40));
    let outcome = Shell::new().piping(doubling, &command).exits(3);
    assert!(!outcome.tells("cap of 20000000 symbols").err.contains("--max-length"));
}
