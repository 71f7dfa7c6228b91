//! Finding the fault in a system that was written by hand.

use serde_json::json;

use crate::shell::{Outcome, Shell, consfree};

const EVEN: &str = "(VAR x)
(RULES
decide(x) -> even(x)
even(nil) -> true
even(a(a(x))) -> even(x)
even(b(x)) -> even(b(x))
even(c(x)) -> maybe
)";

fn shell() -> Shell {
    Shell::new().with("even.trs", EVEN)
}

#[test]
fn explain_names_the_call_that_no_rule_matches() {
    for subject in
        ["--word aaa", "--word aaa --derivation", "'even(a(nil))'", "'even(a(nil))' true"]
    {
        let outcome = shell().consfree(&format!("explain even.trs {subject}")).exits(1);
        outcome.tells("no rule matches `even(a(nil))`").prints("rule 2, line 4  even(nil) → true");
    }
    let wanted = json!({
        "normal_forms": [],
        "cause": "stuck",
        "call": "even(a(nil))",
        "callers": [
            {"call": "decide(a(a(a(nil))))", "rule": 1},
            {"call": "even(a(a(a(nil))))", "rule": 3},
        ],
        "earlier_callers": 0,
        "rules": [2, 3, 4, 5],
    });
    assert_eq!(shell().consfree("explain even.trs --word aaa --json").exits(1).json(), [wanted]);
}

#[test]
fn explain_tells_a_loop_and_another_normal_form_from_a_stuck_call() {
    let explain =
        |word| shell().consfree(&format!("explain even.trs --word {word} --json")).exits(1);
    assert_eq!(
        explain("aab").tells("`even(b(nil))` only leads back to itself").column("cause"),
        ["loop"]
    );
    assert_eq!(
        explain("c").tells("it reduces to `maybe`").json(),
        [json!({"normal_forms": ["maybe"]})]
    );
}

#[test]
fn a_term_alone_is_rewritten_to_its_first_normal_form() {
    let outcome = consfree("explain sat 'either(nil, 1(nil))' --json").exits(0);
    assert_eq!(outcome.json()[0]["terms"], json!(["either(nil, 1(nil))", "1(nil)"]));
}

#[test]
fn a_long_way_to_the_call_needs_no_native_stack_and_is_cut_short() {
    let outcome = shell().consfree(&format!("explain even.trs --word {}", "a".repeat(100_001)));
    let outcome = outcome.exits(1).tells("`even(a(nil))`").prints("49991 earlier calls");
    assert!(outcome.out.len() < 2000, "{}", outcome.out);
}

#[test]
fn run_and_eval_point_to_explain_only_where_there_is_no_answer() {
    for (command, is_hinted) in [
        ("run even.trs a", true),
        ("run even.trs aa", false),
        ("eval even.trs 'even(a(nil))'", true),
        ("eval even.trs 'even(nil)'", false),
    ] {
        assert_eq!(shell().consfree(command).exits(0).err.contains("consfree explain"), is_hinted);
    }
}

#[test]
fn warnings_are_in_the_json_and_leave_the_exit_code() {
    let shell = Shell::new()
        .with("typo.trs", EVEN.replace("even(nil)", "even(nill)").replace("maybe", "nil"));
    let outcome = shell.consfree("check typo.trs --json").exits(0).tells("typo.trs:4:6");
    let message = "`nill` occurs only once, and looks like `nil`";
    let wanted = json!([{"kind": "misspelt", "rule": 2, "line": 4, "message": message}]);
    assert_eq!(outcome.json()[0]["warnings"], wanted);
    shell.consfree("check typo.trs sat").exits(0).prints("5 rules; 1 warning\n");
}

#[test]
fn examples_and_compiled_systems_get_no_warning() {
    let shell = Shell::new();
    let mut files = ["sat", "succ", "hocount", "palindrome-afs"].map(String::from).to_vec();
    for (flags, file) in [
        ("--counter 3*lin", "a.trs"),
        ("--counter 'pair(lin)' --template head", "b.afs"),
        ("--counter 'exp(base)' --template zipper", "c.ari"),
        ("--template figure3", "d.trs"),
    ] {
        for machine in ["parity", "palindrome", "mirror"] {
            shell.consfree(&format!("compile {machine} {flags} -o {machine}-{file}")).exits(0);
            files.push(format!("{machine}-{file}"));
        }
    }
    let outcome = shell.consfree(&format!("check --json {}", files.join(" "))).exits(1);
    assert_eq!(outcome.column("warnings"), ["null"; 16]);
}

/// Verifies a system against the machine for even lengths over these letters.
fn verify(system: &str, letters: &str, flags: &str) -> Outcome {
    let machine = "0 * * r 1\n1 * * r 0\n0 _ _ r halt-accept\n1 _ _ r halt-reject\n";
    let shell = Shell::new().with("even.trs", system).with("m.txt", machine);
    shell.consfree(&format!("verify m.txt --alphabet {letters} --system even.trs {flags}"))
}

#[test]
fn verify_says_why_there_is_no_verdict_and_nothing_of_counters() {
    let causes = [
        ("a", "no rule matches `even(a(nil))`"),
        ("b", "`even(b(nil))` only leads back to itself"),
        ("c", "it reduces to other data"),
    ];
    for (letter, cause) in causes {
        let outcome = verify(EVEN, letter, "").exits(1).prints(cause).prints("`consfree explain`");
        assert!(!outcome.out.contains("counter") && !outcome.out.contains("--deep"), "{letter}");
    }
    let wrong = verify(&EVEN.replace("maybe", "true"), "c", "").exits(1);
    let wrong = wrong.prints("but the system accepts").prints("`consfree explain`");
    assert!(!wrong.out.contains("--deep"), "{}", wrong.out);
}

#[test]
fn verify_tells_which_rules_of_the_system_fired() {
    let outcome = verify(EVEN, "a", "'' aa").exits(0);
    outcome.prints("3 of its 5 rules fired; never rule 4 (line 6), rule 5 (line 7)");
    let summary = verify(EVEN, "a", "'' --json --summary").exits(0).json().pop().unwrap();
    let rules = json!({"fired": [1, 2], "not_fired": [3, 4, 5], "complete": true});
    assert_eq!(summary["summary"]["system_rules"], rules);
}

#[test]
fn a_word_that_reaches_both_verdicts_has_a_key() {
    let both = EVEN.replace("even(c(x)) -> maybe", "even(a(a(x))) -> false");
    let outcome = verify(&both, "a", "'' aa --json").exits(0).tells("both `true` and `false`");
    assert_eq!(outcome.column("reaches_both"), ["null", "true"]);
}
