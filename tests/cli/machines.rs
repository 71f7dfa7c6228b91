//! `simulate`, `run` and `convert` on machines.

use serde_json::json;

use crate::shell::{LOOPER, Shell, consfree};

const BUSY_BEAVER: &str = "1RB1LB_1LA0LC_1RZ1LD_1RD0RA";

#[test]
fn simulate_gives_every_key() {
    let expected =
        json!({"word": "10", "verdict": "reject", "steps": 2, "state": "odd", "tape": "10"});
    assert_eq!(consfree("simulate parity 10 --json").exits(0).json(), [expected]);
}

#[test]
fn with_no_word_the_sample_is_run() {
    for command in ["simulate", "run"] {
        let outcome =
            consfree(&format!("{command} parity --json")).exits(0).tells("sample is used");
        assert_eq!([outcome.column("word"), outcome.column("verdict")], [["1001"], ["accept"]]);
        let narrowed = consfree(&format!("{command} parity --alphabet 1")).exits(2);
        narrowed.tells("sample is used").tells("letter 2, `0`, is not in the alphabet");
    }
}

#[test]
fn a_word_may_have_any_letter_that_the_machine_can_read() {
    let shell = Shell::new().with("m.txt", "0 * * r 0\n0 _ _ r 1\n1 z z * halt-accept");
    for command in ["simulate", "run"] {
        let outcome = shell.consfree(&format!("{command} m.txt 'a z' az --json")).exits(0);
        assert_eq!(outcome.column("verdict"), ["accept", "reject"]);
    }
}

#[test]
fn a_sample_of_blanks_is_verified() {
    let machine = "input: '0'\nblank: 0\nstart state: P\ntable:\n  P: {0: {write: 1, L: Z}}\n  Z:";
    Shell::new().piping(machine, "verify - 0").exits(0);
}

#[test]
fn the_step_limit_is_not_a_verdict() {
    let shell = Shell::new().with("m.yaml", LOOPER);
    let outcome = shell.consfree("simulate m.yaml 1 '' --max-steps 50 --json").exits(3);
    assert_eq!(outcome.column("verdict"), ["timeout", "accept"]);
    assert_eq!(
        shell.consfree("run m.yaml 1 --counter 9 --json").exits(0).column("verdict"),
        ["undecided"]
    );
}

#[test]
fn a_trace_lines_up_and_marks_the_head() {
    insta::assert_snapshot!(consfree("simulate overflow 11 --trace").exits(0).out, @"
    0  seek end   · ·[1]1 ·
    1  seek end   · · 1[1]·
    2  seek end   · · 1 1[·]
    3  carry      · · 1[1]·
    4  carry      · ·[1]0 ·
    5  carry      ·[·]0 0 ·
    6  margin    [·]1 0 0 ·
    7  accept     ·[1]0 0 ·
    11  accept  after 7 steps, in state accept, with tape 100
    ");
}

#[test]
fn a_long_trace_shows_its_start_and_its_end() {
    let shell = Shell::new().with("m.yaml", LOOPER);
    let outcome = shell.consfree("simulate m.yaml 1 --trace --max-steps 5000").exits(3);
    let trace = outcome.prints("3999 steps not shown").prints("\n5000  b").out;
    assert!(trace.lines().all(|line| line.chars().count() < 100));
}

#[test]
fn a_bad_word_does_not_stop_the_others() {
    for command in ["run", "simulate", "verify"] {
        let outcome = consfree(&format!("{command} parity 1 12 11 --json")).exits(2);
        assert_eq!(
            outcome.tells("letter 2, `2`, is not in the alphabet").column("word"),
            ["1", "11"]
        );
    }
}

#[test]
fn the_busy_beaver_takes_107_steps_and_its_system_agrees() {
    assert_eq!(consfree(&format!("simulate {BUSY_BEAVER} '' --json")).column("steps"), ["107"]);
    consfree(&format!("verify {BUSY_BEAVER} '' --template head --deep")).exits(0);
}

#[test]
fn a_converted_machine_decides_the_same_words() {
    let shell = Shell::new().with("words", "\n1\n11\n101\n1001\n");
    shell.consfree("convert parity --accept odd --tape one-way -o odd.yaml").exits(0);
    let verdicts = shell.consfree("simulate odd.yaml --inputs words --json").column("verdict");
    assert_eq!(verdicts, ["reject", "accept", "reject", "reject", "reject"]);
}

#[test]
fn run_on_a_machine_is_run_on_what_compile_writes() {
    let shell = Shell::new().with("words", "\n0\n01\n010\n0111\n");
    let told = shell.consfree("compile palindrome -o p.afs -v").exits(0).err;
    let direct = shell.consfree("run palindrome --inputs words --json -v").exits(0);
    assert_eq!(direct.column("verdict"), ["accept", "accept", "reject", "accept", "reject"]);
    assert_eq!(direct.err, told);
    assert_eq!(shell.consfree("run p.afs --inputs words --json").exits(0).out, direct.out);
}

#[test]
fn rules_that_can_never_apply_are_pointed_out() {
    let parity = consfree("examples parity").out;
    let mistaken = parity.replace("    ' ':", "    _:");
    Shell::new()
        .piping(&mistaken, "simulate - 11")
        .exits(0)
        .tells("a rule reads `_`, which is never");
    consfree("simulate parity ab --alphabet ab").exits(0).tells("no rule names any letter");
    assert_eq!(consfree("simulate parity 1 --alphabet 1").exits(0).err, "");
}
