//! Limits on time and memory, and refusals. None of them may pass for a verdict.

use crate::shell::{Shell, consfree};

/// A system that needs minutes for eight letters. Saved, it is not refused beforehand.
fn slow() -> Shell {
    let shell = Shell::new();
    shell.consfree("compile parity --counter '4*base^2' -o slow.afs").exits(0);
    shell
}

#[test]
fn the_time_limit_keeps_the_results_before_it() {
    let outcome = slow().consfree("run slow.afs '' 00000000 '' --timeout 2 --json").exits(3);
    assert_eq!(outcome.tells("time limit").column("verdict"), ["accept"]);
}

#[test]
fn the_memory_limit_costs_only_the_word_that_reaches_it() {
    let command = "verify parity --system slow.afs 1 00000000 11 --memory 20M --json";
    let outcome = slow().consfree(command).exits(3).tells("memory limit").tells("incomplete");
    assert_eq!(outcome.column("system"), ["reject", "accept"]);
}

#[test]
fn all_words_end_at_the_first_that_gives_up() {
    let outcome = slow().consfree("verify parity --system slow.afs --up-to 8 --memory 1M --json");
    let agreement = outcome.exits(3).column("agree");
    assert!(!agreement.is_empty() && agreement.iter().all(|agree| agree == "true"));
}

#[test]
fn hopeless_work_is_refused_but_compiled() {
    for command in ["run parity 01010", "verify parity 01010", "verify parity --up-to 5"] {
        let outcome = consfree(&format!("{command} --level 3")).exits(3).tells("hint");
        assert!(outcome.out.is_empty() && !outcome.err.contains("gave up"), "{}", outcome.err);
    }
    consfree("verify parity --up-to 60 --template head").exits(3).tells("too many to finish");
    consfree("compile parity --level 3").exits(0).tells("order 3");
}

#[test]
#[cfg(unix)]
fn the_time_limit_holds_while_waiting_for_input() {
    // The shell keeps the pipe open and writes nothing.
    let script = "mkfifo words; exec 3<>words; consfree run parity --inputs words --timeout 0.1";
    Shell::new().bash(script).exits(3).tells("time limit");
}

#[test]
fn a_long_word_counts_towards_the_memory_limit() {
    let shell = slow().with("word", "0".repeat(100_000));
    shell.consfree("run slow.afs --inputs word --memory 1M").exits(3).tells("memory limit");
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_limit_holds_in_an_address_space_that_is_little_larger() {
    // Its run goes on far beyond the limit. 60 MB are for the program, its threads and its stacks.
    let shell = Shell::new().with("counter.yaml", crate::shell::COUNTER);
    shell.consfree("compile counter.yaml --template zipper --counter 999999999 -o c.afs").exits(0);
    let script = "ulimit -v 180000; MALLOC_ARENA_MAX=1 consfree run c.afs 1 --memory 100M";
    shell.bash(script).exits(3).tells("memory limit");
}

#[test]
#[cfg(target_os = "linux")]
fn normal_forms_are_printed_as_they_are_spelt_out() {
    const LETTERS: usize = 7000;
    let suffixes = "(VAR x) (RULES s(x) -> x s(a(x)) -> s(x) s(nil) -> nil)";
    let term = format!("s({}nil{})", "a(".repeat(LETTERS), ")".repeat(LETTERS));
    let shell = Shell::new().with("suffixes.trs", suffixes).with("term", term);
    // The text has 74 MB, which is more than the whole address space.
    for json in ["", "--json"] {
        let eval = format!("consfree eval suffixes.trs --inputs term --memory 10M {json}");
        let script = format!("set -o pipefail; (ulimit -v 70000; {eval}) | wc -c");
        let bytes: usize = shell.bash(&script).exits(0).out.trim().parse().unwrap();
        assert!(bytes > 3 * LETTERS * LETTERS / 2, "{bytes}");
    }
}

#[test]
fn the_text_of_the_last_tape_counts_towards_the_memory_limit() {
    let symbol = "x".repeat(500);
    let machine = format!("blank: _\nstart state: a\ntable:\n  a: {{_: {{write: {symbol}, R}}}}\n");
    let shell = Shell::new().with("m.yaml", machine);
    let simulate =
        |steps| shell.consfree(&format!("simulate m.yaml '' --memory 5M --max-steps {steps}"));
    simulate(1000).exits(3).prints("(500000 characters)");
    simulate(100_000).exits(3).tells("memory limit");
}
