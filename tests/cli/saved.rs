//! Files that version 0.1 wrote. Users have such files, so these are never regenerated.

use crate::shell::{Shell, consfree};

const SAVED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/saved");

#[test]
fn saved_systems_keep_their_meaning() {
    for file in ["parity.afs", "parity.ari", "parity.trs"] {
        consfree(&format!("verify parity --system '{SAVED}/{file}' --up-to 2")).exits(0);
    }
    let term = r"succ(/\x:string.true, 0(nil))";
    consfree(&format!("eval '{SAVED}/hocount.xml' '{term}'")).exits(0).prints("{false}");
}

#[test]
fn saved_zippers_keep_their_names() {
    for (file, counter) in [("parity-zipper.afs", "exp(base)"), ("parity-zipper.ari", "23*lin")] {
        let flags = format!("--template zipper --counter '{counter}' --deep --up-to 2");
        consfree(&format!("verify parity --system '{SAVED}/{file}' {flags}")).exits(0);
    }
}

#[test]
fn saved_systems_keep_their_counters_under_the_flags_that_made_them() {
    for (machine, file, flags, counter) in [
        ("palindrome", "palindrome.trs", "", "3*lin^2"),
        ("brackets", "brackets.ari", "", "4*lin^2"),
        ("majority", "majority.trs", "--time 'n^2 + 5'", "25*lin^2"),
        ("odometer", "odometer-zipper.trs", "--template zipper --level 1", "2*base"),
        ("mirror", "mirror-zipper.afs", "--template zipper --modules paper", "4*lin"),
        ("countdown", "countdown.afs", "--level 2", "2*exp(base)"),
    ] {
        let verify = format!("verify {machine} --system '{SAVED}/{file}' {flags} --deep --up-to 1");
        let outcome = consfree(&verify).exits(0).tells(&format!("counter {counter},"));
        outcome.prints("cells of their runs").prints("the same in all");
    }
}

#[test]
fn the_counter_is_the_systems_own_unless_the_flags_contradict_it() {
    let shell = Shell::new();
    shell.consfree("compile parity --counter 5*lin^2 -o p.xml").exits(0);
    let verify = |flags| shell.consfree(&format!("verify parity 10 --system p.xml {flags}"));
    for flags in ["--deep", "--level 1", "--time estimate", "--template figure2"] {
        verify(flags).exits(0).tells("counter 5*lin^2,").prints("the same in all");
    }
    for flags in ["--deep --counter 3*lin", "--deep --level 2", "--deep --template zipper"] {
        verify(flags).exits(2).tells("does not fit").tells("its counter is `5*lin^2`");
    }
}

#[test]
fn advice_tells_a_small_counter_from_a_lost_rule() {
    let small = consfree("compile parity --counter 4").out;
    let verify = |system: &str, flags| {
        Shell::new().piping(system, &format!("verify parity 101 --system - {flags}")).exits(1)
    };
    verify(&small, "").prints("the counter must reach 5");
    verify(&small, "--deep").prints("`4` holds only the numbers below 4");
    let damaged =
        consfree("compile parity --counter 9").out.replace("statey(NA, NA, NA) => fail\n", "");
    verify(&damaged, "").prints("its counter `9` is large enough");
}

#[test]
fn saved_walks_and_modules_keep_their_names() {
    let walk =
        format!("'{SAVED}/guess.yaml' --system '{SAVED}/guess-zipper.trs' --template zipper");
    let module =
        format!("parity --system '{SAVED}/parity-more.afs' --module '{SAVED}/more.module'");
    for subject in [walk, module] {
        consfree(&format!("verify {subject} --deep --up-to 2")).exits(0).prints("the same in all");
    }
}

#[test]
fn a_saved_machine_keeps_its_run() {
    let run = consfree(&format!("simulate '{SAVED}/beaver.yaml' '' --json")).exits(0);
    assert_eq!([run.column("verdict"), run.column("steps")], [["accept"], ["107"]]);
}
