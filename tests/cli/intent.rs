//! `verify --expect` and `verify --against`.

use serde_json::{Value, json};

use crate::shell::{COUNTER, LOOPER, Outcome, Shell};

/// Accepts a^n b^n.
const ANBN: &str = "alphabet: ab\nblank: _\nstart state: s\ntable:
  s: {a: {write: X, R: b}, Y: {R: end}, _: {R: accept}}\n  b: {'a,Y': R, b: {write: Y, L: back}}
  back: {'a,Y': L, X: {R: s}}\n  end: {Y: R, _: {R: accept}}\n  accept:\n";

/// Meant to be the same, but it accepts `abab`.
const SLOPPY: &str = "0 a X r 1\n0 Y Y r 0\n0 _ _ * halt-accept\n1 a a r 1\n1 Y Y r 1\n1 b Y l 2
2 a a l 2\n2 Y Y l 2\n2 X X r 0\n";

/// Accepts the words that end in `#`, and leaves them as they are.
const MARKS: &str = "alphabet: 'a#,; '\nblank: _\nstart state: s\ntable:
  s: {[a, '#', ',', ';', ' ']: R, _: {L: last}}\n  last: {'#': {R: accept}}\n  accept:\n";

fn summary(outcome: &Outcome) -> Value {
    outcome.json().pop().unwrap()["summary"].take()
}

fn expecting(machine: &str, lines: &str) -> Outcome {
    let shell = Shell::new().with("m.yaml", machine).with("cases", lines);
    shell.consfree("verify m.yaml --expect cases --up-to 0 --template zipper --json --summary")
}

#[test]
fn answers_are_read_as_people_write_them() {
    let files = [
        "ab accept\nba reject\n\"\" accept\n",
        "ab\taccept\r\nba\treject\r\n\taccept",
        "\u{feff}Word,Expected\nab,Yes\nba,NO,\n,TRUE\n,,\n",
        "word,accept,output\n\"ab\" , true , XY\n'ba',False,\"ba\"\nε,yes,ε\n",
        "# ab reject\n\n// a note\nInput string   Result\n  ab   Accepted  # why\nba rejects ; too\nλ accept",
        "Wort;Ergebnis\nab;accept\nba;reject\n“”;accept\n",
        "; no\nab;accept;\nba;reject;\n;accept;\n",
        "ab, accept XY\nba reject, ba\n'' ACCEPT \"\" // blank\n",
    ];
    for file in files {
        let expected = &summary(&expecting(ANBN, file).exits(0))["expected"];
        assert_eq!(*expected, json!({"words": 3, "differs": [], "open": []}), "{file}");
    }
}

#[test]
fn a_separator_or_a_comment_mark_may_be_a_letter() {
    let file = "# no answer here\n# accept\n#a reject #a\na,# accept\n\"a,# \",reject\na #\taccept\n\
                ;# accept # a comment\n,a reject\n; no\n";
    let outcome = expecting(MARKS, file).exits(0);
    assert_eq!(outcome.column("word")[1..9], ["#", "#a", "a,#", "a,# ", "a #", ";#", ",a", ";"]);
    assert_eq!(summary(&outcome)["expected"]["words"], 8);
    expecting(MARKS, "a no\n#a acept").exits(2).tells("cases:2:4");
}

#[test]
fn a_line_that_is_no_answer_is_an_error_with_its_place() {
    let faults = [
        ("ab acept\nba reject", "this is not `accept` or `reject`", "cases:1:4"),
        ("ab accept\nword verdict", "this is not `accept` or `reject`", "cases:2:6"),
        ("ab maybe\nba reject", "this is not `accept` or `reject`", "cases:1:4"),
        ("ab\nba reject", "this word has no verdict", "cases:1:1"),
        ("ab accept\nreject", "this verdict has no word", "cases:2:1"),
        ("ab accept X Y", "needs quotes", "cases:1:13"),
        ("ab accept\n abc reject", "letter 3, `c`, is not in the alphabet", "cases:2:2"),
        ("# nothing\nword,verdict\n", "holds no expected answer", "cases"),
    ];
    for (file, cause, place) in faults {
        expecting(ANBN, file).exits(2).tells(cause).tells(place);
    }
}

#[test]
fn every_answer_that_is_not_met_is_named() {
    let outcome = expecting(ANBN, "ab accept XY\naabb reject\nab accept ab\n").exits(1);
    let summary = summary(&outcome);
    let differs = json!([
        {"word": "aabb", "line": 2, "reason": "the machine accepts, but should reject"},
        {"word": "ab", "line": 3, "reason": "the machine ends with `XY`, but should with `ab`"},
    ]);
    assert_eq!((&summary["expected"]["differs"], &summary["failed"]), (&differs, &json!(0)));
    assert_eq!(summary["conclusion"], "failed");
}

