//! `explain`.

use serde_json::json;

use crate::shell::{Outcome, Shell, consfree};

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

/// The argument is copied 40 times, and must at last reach both or one of its normal forms.
fn doubling(last: &str) -> Outcome {
    let system = format!(
        "a : o\ns : (o) --> o\nc : o\nd : (o * o) --> o\nor : (o * o) --> o\nboth : (o * o) --> o\n
n : o\nx : o\n\nc => a\nc => s(a)\nor(x, n) => x\nboth(a, s(n)) => a
d(s(n), x) => d(n, or(x, x))\nd(a, x) => {last}\n"
    );
    let command = format!("explain - 'd({}a{}, c)' a --json", "s(".repeat(40), ")".repeat(40));
    Shell::new().piping(&system, &command)
}

#[test]
fn terms_that_double_reach_the_cap_on_symbols() {
    let outcome = doubling("both(x, x)").exits(3);
    assert!(!outcome.tells("cap of 20000000 symbols").err.contains("--max-length"));
}

#[test]
fn a_choice_that_every_copy_makes_is_made_once() {
    assert_eq!(doubling("x").exits(0).json()[0]["steps"].as_array().unwrap().len(), 82);
}

#[test]
fn a_sequence_that_is_cut_off_fills_a_screen_and_points_to_the_derivation() {
    let system = consfree("compile parity --level 1").out;
    let outcome = Shell::new().piping(&system, "explain - --word 101 --max-steps 300").exits(3);
    let out = outcome.tells("cap of 300 steps").tells("`--derivation`").out;
    assert!(
        out.lines().count() == 21 && out.lines().all(|line| line.chars().count() < 180),
        "{out}"
    );
}

#[test]
fn a_long_run_shows_its_start_and_its_end() {
    let command = format!("explain parity --template zipper --word {}", "1".repeat(100));
    consfree(&command).exits(0).prints("… 62 steps not shown\n").prints("accept: decide(");
    let run = consfree(&format!("{command} --json")).exits(0).json().remove(0);
    let steps = run["steps"].as_array().unwrap();
    assert_eq!([&steps[19]["step"], &steps[20]["step"]], [19, 82]);
    assert_eq!(steps[0]["action"], json!({ "write": ["1"], "move": ["R"], "next": "odd" }));
    assert_eq!([&steps[39]["state"], &run["verdict"]], ["accept", "accept"]);
}

#[test]
fn a_run_that_outlasts_the_counter_is_undecided() {
    for flag in ["", "--derivation"] {
        consfree(&format!("explain parity --word 0110 --counter 3 {flag}"))
            .exits(1)
            .tells("undecided");
    }
    consfree("explain parity --word 01 --step 9").exits(2).tells("no step 9");
}

#[test]
fn flags_for_machines_and_for_systems_are_told_apart() {
    consfree("explain sat --word 1# --step 0").exits(2).tells("`--step` is for machines");
    consfree("explain parity 'decide(nil)' true").exits(2).tells("is a machine");
    consfree("explain sat").exits(2).tells("--word");
    consfree("explain parity --template figure3").exits(2).tells("Figure 3");
}

/// The statements of a derivation, each checked to be new and to rest on earlier ones.
fn statements(command: &str) -> Vec<String> {
    let derivation = consfree(&format!("explain {command} --derivation --json")).exits(0).json();
    let mut statements = Vec::new();
    for it in derivation[0]["statements"].as_array().unwrap() {
        let mut premises = it["premises"].as_array().unwrap().iter();
        assert!(premises.all(|premise| premise.as_u64().unwrap() < statements.len() as u64));
        let statement = it["statement"].as_str().unwrap().to_owned();
        assert!(it["rule"].as_u64().unwrap() > 0 && !statements.contains(&statement));
        statements.push(statement);
    }
    statements
}

#[test]
fn a_derivation_ends_in_its_goal_at_every_level() {
    for flags in
        ["", "--template head --level 2", "--template zipper --level 4", "--level 1 --unfold"]
    {
        let statements = statements(&format!("parity --word 10 {flags}"));
        assert_eq!(statements.last().unwrap(), "decide(\"10\") ≈ false");
        let has_counter = statements.iter().any(|it| it.starts_with("pred"));
        assert_eq!(has_counter, flags.contains("--unfold"), "{flags}");
    }
    assert!(statements("sat --word '10?#?10#'").len() < 50);
}

#[test]
fn the_zippers_derivation_grows_with_the_steps() {
    let size = |letters| {
        statements(&format!("parity --template zipper --word {}", "1".repeat(letters))).len()
    };
    assert!(size(200) < 2 * size(100) + 10);
}

#[test]
fn a_derivation_says_how_much_of_it_is_checked() {
    for (flags, note) in [
        ("", "is checked, with the counter's results taken from the engine"),
        ("--level 2", "are not checked"),
        ("--level 2 --unfold", "every statement is checked: "),
    ] {
        consfree(&format!("explain parity --word 1 --template head --derivation {flags}"))
            .exits(0)
            .tells(note);
    }
}

#[test]
fn a_deep_derivation_needs_no_native_stack_and_shortens_its_words() {
    let system = "true : bool\nnil : string\n1 : (string) --> string\ndecide : (string) --> bool\n
xs : string\n\ndecide(nil) => true\ndecide(1(xs)) => decide(xs)\n";
    let command = format!("explain - --word {} --derivation", "1".repeat(100_000));
    let out = Shell::new().piping(system, &command).exits(0).out;
    assert_eq!(out.lines().count(), 100_001);
    let last = out.lines().last().unwrap();
    assert!(last.contains("decide(\"111111111111…\" of 100000 letters) ≈ true"), "{last}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_proof_that_outgrows_the_memory_limit_gives_up_near_it() {
    let (long, short) = ("1".repeat(2000), "1".repeat(14));
    for subject in [
        format!("palindrome-afs --word {long} --derivation"),
        format!("countdown --word {short} --template zipper --derivation"),
        format!("countdown --word {short} --template zipper --step 9000 --unfold"),
    ] {
        // 60 MB are for the program, its threads and its stacks.
        let script = format!(
            "ulimit -v 180000; MALLOC_ARENA_MAX=1 consfree explain {subject} --memory 100M"
        );
        Shell::new().bash(&script).exits(3).tells("memory limit");
    }
}
