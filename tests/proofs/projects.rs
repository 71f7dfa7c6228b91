//! What users keep: saved systems, and written projects.

use crate::shell::Shell;
use crate::support::{CACHE, prove, proved, proved_in};

const SAVED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/saved");

#[test]
#[ignore = "needs Lean"]
fn saved_systems_are_proved() {
    for (file, flags) in [
        ("parity.trs", "--counter 3*lin"),
        ("parity.ari", "--template head"),
        ("parity-zipper.afs", "--template zipper --counter 'exp(base)'"),
        ("parity-zipper.ari", "--template zipper --level 1"),
    ] {
        proved(&format!("parity --system '{SAVED}/{file}' {flags}"));
    }
    let with_products = format!("parity --system '{SAVED}/parity.afs' --template head");
    prove(&Shell::new(), &with_products).exits(3).tells("the module `pair`");
    prove(&Shell::new(), &format!("{with_products} --counter lin")).exits(3).tells("product types");
}

#[test]
#[ignore = "needs Lean"]
fn lake_checks_a_written_project_and_its_axioms() {
    let shell = Shell::new();
    proved_in(&shell, "parity -o proof");
    // Lake takes over a compiled module only if its hashes fit, so this just saves time.
    let newest = format!("$(ls -dt '{CACHE}'/*/ | head -n 1)");
    shell.bash(&format!("cp -R \"{newest}.lake\" proof")).exits(0);
    shell.bash("cd proof && lake build").exits(0).prints("Built Check");

    shell.write("proof/Proof.lean", "import Claim\naxiom correct : Claim.statement\n");
    shell.bash("cd proof && lake build").exits(1).prints("Built Proof").prints("Check.lean");
}
