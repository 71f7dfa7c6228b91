//! Definition 15 as a hypothesis, for modules from files.

use serde_json::json;

use crate::shell::{Shell, consfree};
use crate::support::{CACHE, proved_in};

const MORE: &str = include_str!("../construction/more.module");

#[test]
#[ignore = "needs Lean"]
fn the_hypothesis_composes_with_the_proved_modules_under_every_template() {
    let shell = Shell::new().with("more.module", MORE);
    for template in ["figure2", "head", "zipper"] {
        let modules = "--module fib --module more.module";
        let flags =
            format!("{modules} --counter 'exp(fib)*more(base)*fib*lin' --template {template}");
        let object = proved_in(&shell, &format!("parity {flags}"));
        assert_eq!(object["assumed"], json!(["fib", "more(base)"]));
        assert_eq!(object["capacity"], "(2 ^ P1 n * P2 n) * (P1 n * (n + 1))");
    }
    let alone =
        format!("CONSFREE_CACHE='{CACHE}' consfree prove parity --module fib --counter fib");
    shell.bash(&alone).exits(0).prints("this theorem, which assumes Definition 15 for `fib`\n");
}

/// The library's proof for `lin` fits the rules of a copy, so the theorem is left with no hypothesis.
const DISCHARGE: &str = "
def linear : Linear := by check_rules {
  seed := module1.seed, pred := module1.pred, suc := module1.suc, inv := module1.inv,
  zero := module1.zero, equal := module1.equal, .. }

theorem holds : Claim.system.Counts Claim.assumed1 (· + 1) :=
  module1.discharge (P := (· + 1)) linear.counts

theorem outright : Correct Claim.system Claim.machine Claim.lowered 2 1 (fun n => (n + 1) * 3) :=
  correct _ holds

/-- info: 'outright' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms outright
";

#[test]
#[ignore = "needs Lean"]
fn the_hypothesis_is_discharged_for_a_copy_of_lin() {
    let copy = consfree("examples lin").out.replace("\nmodule lin", "\nmodule mine");
    let shell = Shell::new().with("mine.module", copy);
    proved_in(&shell, "parity --module mine.module --counter 'mine*3' -o proof");
    shell.bash(&format!("cp -R \"$(ls -dt '{CACHE}'/*/ | head -n 1).lake\" proof")).exits(0);
    let proof = shell.read("proof/Proof.lean");
    shell.write("proof/Proof.lean", proof.clone() + DISCHARGE);
    shell.bash("cd proof && lake build").exits(0).prints("Built Check");

    shell.write("proof/Proof.lean", proof + &DISCHARGE.replace("(· + 1)", "(· + 2)"));
    shell.bash("cd proof && lake build").exits(1).prints("Proof.lean");
}
