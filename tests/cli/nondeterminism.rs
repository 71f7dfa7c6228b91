//! Nondeterministic machines, and machines that loop, on the command line.

use serde_json::{Value, json};

use crate::shell::{Shell, consfree};

/// Accepts the words that hold `ab`.
const GUESS: &str = "alphabet: ab\nblank: _\nstart state: s\ntable:
  s: {a: [R, {R: t}], b: R}\n  t: {b: {R: accept}}\n  accept:\n";

fn guess() -> Shell {
    Shell::new().with("m.yaml", GUESS)
}

#[test]
fn simulate_shows_an_accepting_branch() {
    let outcome = guess().consfree("simulate m.yaml aab ba --json --trace").exits(0);
    assert_eq!(outcome.column("verdict"), ["accept", "reject"]);
    assert_eq!(outcome.column("explored"), ["6", "3"]);
    let frames = outcome.json()[0]["trace"].as_array().unwrap().clone();
    assert_eq!(frames.iter().map(|it| &it["state"]).collect::<Vec<_>>(), ["s", "s", "t", "accept"]);
}

#[test]
fn simulate_tells_a_loop_from_the_step_limit() {
    let outcome = consfree("simulate 1RA1RA ''").exits(3).prints("''  loops  after 65 steps");
    assert!(!outcome.err.contains("step limit"), "{}", outcome.err);
    let object = &consfree("simulate 1RA1RA '' --json --max-steps 500").json()[0];
    let found = [&object["verdict"], &object["loops"], &object["steps"]];
    assert_eq!(found, [&json!("timeout"), &json!(true), &json!(500)]);

    let shell = Shell::new().with("m.yaml", GUESS.replace("[R, {R: t}]", "[S, R, {R: t}]"));
    shell.consfree("simulate m.yaml ab a").exits(3).prints("ab  accept").prints("a   loops");
    shell.consfree("simulate m.yaml aaaab --max-steps 5").exits(3).prints("timeout");
}

#[test]
fn every_template_decides_what_the_search_does() {
    for template in ["figure2", "head", "zipper", "figure3"] {
        let command = format!("verify m.yaml ab a --template {template} --json");
        assert_eq!(guess().consfree(&command).exits(0).column("system"), ["accept", "reject"]);
    }
}

#[test]
fn the_words_that_are_no_square_are_verified() {
    let outcome = consfree("verify not-ww --template zipper --up-to 8 --json").exits(0);
    let is_square = |word: &str| word[..word.len() / 2].repeat(2) == word;
    for (word, verdict) in outcome.column("word").iter().zip(outcome.column("system")) {
        assert_eq!(verdict, if is_square(word) { "reject" } else { "accept" }, "{word}");
    }
    assert_eq!(outcome.json().len(), 511);
}

#[test]
fn verify_names_a_choice_that_never_fired() {
    let outcome = guess().consfree("verify m.yaml b --template zipper").exits(0);
    outcome.prints("never choice 1 of `s` on `a`, choice 2 of `s` on `a`, `t` on `b`");
}

#[test]
fn plan_says_which_machine_it_speaks_of() {
    let outcome = guess().consfree("plan m.yaml --template zipper").exits(0);
    outcome.prints("machine  nondeterministic").prints("the level and the counter are for it");
    let object = &guess().consfree("plan m.yaml --template zipper --json").json()[0];
    assert_eq!([&object["nondeterministic"], &object["counter_proved"]], [true, false]);
}

#[test]
fn explain_and_the_report_say_which_machine_they_show() {
    let shell = guess();
    let outcome = shell.consfree("explain m.yaml --word ab --template zipper").exits(0);
    outcome.tells("the deterministic machine that walks the choices").prints("reduces to true");
    shell.consfree("verify m.yaml ab --template zipper --deep --report r.html").exits(0);
    assert!(shell.read("r.html").contains("the deterministic one that walks its choices"));
}

#[test]
fn the_output_is_that_of_a_branch_that_accepts() {
    let shell = Shell::new().with("m.yaml", GUESS.replace("{R: t}", "{write: x, R: t}"));
    for (template, tape) in [("zipper", "two-way"), ("zipper", "one-way"), ("head", "one-way")] {
        let command =
            format!("run m.yaml aabb ba --output --json --template {template} --tape {tape}");
        let objects = shell.consfree(&command).exits(0).json();
        let found = |it: &Value| json!([it["tape"], it["from_head"], it["other_tapes"]]);
        assert_eq!(found(&objects[0]), json!(["axbb", "b", []]));
        assert_eq!(found(&objects[1]), json!([null, null, null]));
    }
}

#[test]
fn acceptance_by_output_is_simulated_but_not_compiled() {
    let shell = Shell::new().with("m.yaml", GUESS.replace("{R: t}", "{write: x, R: t}"));
    let outcome = shell.consfree("simulate m.yaml aab abb --accept-output axb --json").exits(0);
    assert_eq!(outcome.column("verdict"), ["accept", "reject"]);
    shell.consfree("compile m.yaml --accept-output axb").exits(2).tells("must accept by its state");
}

#[test]
fn an_expected_output_is_that_of_any_branch_that_accepts() {
    let choices = "[{write: x, R: accept}, {write: y, R: accept}, {write: z, R: t}]";
    let shell = Shell::new().with("m.yaml", GUESS.replace("[R, {R: t}]", choices));
    shell.write("cases", "a accept x\na accept y\na accept z\n");
    let outcome = shell.consfree("verify m.yaml '' --template zipper --expect cases").exits(1);
    outcome.prints("2 of 3 answers met").prints("(line 3), no branch accepts with `z`");
}

#[test]
fn a_branch_that_leaves_for_good_is_a_loop() {
    let shell = Shell::new().with("m.yaml", GUESS.replace("b: R}", "b: R, _: {write: b, R}}"));
    shell.consfree("simulate m.yaml ab ba").exits(3).prints("ab  accept").prints("ba  loops");
    let outcome = shell.consfree("verify m.yaml --template zipper --up-to 2").exits(0);
    outcome.prints("1 accepted, 0 rejected, 6 proved to loop");
}

#[test]
fn the_flag_makes_choices_in_the_model_too() {
    let shell = Shell::new().with("m.txt", "0 a a r halt-accept\n0 a a r halt-reject\n");
    let verify = "verify m.txt a --against m.txt --nondeterministic --template zipper";
    shell.consfree(verify).exits(0).prints("1 accepted");
}
