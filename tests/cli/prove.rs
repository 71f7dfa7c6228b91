//! `prove` with a script in place of Lean. The tests with the real one are in `tests/proofs`.
#![cfg(unix)]

use consfree::prove::library;
use serde_json::json;

use crate::shell::{Outcome, Shell};

/// It answers for the proof by running `answer`.
const LEAN: &str = r#"#!/bin/sh
case "$*" in
  --version) cat "$MOCK/version" ;;
  --print-prefix) echo "$MOCK" ;;
  *Claim.lean) ;;
  *) . "$MOCK/answer" ;;
esac
"#;

/// It notes each build in `builds`, runs `building`, and makes an empty file for each module.
const LAKE: &str = r#"#!/bin/sh
echo build >>"$MOCK/builds"
. "$MOCK/building"
for source in $(find Consfree -name '*.lean'); do
  module=.lake/build/lib/lean/${source%.lean}.olean
  mkdir -p "${module%/*}" && touch "$module"
done
"#;

const ENVIRONMENT: &str = r#"exec 3>&1
export MOCK=$PWD PATH=$PWD/bin:$PATH CONSFREE_CACHE=cache TMPDIR=$PWD/temporary"#;

/// Starts a grandchild, which prints to the test's own pipe unless it is ended in time.
const LINGER: &str = "(sh -c 'sleep 20; echo survived >&3'; true) &";

const PROVE: &str = "consfree prove parity --template zipper --counter 2*lin";

/// A line of script that prints a message as `lean --json` does.
fn say(severity: &str, text: &str) -> String {
    let message = json!({ "severity": severity, "pos": { "line": 9999 }, "data": text });
    format!("printf '%s\\n' {}\n", shlex::try_quote(&message.to_string()).unwrap())
}

fn axioms(list: &str) -> String {
    say("information", &format!("'correct' depends on axioms: [{list}]"))
}

fn mock(answer: &str) -> Shell {
    let version = format!("Lean (version {}, commit 0, Release)", library::lean_version());
    let shell = Shell::new().with("lean", LEAN).with("lake", LAKE).with("version", version);
    // A file that this process has had open for writing may be too busy to run.
    shell.bash("mkdir bin temporary; cp lean lake bin; chmod +x bin/*").exits(0);
    shell.with("building", "").with("answer", answer)
}

fn accepting() -> Shell {
    mock(&axioms("propext,\n Classical.choice, Quot.sound"))
}

/// Runs a script, after which no process and no temporary file may be left.
fn typed(shell: &Shell, script: &str) -> Outcome {
    let outcome = shell.bash(&format!("{ENVIRONMENT}\n{script}"));
    assert!(!outcome.out.contains("survived"), "{script}");
    assert_eq!(shell.path("temporary").read_dir().unwrap().count(), 0, "{script}");
    outcome
}

fn prove(shell: &Shell, flags: &str) -> Outcome {
    typed(shell, &format!("{PROVE} {flags}"))
}

/// The outcome must have this code, and one object with the conclusion that goes with it.
#[track_caller]
fn concludes(outcome: Outcome, code: i32, reason: &str) -> Outcome {
    let outcome = outcome.exits(code).tells(reason).prints(reason);
    assert_eq!(outcome.column("conclusion"), [if code == 1 { "failed" } else { "unchecked" }]);
    assert_eq!(outcome.column("axioms"), ["null"]);
    outcome
}

#[test]
fn an_accepted_proof_is_told_with_what_it_assumes() {
    let shell = accepting();
    let outcome = prove(&shell, "").exits(0).prints("proved: ").prints("as written");
    let outcome = outcome.prints("true exactly if the machine accepts").prints("Spec.lean");
    outcome.prints("at most n + 1 steps").prints("halting  the machine halts on every word");
    let object = &prove(&shell, "--json").exits(0).json()[0];
    assert_eq!([&object["conclusion"], &object["about"]], ["proved", "machine"]);
    assert_eq!(object["axioms"], json!(["propext", "Classical.choice", "Quot.sound"]));
    assert_eq!((&object["order"], &object["reason"]), (&json!(1), &json!(null)));
    assert_eq!([&object["unconditional"], &object["halts"]], [true, true]);
    assert_eq!(object["time"], "n + 1");
    typed(&shell, "consfree prove mirror").exits(0).prints("not proved (several tapes)");
    let outcome = typed(&shell, "consfree prove odometer --time proved").exits(0);
    outcome.prints("does not say that the machine halts on every word");
}

