//! `verify`.

use crate::shell::{COUNTER, LOOPER, Shell, consfree};

#[test]
fn every_built_in_machine_verifies_at_level_1_but_doubling_which_is_refused() {
    let machines = consfree::examples::all().iter().filter(|example| example.is_machine());
    for machine in machines {
        let template = if machine.name == "not-ww" { "zipper" } else { "figure2" };
        let flags = format!("--level 1 --up-to 2 --template {template}");
        let outcome = consfree(&format!("verify {} {flags}", machine.name));
        if machine.name == "doubling" {
            outcome.exits(2).tells("level 1 is too low").tells("use `--level 2`");
        } else {
            outcome.exits(0).tells("order 1").prints("words of up to 2 letters");
        }
    }
}

#[test]
fn doubling_verifies_at_level_2() {
    let outcome = consfree("verify doubling --level 2 --template head --up-to 2");
    outcome.exits(0).tells("order 2").prints("words of up to 2 letters");
}

#[test]
fn parity_verifies_at_higher_orders() {
    consfree("verify parity --level 2 --up-to 2").exits(0).tells("order 2");
    consfree("verify parity --counter 'exp(exp(lin))' 0 1 10 11").exits(0).tells("order 3");
    let pairs = "verify parity --template head --counter 'pair(pair(lin))' 0 1 10 11";
    consfree(pairs).exits(0).tells("order 1");
}

#[test]
fn whole_runs_agree_on_every_template_and_at_order_2() {
    for template in
        ["figure2", "head", "zipper", "figure2 --modules growing", "zipper --modules paper"]
    {
        for counter in ["4*base", "4*lin^2", "4*exp(lin)"] {
            let flags = format!("--template {template} --counter {counter}");
            consfree(&format!("verify palindrome --up-to 2 --deep {flags}"))
                .exits(0)
                .prints("cells");
        }
    }
}

#[test]
fn words_come_in_a_fixed_order_with_both_verdicts() {
    let outcome = consfree("verify parity --up-to 2 111 --json").exits(0);
    assert_eq!(outcome.column("word"), ["", "0", "1", "00", "01", "10", "11", "111"]);
    let verdicts = ["accept", "accept", "reject", "accept", "reject", "reject", "accept", "reject"];
    assert_eq!(outcome.column("machine"), verdicts);
    assert_eq!(outcome.column("system"), verdicts);
}

#[test]
fn with_no_words_it_picks_lengths_and_says_how_far_it_got() {
    let shell = Shell::new();
    shell.consfree("compile parity --level 2 -o parity.afs").exits(0);
    for flags in ["--level 2", "--system parity.afs"] {
        shell.consfree(&format!("verify parity {flags}")).exits(0).prints("all 7 words of up to 2");
    }
}

#[test]
fn a_counter_that_is_too_small_fails_and_the_one_suggested_does() {
    let outcome = consfree("verify palindrome --counter 3*lin 0110 --json").exits(1);
    assert_eq!(outcome.column("system"), ["undecided"]);
    let reason = outcome.tells("the counter is too small").column("reason").concat();
    let suggested = reason.rsplit('`').nth(1).unwrap();
    consfree(&format!("verify palindrome --counter '{suggested}' 0110")).exits(0);
}

#[test]
fn falling_off_fails_and_the_step_limit_is_a_limit() {
    let shell = Shell::new().with("counter.yaml", COUNTER);
    shell.write("faller.yaml", "blank: _\ntape: paper\nstart state: a\ntable:\n  a: {_: L}\n");
    let outcome = shell.consfree("verify faller.yaml '' --counter 9 --json").exits(1);
    assert_eq!(outcome.tells("fell off the tape").column("machine"), ["fell-off"]);
    let outcome = shell.consfree("verify counter.yaml --max-steps 999 --up-to 1 --json").exits(3);
    assert_eq!(outcome.column("machine"), ["accept", "timeout"]);
    assert_eq!(outcome.column("agree"), ["true", "false"]);
    assert_eq!(outcome.column("loops"), ["null", "false"]);
    let only_lowered_is_cut = "verify parity 11 --counter 9 --max-steps 3";
    shell.consfree(only_lowered_is_cut).exits(0);
    shell.consfree(&format!("{only_lowered_is_cut} --deep")).exits(3).prints("lowered machine");
}

