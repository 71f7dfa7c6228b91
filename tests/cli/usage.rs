//! Flags, help, exit codes and the terminal.

use crate::shell::{COUNTER, Shell, consfree};

#[test]
fn help_shows_an_example_for_each_command() {
    let commands =
        "compile run verify prove plan simulate check eval explain convert examples completions";
    for command in commands.split(' ') {
        let help = consfree(&format!("{command} --help")).exits(0).out;
        let (_, examples) = help.split_once("\nExample").expect(command);
        assert!(examples.contains(&format!("consfree {command}")), "{help}");
    }
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish"] {
        consfree(&format!("completions {shell}")).exits(0).prints("verify").prints("up-to");
    }
}

#[test]
fn flags_that_cannot_apply_are_errors() {
    let shell = Shell::new().with("none.txt", "");
    for (arguments, cause) in [
        ("run parity 0 --level 1 --counter base", "cannot be used with"),
        ("run parity 0 --accept even --accept-output 1", "cannot be used with"),
        ("run sat 0 --level 1", "`--level` is for machines"),
        ("run sat 0 --alphabet 01", "`--alphabet` is for machines"),
        ("convert sat --to ari --tape paper", "`--tape` is for machines"),
        ("compile parity --template figure3 --counter lin", "contradicts"),
        ("compile sat", "is a rewrite system, not a machine"),
        ("compile parity -o parity.yaml", "writes a system"),
        ("check parity", "is a machine, not a rewrite system"),
        ("convert parity --to afs", "converts only to `yaml`"),
        ("convert sat --to yaml", "cannot be written as a machine"),
        ("convert sat -o sat.unknown", "does not tell the format"),
        ("run sat", "no word is given"),
        ("simulate mirror", "the file has no sample"),
        ("run parity 0 --memory lots", "such as 500M"),
        ("run parity 0 --timeout=-1", "number of seconds"),
        ("run - 0 --inputs -", "given twice"),
        ("verify parity --inputs none.txt", "holds no word"),
        ("run parity --inputs none.txt", "holds no word"),
        ("eval sat --inputs none.txt", "holds no term"),
        ("verify parity --system sat --deep", "needs the counter"),
        ("verify parity --template figure3 --deep", "no cells"),
        ("verify parity --report -", "cannot share standard output"),
        ("verify parity --report r.tex", "asks for another format"),
        ("verify parity --report r.PDF", "asks for another format"),
        ("examples party", "did you mean `parity`?"),
    ] {
        let outcome = shell.consfree(arguments).exits(2).tells(cause);
        assert_eq!(outcome.out, "", "{arguments}");
    }
}

#[test]
fn bad_input_outranks_no_which_outranks_a_limit() {
    let shell = Shell::new().with("counter.yaml", COUNTER);
    let verify =
        |rest| shell.consfree(&format!("verify counter.yaml --max-steps 99 --counter {rest}"));
    verify("9 ''").exits(0);
    verify("9 '' 1").exits(3);
    verify("1 '' 1").exits(1);
    verify("1 1 ''").exits(1);
    verify("1 2 '' 1").exits(2);
}

#[test]
fn control_characters_are_never_printed_raw() {
    let machine =
        r#"{blank: _, alphabet: "\e\x9b", start state: "\e[2J", table: {"\e[2J": {"\e": R}}}"#;
    let shell = Shell::new().with("\x1b.yaml", machine);
    for arguments in [
        "simulate \x1b.yaml \x1b\u{9b} --trace",
        "simulate \x1b.yaml \x1b\u{9b} --json",
        "run \x1b.yaml \x1b\u{9b} \x07",
        "verify \x1b.yaml \x1b\u{9b} --counter 1",
        "check \x1b.yaml \u{9b}.afs",
        "eval sat \x1b\u{9b}",
        "run --\x1b\u{9b}",
    ] {
        let outcome = shell.consfree(arguments);
        let all = outcome.out + &outcome.err;
        assert!(!all.is_empty() && !all.contains(['\x1b', '\x07', '\u{9b}']), "{all:?}");
    }
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_ends_the_program_quietly() {
    let shell = Shell::new().with("words", "01\n".repeat(100_000));
    for command in ["simulate", "run", "verify --json"] {
        let script =
            format!("set -o pipefail; consfree {command} parity --inputs words | head -n 1");
        let outcome = shell.bash(&script).exits(0).prints("01");
        assert!(
            !outcome.err.contains("error") && !outcome.err.contains("panic"),
            "{}",
            outcome.err
        );
    }
}
