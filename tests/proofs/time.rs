//! The theorem without a condition: who gets it, and that no false claim on time is proved.

use crate::random;
use crate::shell::Shell;
use crate::support::{CACHE, proved_in};

/// It loops as soon as it reads a `1`.
const LOOPS: &str = "blank: _
alphabet: '01'
start state: scan
table:
  scan: {0: R, 1: {R: back}, _: {R: accept}}
  back: {[0, 1, _]: {L: scan}}
  accept:
";

/// Stands first on the path, and hands the real Lean the files in `damaged`. It logs the answer.
const FORGER: &str = r#"#!/bin/sh
PATH=${PATH#*:}
case "$*" in
  *Claim.lean) cp "$DAMAGED"/*.lean . ;;
  *Proof.lean) lean "$@" >"$DAMAGED/log"; cat "$DAMAGED/log"; exit ;;
esac
exec lean "$@"
"#;

fn machines() -> Shell {
    Shell::new().with("ww.yaml", include_str!("ww.yaml")).with("loops.yaml", LOOPS)
}

/// Those that halt on every word have a quadratic bound, and the others linear space.
fn six_machines(template: &str) {
    let shell = machines();
    for machine in ["palindrome", "brackets", "majority", "ww.yaml", "countdown", "odometer"] {
        let object = proved_in(&shell, &format!("{machine} --template {template} --time proved"));
        let is_quadratic = !["countdown", "odometer"].contains(&machine);
        assert_eq!([&object["unconditional"], &object["halts"]], [true, is_quadratic], "{machine}");
        assert_eq!(object["order"], 1, "{machine}");
    }
}

#[test]
#[ignore = "needs Lean"]
fn proved_time_leaves_no_condition_with_figure_2() {
    six_machines("figure2");
}

#[test]
#[ignore = "needs Lean"]
fn proved_time_leaves_no_condition_with_the_zipper() {
    six_machines("zipper");
}

#[test]
#[ignore = "needs Lean"]
fn a_machine_need_not_halt_or_have_letters() {
    let never = LOOPS.replace("{R: accept}", "{R: back}");
    let shell = machines().with("never.yaml", never);
    for (arguments, halts) in [
        ("loops.yaml --time proved", false),
        ("never.yaml --counter 3", false),
        ("loops.yaml --alphabet '' --time proved", true),
    ] {
        let object = proved_in(&shell, arguments);
        assert_eq!([&object["unconditional"], &object["halts"]], [true, halts], "{arguments}");
    }
}

/// Its bound is a constant near 2^54 on the empty word, where floating point is no longer exact.
#[test]
#[ignore = "needs Lean"]
fn a_counter_for_a_huge_bound_covers_it_exactly() {
    let zeros = (0..20).map(|it| format!("  w{it}: {{[a, _]: {{write: 0, R: w{}}}}}\n", it + 1));
    let machine = format!(
        "blank: _\nalphabet: a\nstart state: w0\ntable:\n{}  w20: {{[a, _]: {{write: _, L: add}}}}
  add: {{1: {{write: 0, L}}, 0: {{write: 1, R: back}}, _: {{R: accept}}}}
  back: {{[0, 1]: R, _: {{L: add}}}}
  accept:\n",
        String::from_iter(zeros)
    );
    let object = proved_in(&Shell::new().with("a.yaml", machine), "a.yaml --time proved --level 1");
    assert_eq!(object["unconditional"], true);
}

#[test]
#[ignore = "needs Lean"]
fn random_machines_lose_the_condition_with_proved_time() {
    let tapes = ["two-way", "one-way", "paper"].iter().cycle();
    for (seed, (tape, template)) in (9..15).zip(tapes.zip(["figure2", "zipper"].iter().cycle())) {
        let shell = Shell::new().with("random.yaml", random::machine(seed, 3, "01_", "LLRS-"));
        let arguments = format!("random.yaml --tape {tape} --template {template} --time proved");
        assert_eq!(proved_in(&shell, &arguments)["unconditional"], true, "seed {seed}");
    }
}

/// The claim and the proof that `prove` writes for these arguments.
struct Project {
    arguments: &'static str,
    claim: String,
    proof: String,
}

impl Project {
    fn new(arguments: &'static str) -> Self {
        let shell = machines();
        let without_lean = "program=$(command -v consfree); PATH=nowhere $program";
        shell.bash(&format!("{without_lean} prove {arguments} -o proof")).exits(3);
        let [claim, proof] = ["proof/Claim.lean", "proof/Proof.lean"].map(|file| shell.read(file));
        Self { arguments, claim, proof }
    }

    /// Replaces a text in both files, so that they still agree with each other.
    #[track_caller]
    fn with(self, old: &str, new: &str) -> Self {
        assert!(self.claim.contains(old) || self.proof.contains(old), "{old}\n{}", self.proof);
        let [claim, proof] = [self.claim, self.proof].map(|text| text.replace(old, new));
        Self { claim, proof, ..self }
    }

    /// With what another project claims and proves of the time, from the stage of its bound on.
    fn with_time_of(self, other: &Self) -> Self {
        let conclusion = self.proof.rfind("theorem correct").unwrap();
        let stages = other.proof.find("#print \"checking the machine's time bound").unwrap();
        let (_, decides) = other.claim.split_once(" ∧").unwrap();
        let claim = self.claim.replace("\n\nend Claim\n", &format!(" ∧{decides}"));
        Self { claim, proof: [&self.proof[..conclusion], &other.proof[stages..]].concat(), ..self }
    }

    /// The kernel must find this check to be false. Any other error would show a clumsy forgery.
    #[track_caller]
    fn fails(&self, check: &str) {
        let shell = machines().with("forger", FORGER);
        shell.bash("mkdir bin damaged; cp forger bin/lean; chmod +x bin/lean").exits(0);
        shell.write("damaged/Claim.lean", &self.claim);
        shell.write("damaged/Proof.lean", &self.proof);
        let settings = format!("PATH=$PWD/bin:$PATH DAMAGED=$PWD/damaged CONSFREE_CACHE='{CACHE}'");
        let outcome = shell.bash(&format!("{settings} consfree prove {}", self.arguments));
        outcome.exits(1).prints("failed: ");
        let log = shell.read("damaged/log");
        let error = log.lines().find(|line| line.contains(r#""severity":"error""#)).unwrap();
        assert!(error.contains(check) && error.contains("is false"), "{error}");
    }
}

const PARITY: &str = "parity --template zipper --counter 2*lin";

#[test]
#[ignore = "needs Lean"]
fn a_lowered_time_bound_is_refused() {
    let project = Project::new(PARITY).with("(fun n => n + 1)", "(fun n => n)");
    project.with("top := n + 1", "top := n").with("[1, 1]", "[0, 1]").fails("checkFirst");
}

#[test]
#[ignore = "needs Lean"]
fn a_lowered_space_bound_is_refused() {
    let project = Project::new("odometer --template zipper --time proved --level 2");
    project.with("[1, 1]", "[1]").fails("checkFirst");
}

#[test]
#[ignore = "needs Lean"]
fn a_changed_potential_is_refused() {
    Project::new(PARITY).with("1 [1: 1, 2: 1]", "1 [1: 1]").fails("checkNode");
}

#[test]
#[ignore = "needs Lean"]
fn a_false_claim_that_every_word_halts_is_refused() {
    let total = "theorem total : Claim.machine.AlwaysHalts :=
  Bounds.Hints.accepted.total (by decide +kernel)
theorem correct : Claim.statement := ⟨conditional, decides, total⟩";
    let project = Project::new("loops.yaml --time proved")
        .with("\n\nend Claim", " ∧ machine.AlwaysHalts\n\nend Claim")
        .with("theorem correct : Claim.statement := ⟨conditional, decides⟩", total);
    project.fails("isTotal");
    project.with("isTotal := false", "isTotal := true").fails("checkNode");
}

/// The first counter runs out on the empty word alone, and the second on long words alone.
#[test]
#[ignore = "needs Lean"]
fn a_counter_that_is_too_small_is_refused() {
    let small = Project::new("parity --counter 2*lin").with_time_of(&Project::new("parity"));
    small.with("(.constant 3)", "(.constant 2)").fails("checkShortWords");
    let small = Project::new("parity --template zipper --counter 9");
    let small = small.with_time_of(&Project::new(PARITY));
    small.with("(.product (.constant 2) .lin)", "(.constant 9)").fails("checkLongWords");
}
