//! What `verify` picks, what it compares beside verdicts, and what it says that it has shown.

use serde_json::{Value, json};

use crate::shell::{LOOPER, Outcome, Shell, consfree};

/// Accepts a word with a `+`, and otherwise drifts right for ever.
const SEEK: &str = "input: 1+1\nblank: _\nstart state: seek\ntable:
  seek: {'1,_': R, +: {R: accept}}\n  accept:\n";

/// Accepts `key` alone. It reads that, with `_` for a blank, and then one more blank.
fn lock(key: &str) -> String {
    let rows = key.chars().zip(0..).map(|(c, i)| format!("  s{i}: {{{c}: {{R: s{}}}}}\n", i + 1));
    let (rows, last) = (rows.collect::<String>(), key.len());
    format!("blank: _\nstart state: s0\ntable:\n{rows}  s{last}: {{_: {{R: accept}}}}\n  accept:\n")
}

fn summary(outcome: &Outcome) -> Value {
    outcome.json().pop().unwrap()["summary"].take()
}

#[test]
fn the_one_word_of_a_lock_is_found() {
    let shell = Shell::new().with("lock.yaml", lock("ciphertag"));
    shell.consfree("compile lock.yaml --template zipper -o lock.afs").exits(0);
    for flags in ["--template zipper", "--system lock.afs"] {
        let outcome = shell.consfree(&format!("verify lock.yaml {flags} --json")).exits(0);
        let accepted = outcome.json().into_iter().filter(|it| it["system"] == "accept");
        assert_eq!(accepted.map(|it| it["word"].clone()).collect::<Vec<_>>(), ["ciphertag"]);
        outcome.tells("10 of 10 fired");
    }
}

#[test]
fn a_system_that_accepts_nothing_fails_on_the_one_word() {
    let shell = Shell::new().with("never.yaml", lock("abcdef").replace("R: accept", "R: s0"));
    shell.consfree("compile never.yaml -o never.afs").exits(0);
    for sample in ["", "input: abcdef\n"] {
        let machine = format!("{sample}{}", lock("abcdef"));
        let outcome = shell.piping(&machine, "verify - --system never.afs").exits(1);
        outcome.prints("shortest:  the word `abcdef`");
    }
}

#[test]
fn the_estimate_sees_the_one_slow_word() {
    let rare = lock(&format!("hgfedcba{}", "_".repeat(52)));
    let outcome = Shell::new().piping(&rare, "verify - hgfedcba --json").exits(0);
    assert_eq!(outcome.column("steps"), ["61"]);
}

#[test]
fn the_sample_is_taken() {
    let sample = "10".repeat(20);
    let machine = consfree("examples parity").out.replace("1001", &sample);
    let outcome = Shell::new().piping(&machine, "verify - --template zipper --json").exits(0);
    assert!(outcome.column("word").contains(&sample));
}

#[test]
fn words_that_loop_are_counted_apart() {
    let shell = Shell::new().with("seek.yaml", SEEK);
    let outcome = shell.consfree("verify seek.yaml").exits(0);
    outcome.prints("on which it halts, of ").prints("proved to loop");

    let outcome = shell.consfree("verify seek.yaml --up-to 2 --json --summary").exits(0);
    let found = summary(&outcome);
    assert_eq!([&found["words"], &found["accepted"], &found["loops"]], [7, 4, 3]);
    let empty = &outcome.json()[0];
    assert_eq!([&empty["machine"], &empty["system"]], ["timeout", "undecided"]);
    assert_eq!([&empty["loops"], &empty["agree"]], [true, false]);
}

#[test]
fn nothing_is_verified_if_no_word_halts() {
    consfree("verify 1RA1RA").exits(3).prints("nothing is verified");
    Shell::new().piping(SEEK, "verify - 1 11").exits(3).prints("nothing is verified");
}

