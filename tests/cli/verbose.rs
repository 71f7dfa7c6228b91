//! What is said by default, and what only with `--verbose`.

use insta::assert_snapshot;

use crate::shell::{Shell, consfree};

/// Nothing is declared, and `x` is only a mark.
const MARKING: &str = "blank: _\nstart state: q\ntable:
  q: {a: {write: x, R}, x: R, _: {L: done}}\n  done:\n";

#[test]
fn an_answer_that_needs_no_caveat_stands_alone() {
    for command in [
        "run parity 01",
        "run sat '1#'",
        "simulate mirror 01",
        "explain parity --word 1 --template zipper",
    ] {
        assert_eq!(consfree(command).exits(0).err, "", "{command}");
    }
    assert_snapshot!(consfree("run parity 01 --verbose").err, @"
    note: the counter is proved to suffice: the time is at most `n + 1`
    note: template figure2, counter 3*lin, order 1, 109 rules
    ");
    for command in ["compile parity", "verify parity 01"] {
        let told = consfree(command).exits(0).err;
        assert_eq!(told, "note: template figure2, counter 3*lin, order 1, 109 rules\n");
    }
}

#[test]
fn a_caveat_is_short() {
    assert_snapshot!(consfree("run countdown 11").exits(0).err, @"
    note: the counter is not proved to suffice: the time `4 * 2^n` is declared
     = hint: `--time proved` chooses one that is, for the bound `16*(n + 2)^2*2^(2*n + 2)`
    ");
    assert_snapshot!(consfree("simulate not-ww ab").exits(0).err, @"note: not-ww.yaml:21:13: the machine is nondeterministic: state `guess` has a choice for reading `a`");
    consfree("-v simulate not-ww ab").tells("^ a second rule").tells("if some branch accepts");
}

#[test]
fn a_guess_is_told_where_it_could_mislead() {
    let told = |machine: &str, command| Shell::new().with("m.yaml", machine).consfree(command).err;
    assert_snapshot!(told(MARKING, "convert m.yaml --to yaml"), @"
    note: m.yaml: no state is named `accept`, so every stop accepts
     = hint: `--accept STATE` or `--accept-output TEXT` says when a machine accepts
    note: m.yaml: the input alphabet is taken to be `ax`: the symbols that rules read
     = hint: `--alphabet` names the input letters
    ");
    let named = MARKING.replace("done", "q_accept");
    assert!(told(&named, "verify m.yaml --up-to 1").contains("taken to be `ax`"));
    assert_eq!(told(&named, "run m.yaml aa"), "");
    let unmarked = named.replace("x: R, ", "");
    assert_eq!(told(&unmarked, "convert m.yaml --to yaml"), "");
    let all = told(&unmarked, "convert m.yaml --to yaml --verbose");
    assert!(all.contains("taken to be `a`") && all.contains("a stop in `q_accept` accepts"));
}

#[test]
fn repeated_advice_is_given_once_and_hides_no_warning() {
    let doubled = (0..30).map(|state| format!("{state} a a r 0\n{state} a b r 0\n"));
    let shell = Shell::new().with("m.tm", doubled.collect::<String>() + "halt a a r 0\n");
    let titles = |told: &str| {
        let lines = told.lines().filter(|it| it.starts_with("warning") || it.starts_with("note"));
        lines.collect::<Vec<_>>().join("\n")
    };
    assert_snapshot!(titles(&shell.consfree("simulate m.tm a").exits(0).err), @"
    warning: state `0` has two rules for reading `a` (and 19 more like it)
    warning: `halt` halts, so this rule never runs
    warning: further warnings not shown: 10
    note: m.tm: no state is named `halt-accept`, so every stop accepts
    note: `--verbose` shows the warnings that are only counted
    ");
    let all = shell.consfree("simulate m.tm a --verbose").err;
    assert_eq!(["has two rules", "the last rule wins"].map(|it| all.matches(it).count()), [20, 1]);
}

#[test]
fn check_shows_the_first_violations() {
    let rules: String = (0..12).map(|n| format!("f{n}(x) -> c(x)\n")).collect();
    let shell = Shell::new().with("s.trs", format!("(VAR x)\n(RULES\n{rules})"));
    let short = shell.consfree("check s.trs").exits(1).tells("and 2 further violations");
    let all = shell.consfree("check s.trs --verbose").exits(1);
    assert_eq!([short, all].map(|it| it.err.matches("is not cons-free").count()), [10, 12]);
}

#[test]
fn a_plan_is_short() {
    assert_snapshot!(consfree("plan palindrome").exits(0).out, @"
    proved   T ≤ n^2/2 + 3*n/2 + 1, so level 1 suffices  (equal to the slowest run found at 64 letters)
    halting  every word halts  (proved)
    level    1  (E^1 TIME, the least that covers it)
    counter  3*lin^2  (order 1; proved to suffice)

    --template  figure2   head   zipper
    default          85    990    14140
    --level 1        12    560     4937
    --level 2         2     16     5267
    --level 3         0      3     5267
    --level 4      none      1     5267
    Each cell is the most letters that take an estimated minute and 2 GB. `--verbose` tells more.
    ");
    let estimated = consfree("plan countdown --time estimate").prints("an estimate, not a proof");
    estimated.prints(" 12* ").prints("* The counter is not proved to suffice.");
    consfree("plan parity --up-to 2").prints("all 4 words").prints("growth   linear");
    let all = consfree("plan countdown --verbose").prints("space ").prints("slowest word");
    all.prints("lowered  at most T + 2").prints("--level 2  zipper    growing  2*exp(base)");
}

#[test]
fn results_in_json_do_not_depend_on_it() {
    for command in ["plan parity", "run parity 01", "verify parity 01 --summary", "check sat"] {
        let [short, long] = ["", "-v"].map(|flag| consfree(&format!("{command} --json {flag}")));
        assert_eq!(short.exits(0).out, long.exits(0).out, "{command}");
    }
}