#[test]
#[cfg(unix)]
fn a_mismatch_shows_the_shortest_word_and_a_command_that_reproduces_it() {
    let machine =
        "blank: _\nalphabet: \"-' \\t\"\nstart state: a\ntable:\n  a: {'-': {R: b}}\n  b:\n";
    let shell = Shell::new().with("my machine.yaml", machine);
    shell.consfree("compile 'my machine.yaml' --accept a -o other.afs").exits(0);
    let verify = "verify 'my machine.yaml' --accept b --system other.afs -- \"-' \t--\" \"-' \t\"";
    let first = shell.consfree(verify).exits(1).prints("the word `-' \\t`").out;
    let command = first.split_once("reproduce: ").unwrap().1;
    shell.bash(command).exits(1).prints("the word `-' \\t`").prints("1 of 1 word");
}

#[test]
fn a_system_with_both_verdicts_accepts_with_a_warning() {
    let both = "(VAR x) (RULES decide(x) -> true decide(x) -> false unused -> nil)";
    let shell = Shell::new().with("both.trs", both);
    shell.consfree("verify parity --system both.trs ''").exits(0).tells("both `true` and `false`");
    assert!(!shell.consfree("verify parity ''").exits(0).err.contains("both"));
}

#[test]
fn a_proved_loop_is_not_blamed_on_the_step_limit() {
    let shell = Shell::new().with("looper.yaml", LOOPER);
    let outcome = shell.consfree("verify looper.yaml 1 --max-steps 9999").exits(3);
    assert!(!outcome.prints("never stops").out.contains("raises the limit"));
    let plan = shell.consfree("plan 1RA1RA --json --max-steps 9999").exits(0);
    assert_eq!([plan.column("growth"), plan.column("level")], [["unknown"], ["null"]]);
}

#[test]
fn a_listed_word_can_break_the_declared_bound() {
    // The estimate tries no word that is long enough to break it.
    let command = "verify parity --template zipper --time 99";
    consfree(&format!("{command} 1111")).exits(0);
    let outcome = consfree(&format!("{command} {}", "0".repeat(99))).exits(2);
    outcome.tells("100 steps on the word");
}

#[test]
fn runs_are_compared_in_every_format_that_is_read() {
    for file in ["p.afs", "p.ari", "p.trs", "p.xml"] {
        let shell = Shell::new();
        shell.consfree(&format!("compile parity --counter 3*lin -o {file}")).exits(0);
        let command = format!("verify parity 11 --counter 3*lin --deep --system {file}");
        shell.consfree(&command).exits(0).prints("cells of their runs");
    }
}

#[test]
fn a_length_that_is_left_unfinished_says_so() {
    let outcome = consfree("verify parity --template zipper --up-to 40 --timeout 1");
    outcome.exits(3).prints("more not tried");
}

#[test]
fn the_zipper_is_compared_on_every_tape_and_in_every_format() {
    for file in ["m.afs", "m.ari", "m.trs", "m.xml"] {
        let (shell, flags) = (Shell::new(), "--template zipper --counter 9*lin");
        shell.consfree(&format!("compile mirror {flags} -o {file}")).exits(0);
        let command =
            format!("verify mirror --up-to 3 --deep {flags} --system {file} --report r.html");
        shell.consfree(&command).exits(0).prints("cells of their runs");
        assert!(shell.read("r.html").contains("The rewrite system, tape 2"));
    }
}

#[test]
fn a_symbol_that_has_lost_its_rules_decides_nothing() {
    for template in ["figure2", "head", "zipper"] {
        let (shell, flags) = (Shell::new(), format!("--template {template} --counter 3*lin"));
        let system = shell.consfree(&format!("compile parity {flags}")).out;
        let rule = system.lines().find(|line| line.starts_with("decide(")).unwrap();
        shell.write("m.afs", system.replace(&format!("{rule}\n"), ""));
        shell.consfree("run m.afs 1").prints("undecided");
        shell.consfree(&format!("verify parity 1 --deep {flags} --system m.afs")).exits(1);
    }
}

#[test]
fn a_fault_on_the_second_tape_is_found_there() {
    let (shell, flags) = (Shell::new(), "--template zipper --counter 9*lin");
    let system = shell.consfree(&format!("compile mirror {flags}")).out;
    let rule = "wrote!2(action(q!1, d!1, q!2, d!2, s)) => q!2";
    assert!(system.contains(rule));
    shell.write("m.afs", system.replace(rule, &rule.replace("=> q!2", "=> blank(nil)")));
    let outcome = shell.consfree(&format!("verify mirror 11 --deep {flags} --system m.afs --json"));
    assert_eq!(outcome.exits(1).column("difference"), [r#"{"step":1,"cell":0,"tape":2}"#]);
}