#[test]
fn a_verdict_on_a_word_that_loops_fails() {
    let system = "(VAR x) (RULES decide(x) -> true unused -> 1(nil))";
    let outcome = Shell::new().with("yes.trs", system).piping(LOOPER, "verify - --system yes.trs");
    outcome.exits(1).prints("never stops, but the system accepts");
}

#[test]
fn a_picked_word_that_outruns_the_step_limit_is_named_and_left_out() {
    let outcome = consfree("verify countdown --template zipper --max-steps 20").exits(0);
    outcome.prints("left out:").prints("still running at the limit of 20 steps");
}

#[test]
fn run_gives_the_tape_that_simulate_does() {
    let wanted = consfree("simulate overflow 11 101 --json").exits(0).column("tape");
    assert_eq!(wanted, ["100", "110"]);
    for template in ["figure2", "head", "zipper"] {
        let command = format!("run overflow 11 101 --output --template {template} --json");
        assert_eq!(consfree(&command).exits(0).column("tape"), wanted);
    }
    consfree("run sat 1# --output").exits(2).tells("--output");
}

/// Writes `output` over a 1. No word leads to `idle`, which writes `unseen`.
fn writer(output: char, unseen: char) -> String {
    format!(
        "blank: _\nalphabet: '12'\nstart state: a\ntable:
  a: {{1: {{write: {output}, R: accept}}, 2: {{R: b}}}}
  b: {{x: {{R: idle}}, y: R, 1: {{write: x, R: accept}}, 2: {{write: y, R: accept}}}}
  idle: {{'1,2,x,y,_': {{write: {unseen}, R: accept}}}}\n  accept:\n"
    )
}

#[test]
fn a_wrong_output_is_caught_if_the_counter_is_given() {
    let shell = Shell::new().with("m.yaml", writer('x', 'x')).with("y.yaml", writer('y', 'x'));
    for template in ["figure2", "head", "zipper"] {
        let flags = format!("--template {template} --counter 9");
        shell.consfree(&format!("compile y.yaml {flags} -o y.afs")).exits(0);
        let verify = "verify m.yaml 1 --system y.afs";
        shell.consfree(verify).exits(0).prints("outputs:   not compared");
        let outcome = shell.consfree(&format!("{verify} {flags}")).exits(1);
        outcome.prints("the machine ends with the tape `x`, but the system with the tape `y`");
    }
}

#[test]
fn a_wrong_rule_that_no_word_reaches_is_caught_in_the_table() {
    let shell = Shell::new().with("m.yaml", writer('x', 'x')).with("l.yaml", writer('x', 'y'));
    for template in ["figure2", "head", "zipper"] {
        let flags = format!("--template {template} --counter 9");
        shell.consfree(&format!("compile l.yaml {flags} -o l.afs")).exits(0);
        let verify = |machine| format!("verify {machine} --up-to 3 --system l.afs {flags}");
        shell.consfree(&verify("l.yaml")).exits(0).prints("the same in all");
        let outcome = shell.consfree(&verify("m.yaml")).exits(1);
        outcome.prints("the system's table is not the machine's").prints("in `idle` on");
    }
}

#[test]
fn the_summary_is_a_last_object() {
    let plain = consfree("verify parity 0 11 --counter 9 --json").exits(0);
    let outcome = consfree("verify parity 0 11 --counter 9 --json --summary").exits(0);
    assert_eq!(outcome.json().split_last().unwrap().1, plain.json());
    let expected = json!({
        "conclusion": "verified", "words": 2, "accepted": 2, "rejected": 0, "failed": 0,
        "timed_out": 0, "loops": 0, "rules": 5, "rules_fired": 4, "never_fired": ["`odd` on `0`"],
        "outputs_compared": true, "table_agrees": true, "too_long": [], "too_costly": [],
    });
    assert_eq!(summary(&outcome), expected);
}

