//! Files that version 0.1 wrote. Users have such files, so these are never regenerated.

use crate::shell::consfree;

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
fn a_saved_machine_keeps_its_run() {
    let run = consfree(&format!("simulate '{SAVED}/beaver.yaml' '' --json")).exits(0);
    assert_eq!([run.column("verdict"), run.column("steps")], [["accept"], ["107"]]);
}