#[test]
fn a_loop_fails_an_answer_and_the_step_limit_leaves_it_open() {
    let shell = Shell::new().with("loops.yaml", LOOPER).with("counts.yaml", COUNTER);
    shell.write("cases", "1 reject");
    let verify = |it| shell.consfree(&format!("verify {it} '' --expect cases --max-steps 900"));
    verify("loops.yaml").exits(1).prints("the machine loops for ever, but should reject");
    verify("counts.yaml").exits(3).prints("incomplete: the step limit leaves open");
}

#[test]
fn the_system_is_held_against_the_answers_too() {
    let short =
        "(VAR x y)\n(RULES decide(nil) -> true decide(a(x)) -> false decide(b(x)) -> false)";
    let shell = Shell::new().with("m.yaml", ANBN).with("s.trs", short).with("cases", "aabb yes");
    shell.consfree("verify m.yaml '' --system s.trs").exits(0);
    let outcome = shell.consfree("verify m.yaml '' --system s.trs --expect cases");
    outcome.exits(1).prints("the machine accepts, but the system rejects");
}

#[test]
fn a_word_that_is_too_costly_for_the_system_still_tests_the_machine() {
    let shell = Shell::new().with("cases", format!("{} reject", "1".repeat(40)));
    let outcome = shell.consfree("verify parity '' --level 2 --expect cases");
    outcome.exits(1).prints("but should reject").tells("too large to finish");
}

const ENDS_IN_B: &str = "<structure><type>turing</type><automaton>
<state id='0' name='q0'><initial/></state><state id='1' name='q1'/><state id='2' name='q2'><final/></state>
<transition><from>0</from><to>0</to><read>!</read><write>~</write><move>R</move></transition>
<transition><from>0</from><to>1</to><read/><write/><move>L</move></transition>
<transition><from>1</from><to>2</to><read>b</read><write>b</write><move>S</move></transition>
</automaton></structure>";

#[test]
fn words_bring_the_letters_that_a_wildcard_reads_and_jflap_has_its_own_output() {
    let shell = Shell::new().with("m.jff", ENDS_IN_B).with("cases", "ab accept ab\ncb accept b\n");
    shell.consfree("verify m.jff ab").exits(0);
    shell.consfree("verify m.jff '' --expect cases").exits(0).prints("2 of 2 answers met");
    for command in ["run", "simulate", "verify"] {
        let outcome = shell.consfree(&format!("{command} m.jff --inputs cases"));
        outcome.exits(2).tells("this is a file for `verify --expect`");
    }
    let shell =
        Shell::new().with("m.yaml", MARKS.replace("'a#,; '", "'no '")).with("words", "on no");
    shell.consfree("simulate m.yaml --inputs words").exits(0).prints("'on no'  reject");
}

fn against(machine: &str, model: &str, flags: &str) -> Outcome {
    let shell = Shell::new().with("machine", machine).with("model", model);
    shell.consfree(&format!("verify machine --against model --template zipper {flags}"))
}

#[test]
fn the_shortest_word_that_tells_a_machine_from_its_model_is_found() {
    let outcome = against(SLOPPY, ANBN, "").exits(1);
    outcome.prints("on the word `abab`, the machine accepts, but the model rejects");
    let outcome = against(ANBN, SLOPPY, "--alphabet ab --json --summary").exits(1);
    assert_eq!(summary(&outcome)["model"]["differs"][0]["word"], "abab");
    against(ANBN, ANBN, "").exits(0).prints("the machine agrees with the model");
}

#[test]
fn a_difference_on_a_long_word_is_found_through_the_rules_of_either() {
    let key = "abbabaabbbaababbaaabbbab";
    let rules = key.chars().enumerate().map(|(at, it)| format!("{at} {it} {it} r {}\n", at + 1));
    let lock = rules.collect::<String>() + "24 * * r halt-accept\n";
    let never = "0 a a r 0\n0 b b r 0\n9 a a r halt-accept\n";
    for [machine, model] in [[&lock, never], [never, &lock]] {
        let outcome = against(machine, model, "--up-to 1 --json --summary").exits(1);
        assert_eq!(summary(&outcome)["model"]["differs"][0]["word"], key);
    }
}

#[test]
fn a_loop_is_a_difference_and_the_step_limit_is_none() {
    let stops = LOOPER.replace("b: {'_,1': R}", "b: {1: R}");
    against(LOOPER, &stops, "''").exits(1).prints("machine loops for ever, but the model rejects");
    against(&stops, LOOPER, "''").exits(1).prints("machine rejects, but the model loops for ever");
    against(LOOPER, LOOPER, "''").exits(0);
    let outcome = against(COUNTER, &stops, "'' --max-steps 900").exits(3);
    outcome.prints("the machine is still running at the step limit, but the model rejects");
}

#[test]
fn a_model_that_only_computes_has_its_tapes_compared_in_a_remark() {
    let writing = |it| format!("0 1 {it} r 0\n0 _ _ r halt\n");
    let outcome = against(&writing('x'), &writing('y'), "1").exits(0);
    outcome.prints("it rejects no word, and its last tape differs on the word `1`");
}
