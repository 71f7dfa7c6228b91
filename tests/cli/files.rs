//! Reading files and standard input, and never losing a file by writing.

use crate::shell::{Shell, consfree};

#[test]
fn a_dash_is_standard_input() {
    let parity = consfree("examples parity").exits(0).out;
    Shell::new().piping(&parity, "verify - --level 1 --up-to 2").exits(0).prints("all 7 words");
    let system = Shell::new().piping(&parity, "compile -").exits(0).out;
    assert_eq!(Shell::new().piping(&system, "run - 11 --json").column("verdict"), ["accept"]);
}

#[test]
fn a_file_outranks_the_example_of_its_name() {
    Shell::new().with("parity", "1RZ1RZ").consfree("simulate parity ''").prints("tape 1");
    consfree("simulate parity.yaml ''").exits(2).tells("no such file");
}

#[test]
fn each_line_of_inputs_is_a_word() {
    let shell = Shell::new().with("words", "\u{feff}#-\r\n\r\n-\r\n #");
    let outcome =
        shell.consfree("run parity --alphabet '-# ' --json --inputs words -- --").exits(0);
    assert_eq!(outcome.column("word"), ["--", "#-", "", "-", " #"]);
}

#[test]
fn a_bad_line_of_inputs_is_named() {
    let shell = Shell::new().with("words", "0\n\n01 \n1\n").with("terms", "nil\n\nnil(\n");
    for command in ["run", "simulate", "verify"] {
        let outcome = shell.consfree(&format!("{command} parity --json --inputs words")).exits(2);
        let outcome = outcome.tells("the word `01 ` at words:3: letter 3");
        assert_eq!(outcome.column("word"), ["0", "", "1"]);
    }
    shell.consfree("eval sat --inputs terms").exits(2).tells("TERM (line 3 of terms)");
}

#[test]
fn a_word_of_a_million_letters_is_decided_and_abbreviated() {
    let walker = "true : bool\nnil : string\na : (string) --> string\ndecide : (string) --> bool\n
x : string\n\ndecide(a(x)) => decide(x)\ndecide(nil) => true\n";
    let shell = Shell::new().with("walker.afs", walker).with("word", "a".repeat(1_000_000));
    let outcome = shell.consfree("run walker.afs --inputs word").exits(0);
    assert!(outcome.prints("(1000000 letters)  accept").out.len() < 100);
}

#[test]
fn a_failure_leaves_the_old_file_and_no_other() {
    let shell = Shell::new().with("out.afs", "old").with("bad.yaml", "blank: [\n");
    shell.consfree("compile bad.yaml -o out.afs").exits(2).tells("bad.yaml:");
    shell.consfree("compile parity --counter 'exp(lin)' --to trs -o out.afs").exits(2);
    shell.consfree("verify bad.yaml --report out.afs").exits(2);
    shell.consfree("compile parity -o missing/out.afs").exits(2).tells("cannot write");
    shell.consfree("compile parity -o .").exits(2).tells("it is a directory");
    assert_eq!((shell.read("out.afs").as_str(), shell.files()), ("old", 2));
}

#[test]
fn a_machine_or_a_system_is_replaced_only_by_its_like() {
    let [machine, system] = ["parity", "sat"].map(|name| consfree(&format!("examples {name}")).out);
    let shell = Shell::new().with("m", &machine).with("s", &system);
    shell.consfree("verify --report m parity 11").exits(2).tells("holds a machine");
    shell.consfree("compile parity -o m").exits(2).tells("holds a machine");
    shell.consfree("verify --report s parity 11").exits(2).tells("holds a rewrite system");
    shell.consfree("convert parity --to yaml -o s").exits(2).tells("holds a rewrite system");
    assert_eq!([shell.read("m"), shell.read("s")], [machine, system]);
    shell.consfree("convert thirds --to yaml -o m").exits(0);
    for format in ["afs", "ari", "trs", "xtc", "text", "latex", "maude", "prolog", "afs"] {
        shell.consfree(&format!("compile parity --to {format} -o s")).exits(0);
    }
    for _ in 0..2 {
        shell.consfree("verify parity 1 --report page").exits(0);
    }
}

#[test]
fn the_extension_chooses_the_format_unless_told() {
    let shell = Shell::new();
    for (flags, file, format) in
        [("", "a.ari", "ari"), ("--to xtc", "b.ari", "xtc"), ("", "c", "afs")]
    {
        shell.consfree(&format!("compile parity {flags} -o {file}")).exits(0).tells("counter");
        assert_eq!(shell.read(file), consfree(&format!("compile parity --to {format}")).out);
    }
}

#[test]
#[cfg(unix)]
fn an_input_is_not_written_over_by_any_name() {
    let parity = consfree("examples parity").out;
    let shell = Shell::new().with("m.yaml", &parity);
    shell.bash("ln -s m.yaml soft.afs; ln m.yaml hard.afs").exits(0);
    for command in [
        "convert m.yaml -o ./m.yaml",
        "compile m.yaml -o soft.afs",
        "compile m.yaml -o hard.afs",
        "convert - -o m.yaml < m.yaml",
        "verify parity --inputs m.yaml --report m.yaml",
    ] {
        shell.bash(&format!("consfree {command}")).exits(2).tells("is also an input");
    }
    assert_eq!(shell.read("m.yaml"), parity);
}

#[test]
#[cfg(unix)]
fn links_permissions_and_streams_are_respected() {
    use std::os::unix::fs::PermissionsExt;

    let system = consfree("compile parity").out;
    let shell = Shell::new().with("private", "old").with("log", "first\n").with("locked", "old");
    let script = "set -e; umask 022; chmod 600 private; chmod 444 locked
        ln -s private link; ln -s new dangling; mkfifo pipe; cat pipe > drained &
        for file in link dangling pipe; do consfree compile parity -o $file; done; wait
        consfree compile parity -o /dev/stdout >> log";
    shell.bash(script).exits(0);
    shell.consfree("compile parity -o locked").exits(2).tells("read-only");
    let mode = |name| shell.path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!((mode("private"), mode("new")), (0o600, 0o644));
    assert!(shell.path("link").is_symlink() && shell.path("dangling").is_symlink());
    for name in ["private", "new", "drained"] {
        assert_eq!(shell.read(name), system, "{name}");
    }
    assert_eq!(shell.read("log"), format!("first\n{system}"));
}

#[test]
fn compile_names_the_format_that_the_file_name_does_not() {
    for (output, is_noted) in
        [("x.pdf", true), ("x", true), ("x.afs", false), ("x --to afs", false)]
    {
        let outcome = consfree(&format!("compile parity -o {output}")).exits(0);
        assert_eq!(outcome.err.contains("so `afs` is written"), is_noted, "{output}");
    }
}