#[test]
fn a_hollow_result_says_so_in_the_report_too() {
    let shell = Shell::new();
    let outcome = shell.consfree("verify parity 0 11 --report r.html").exits(0);
    let outcome = outcome.prints("never `odd` on `0`");
    for text in ["2 accepted, 0 rejected", "4 of 5 fired", "no word was rejected"] {
        assert!(outcome.out.contains(text) && shell.read("r.html").contains(text), "{text}");
    }
    consfree("verify parity 1").exits(0).prints("no word was accepted");
    let full = consfree("verify parity --up-to 2").exits(0).prints("5 of 5 fired\n");
    assert!(!full.out.contains("warning"));
}

#[test]
fn a_word_that_is_too_costly_is_named_with_the_flag_that_reaches_it() {
    let outcome = consfree("verify parity --level 2").exits(0);
    outcome.prints("left out:  `1001`").prints("too costly").prints("`--template zipper`");
    let zipper = consfree("verify parity --level 2 --template zipper --json").exits(0);
    assert!(zipper.column("word").contains(&"1001".to_owned()));
}

#[test]
fn a_refusal_names_the_level_that_would_do() {
    let command = "verify parity --time '0.06*(n+1)^4+13' 101010101";
    consfree(command).exits(3).tells("`--level 1`");
    consfree(&format!("{command} --level 1")).exits(0);
}

#[test]
fn a_printed_bound_keeps_its_counter() {
    let ternary = "alphabet: a\nblank: _\nstart state: init\ntable:
  init: {a: {write: 0, R}, _: {L: inc}}
  inc: {0: {write: 1, R: back}, 1: {write: 2, R: back}, 2: {write: 0, L}, _: {R: accept}}
  back: {'0,1,2': R, _: {L: inc}}\n  accept:\n";
    let shell = Shell::new().with("ternary.yaml", ternary);
    for machine in ["ternary.yaml", "parity", "overflow"] {
        let first = shell.consfree(&format!("plan {machine} --json")).exits(0);
        let again = format!("plan {machine} --json --time '{}'", first.column("time")[0]);
        assert_eq!(shell.consfree(&again).exits(0).column("counter"), first.column("counter"));
    }
}

#[test]
#[cfg(unix)]
fn the_report_is_written_though_the_reader_leaves() {
    let shell = Shell::new();
    shell.bash("consfree verify palindrome --counter '4*lin' --up-to 7 --report r.html | head -3");
    assert!(shell.read("r.html").contains("of 255 words"));
}

#[test]
fn a_word_that_loops_shows_the_steps_that_ran() {
    let command = "verify 1RA1RA '' --json --template zipper --counter 5";
    let found = consfree(command).exits(3).json().remove(0);
    // The first search for a cycle comes after 64 steps, and this one takes a single step.
    assert_eq!((&found["loops"], &found["steps"]), (&json!(true), &json!(65)));
}

#[test]
fn rules_that_fire_only_in_a_loop_are_not_said_never_to_fire() {
    let machine = "alphabet: '01'\nblank: _\nstart state: a\ntable:
  a: {0: {R: accept}, 1: {R: b}, x: R}\n  b: {'0,1,_': {L: a}}\n  accept:\n";
    let shell = Shell::new().with("m.yaml", machine);
    shell.consfree("verify m.yaml 0 1 --report r.html").exits(0).prints(
        "1 of 6 fired; `a` on `1`, `b` on the blank only on words that did not halt; \
         never `a` on `x`, `b` on `0`, `b` on `1`\n",
    );
    assert!(shell.read("r.html").contains("3 rules that never fired"));
}

#[test]
fn a_verification_that_could_afford_few_words_says_how_little_it_shows() {
    consfree("verify parity --level 3")
        .exits(0)
        .prints("on the empty word, which shows little; `consfree prove` covers every word\n");
    for enough in ["verify parity --template zipper", "verify parity ''"] {
        assert!(!consfree(enough).exits(0).out.contains("shows little"));
    }
}

#[test]
fn an_output_that_is_not_compared_has_its_reason() {
    consfree("verify parity 0101 '' --max-steps 5")
        .exits(0)
        .prints("compared on 1 word; not on 1, where the lowered machine is still running")
        .prints("`--max-steps` raises the limit");
}