#[test]
fn a_condition_is_told_with_a_remedy_that_works() {
    let shell = accepting();
    let outcome = typed(&shell, "consfree prove parity --counter 2*lin").exits(0);
    outcome.prints("fewer than 2 * (n + 1) steps").prints("does not say");
    for (machine, flags, remedy) in [
        ("parity", "--counter 2*lin", "--time proved"),
        ("countdown", "", "--time proved"),
        ("majority", "--counter lin", "--time proved"),
        ("mirror", "--time proved", "--template zipper --time proved"),
    ] {
        let prove = |flags| typed(&shell, &format!("consfree prove {machine} {flags}")).exits(0);
        prove(flags).prints(&format!("remedy   compile with `{remedy}`"));
        prove(remedy).prints("true exactly if the machine accepts");
    }
}

#[test]
fn a_condition_without_a_remedy_is_told_with_its_cause() {
    let steps = (0..1500).map(|state| format!("  q{state}: {{_: {{R: q{}}}}}\n", state + 1));
    let start = "blank: _\nalphabet: a\nstart state: q\ntable:\n  q: {a: R, _: {R: q0}}\n";
    let shell =
        accepting().with("long.yaml", format!("{start}{}  q1500:", String::from_iter(steps)));
    for (arguments, cause) in [
        ("doubling", "cause    no time bound is proved"),
        ("long.yaml --template zipper --time proved", "too large for Lean"),
    ] {
        let prove = |json| typed(&shell, &format!("consfree prove {arguments} {json}")).exits(0);
        assert!(!prove("").prints(cause).out.contains("remedy"));
        let object = &prove("--json").json()[0];
        assert_eq!([&object["unconditional"], &object["halts"]], [false, false]);
        assert_eq!(object["time"], json!(null));
    }
}

#[test]
fn a_missing_or_wrong_lean_leaves_the_project_unchecked() {
    let shell = accepting().with("version", "Lean (version 4.9.1, commit 0, Release)");
    concludes(prove(&shell, "--json"), 3, "this is Lean 4.9.1").tells("elan").tells("conda-forge");
    let without = "program=$(command -v consfree); PATH=$PWD/temporary $program";
    let outcome = typed(&shell, &format!("{without} prove parity --json -o proof"));
    concludes(outcome, 3, "Lean is missing").tells("elan");
    assert!(shell.read("proof/Proof.lean").ends_with("#print axioms correct\n"));
    assert!(shell.read("proof/README.md").contains("proved if that succeeds"));
}

#[test]
fn only_a_clean_run_on_the_standard_axioms_is_a_proof() {
    let (standard, error) = (axioms("propext"), say("error", "it is false"));
    for (answer, code, reason) in [
        (axioms("propext, sorryAx"), 1, "`sorryAx`"),
        (axioms("Lean.ofReduceBool") + &standard, 1, "`Lean.ofReduceBool`"),
        (format!("{error}{standard}"), 1, ""),
        (format!("{standard}{error}"), 1, ""),
        (format!("{standard}exit 1"), 3, "ended before it was done"),
        (String::new(), 3, "did not list the axioms"),
        (say("information", "'other' depends on axioms: [propext]"), 3, "did not list the axioms"),
    ] {
        concludes(prove(&mock(&answer), "--json"), code, reason);
    }
}

#[test]
fn the_first_error_ends_lean() {
    // Like Lean, it holds back its messages unless they go to a terminal.
    let error = say("error", "it is false");
    let shell = mock(&format!("{LINGER}\n[ -t 1 ] || wait\n{error}wait"));
    prove(&shell, "").exits(1).prints("failed: ").tells("no proof that the system is wrong");
}

#[test]
fn a_limit_of_leans_is_no_failure() {
    for (answer, reason) in [
        (say("error", "(kernel) excessive memory consumption detected"), "limit on memory"),
        (say("error", "(kernel) deep recursion detected"), "limit on recursion"),
        (say("error", "maximum recursion depth has been reached"), "limit on recursion"),
        (say("error", "(deterministic) timeout at `whnf`"), "limit on heartbeats"),
        ("echo 'Stack overflow detected. Aborting.' >&2; exit 134".into(), "Stack overflow"),
        ("kill -KILL $$".into(), "SIGKILL"),
    ] {
        concludes(prove(&mock(&answer), "--json"), 3, reason);
    }
}

#[test]
fn our_limits_end_lean_and_its_children() {
    let shell = mock(&format!("{LINGER} wait"));
    concludes(prove(&shell, "--json --timeout 3"), 3, "time limit");
    let hoard = r"(hoard=$(head -c 100000000 /dev/zero | tr '\0' x); sleep 20; true) &";
    shell.write("answer", format!("{LINGER} {hoard} wait"));
    concludes(prove(&shell, "--json --memory 50M"), 3, "memory limit");
}

