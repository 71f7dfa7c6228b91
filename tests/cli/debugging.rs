//! Finding the fault in a system that was written by hand.

use serde_json::json;

use crate::shell::{Shell, consfree};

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
