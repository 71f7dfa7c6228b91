//! A project that Lake checks by itself. It is written before Lean runs, so it claims no success.

use std::collections::BTreeMap;

use consfree_runtime::Remedy;

use super::{Project, Words, library};

const LAKEFILE: &str = r#"name = "consfree"
defaultTargets = ["Check"]

[[lean_lib]]
name = "Consfree"
globs = ["Consfree.+"]
leanOptions = { warningAsError = true }

[[lean_lib]]
name = "Claim"

[[lean_lib]]
name = "Proof"

[[lean_lib]]
name = "Check"
"#;

const CHECK: &str = "import Proof
/-! # The build fails unless the claim is proved from Lean's three standard axioms alone -/

/-- It mentions all three, so that the list below is the same whichever of them the proof needs. -/
theorem checked : Claim.statement :=
  have _ := @propext
  have _ := @Classical.choice.{1}
  have _ := @Quot.sound.{1}
  correct

/-- info: 'checked' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms checked
";

impl Project {
    /// The library, the claim and its proof, and what Lake and a reader need beside them, each by
    /// its path. The README has the theorem [in words](super::Theorem::in_words).
    pub fn files(&self, wording: impl Fn(&Remedy) -> Option<String>) -> BTreeMap<String, String> {
        let readme = readme(&self.theorem.in_words(wording));
        let own = [
            ("lakefile.toml", LAKEFILE),
            ("Claim.lean", self.claim()),
            ("Proof.lean", self.proof()),
            ("Check.lean", CHECK),
            ("README.md", &readme),
        ];
        let mut files = BTreeMap::from_iter(library::files());
        files.extend(own.map(|(path, text)| (path.to_owned(), text)));
        files.into_iter().map(|(path, text)| (path, text.to_owned())).collect()
    }
}

fn readme(theorem: &Words) -> String {
    format!(
        "\
# A claim about a cons-free rewrite system

consfree {consfree} compiled a Turing machine, and wrote this claim with a proof for Lean to check.

```text
{theorem}
```

Run `lake build` here, with Lean {lean}. It needs no other package and no network. The claim is
proved if that succeeds.

| Read | For |
|---|---|
| `Consfree/Spec.lean` | What rewriting, machines and correctness mean. |
| `Consfree/Hypothesis.lean` | What the claim assumes of a counting module, if it has one from a file. |
| `Claim.lean` | The rules, the machine and the claim. Compare them with your own. |
| `Check.lean` | The test that the proof uses only Lean's three standard axioms. |

`Proof.lean` and the rest of `Consfree/` are the proof, which Lean's kernel checks.
",
        consfree = env!("CARGO_PKG_VERSION"),
        lean = library::lean_version(),
    )
}