#[test]
fn the_time_limit_gives_an_object_while_waiting_for_input() {
    let script = "mkfifo machine; exec 4<>machine; consfree prove machine --json --timeout 0.1";
    concludes(typed(&accepting(), script), 3, "time limit");
}

#[test]
fn a_signal_ends_lean_and_its_children() {
    for (signal, code) in [("INT", "130\n"), ("TERM", "143\n")] {
        let shell = mock(&format!("{LINGER} kill -{signal} $PPID; wait"));
        assert_eq!(prove(&shell, "; echo $?").out, code);
    }
}

#[test]
fn constructions_that_are_not_covered_are_unchecked() {
    let shell = accepting();
    for (flags, reason) in [("--counter 'pair(lin)'", "`pair`"), ("--template figure3", "Figure 3")]
    {
        let outcome = typed(&shell, &format!("consfree prove parity {flags} --json -o proof"));
        concludes(outcome, 3, reason);
        assert!(!shell.path("proof").exists());
    }
}

#[test]
fn the_users_settings_do_not_reach_lean() {
    let shell =
        mock(&format!("env >\"$MOCK/seen\"; cp lean-toolchain \"$MOCK\"\n{}", axioms("propext")));
    let settings = "LEAN_PATH=elsewhere LEAN_SYSROOT=elsewhere ELAN_TOOLCHAIN=elsewhere";
    typed(&shell, &format!("{settings} {PROVE}")).exits(0);
    assert!(
        shell.read("seen").contains("LEAN_PATH=/") && !shell.read("seen").contains("elsewhere")
    );
    assert_eq!(shell.read("lean-toolchain"), library::TOOLCHAIN);
}

#[test]
fn two_runs_at_once_build_the_library_once() {
    let shell = accepting().with("building", "sleep 2");
    typed(&shell, &format!("{PROVE} & {PROVE} && wait $! && {PROVE}")).exits(0);
    assert_eq!(shell.read("builds"), "build\n");
}

#[test]
fn a_library_that_is_unfinished_or_damaged_or_for_another_lean_is_built_again() {
    let shell = accepting().with("building", format!("{LINGER} kill -TERM $PPID; wait"));
    prove(&shell, "; exit $?").exits(143);
    shell.write("building", "echo 'the disk is full'; exit 1");
    concludes(prove(&shell, "--json"), 3, "the disk is full");
    shell.write("building", "");
    prove(&shell, "").exits(0).tells("building");
    shell.bash("find cache -name Spec.olean -delete").exits(0);
    prove(&shell, "").exits(0).tells("building");
    shell.write("version", shell.read("version").replace("commit 0", "commit 1"));
    prove(&shell, "").exits(0).tells("building");
}

#[test]
fn a_cache_that_cannot_be_written_is_done_without() {
    prove(&accepting().with("cache", "a file"), "").exits(0).tells("will not be kept");
}

#[test]
fn a_project_replaces_an_earlier_one() {
    let shell = accepting();
    typed(&shell, "mkdir proof; consfree prove thirds -o proof && mkdir proof/.lake").exits(0);
    prove(&shell, "-o proof").exits(0);
    prove(&shell, "-o fresh").exits(0);
    assert_eq!(shell.bash("diff -r proof fresh").out, "Only in proof: .lake\n");
}

#[test]
fn a_project_replaces_nothing_of_the_users() {
    let shell = accepting();
    prove(&shell, "-o earlier").exits(0);
    for (preparation, cause) in [
        ("echo mine >proof", "is not a directory"),
        ("mkdir proof; echo mine >proof/README.md", "`README.md`, which is no part of"),
        ("cp -r earlier proof; echo mine >>proof/Claim.lean", "`Claim.lean`, which was edited"),
        ("cp -r earlier proof; echo mine >proof/Consfree/Mine.lean", "Mine.lean`, which was added"),
        (
            "cp -r earlier proof; ln -sf ../earlier/Claim.lean proof",
            "`Claim.lean`, which was added",
        ),
        ("cp -r earlier proof; chmod a-w proof/Proof.lean", "`Proof.lean`, which is read-only"),
    ] {
        shell.bash(&format!("rm -rf proof copy; {preparation}; cp -RP proof copy")).exits(0);
        let outcome = typed(&shell, "consfree prove thirds -o proof -v").exits(2).tells(cause);
        assert!(!outcome.err.contains("note:"), "the work was begun: {}", outcome.err);
        shell.bash("diff -r proof copy").exits(0);
    }
    prove(&shell, "-o -").exits(2).tells("standard output");
    prove(&shell, "-o nowhere/proof").exits(2).tells("its directory must exist");
}
