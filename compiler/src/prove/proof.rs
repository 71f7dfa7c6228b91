//! Proof.lean: hints, the checks that the kernel evaluates, and the theorem. None of it is trusted.

use super::claim::{Claim, OPTIONS, Table};
use super::lowering;
use super::names::{list, string};
use crate::counting::Counter;

const IMPORTS: &[&str] = &[
    "Claim",
    "Consfree.Bounds",
    "Consfree.Counting",
    "Consfree.Cover",
    "Consfree.IndexNotation",
    "Consfree.Lowering",
    "Consfree.Templates",
    "Consfree.WellFormed",
];

/// About how many rules or transitions one theorem checks. The kernel frees its memory after each.
pub(super) const PART: usize = 500;

/// A part of the proof, which Lean announces before it checks it.
#[derive(Clone, Debug, Default)]
pub(super) struct Stage {
    /// The line of the announcement, counted from 1.
    pub(super) line: usize,
    /// What follows the word "checking".
    pub(super) what: String,
    /// The rules of the compiled system that it concerns.
    pub(super) rules: Vec<usize>,
    /// Whether it concerns the machine's running time, and so no part of the system.
    pub(super) is_on_time: bool,
}

/// Proof.lean, as it is being written.
pub(super) struct Proof<'a> {
    pub(super) claim: &'a Claim<'a>,
    pub(super) text: String,
    pub(super) stages: Vec<Stage>,
    /// The counting modules whose rules have been checked, in order.
    pub(super) modules: Vec<Counter>,
}

impl<'a> Proof<'a> {
    pub(super) fn new(claim: &'a Claim<'a>) -> Self {
        let text = IMPORTS.iter().map(|module| format!("import {module}\n")).collect();
        let mut proof = Self { claim, text, stages: Vec::new(), modules: Vec::new() };
        proof.write(&format!(
            "/-! # The proof of `Claim.statement`. Only the kernel need read it. -/\n\
             {OPTIONS}\nopen Consfree\nnoncomputable section"
        ));
        proof.indices();
        proof.well_formed();
        proof.lowers();
        proof.prelude();
        proof.hypotheses();
        let counter = proof.module(&claim.theorem.counter);
        proof.simulates(counter);
        proof.conclusion();
        proof
    }

    /// Adds these lines.
    pub(super) fn write(&mut self, lines: &str) {
        self.text.extend([lines, "\n"]);
    }

    /// Starts a stage, which so far concerns neither rules nor time.
    pub(super) fn stage(&mut self, what: &str) -> &mut Stage {
        self.write(&format!("\n#print {}", string(&format!("checking {what}"))));
        let line = self.text.matches('\n').count();
        self.stages.push_mut(Stage { line, what: what.to_owned(), ..Stage::default() })
    }

    fn indices(&mut self) {
        self.stage("the indices");
        let system = self.claim.system;
        let heads = system.rules().iter().filter_map(|rule| system.terms().root(rule.left));
        let rules = index("Claim.rules", heads.map(|symbol| symbol.index()).enumerate());
        self.write(&format!(
            "def ruleIndex : Index Rule := {rules}\n\
             theorem ruleIndexed : ruleIndex.Covers Rule.symbol Claim.system.rules := by \
             index_covers"
        ));
        self.index_transitions("machine", self.claim.machine());
        match self.claim.lowered() {
            Some(table) => self.index_transitions("lowered", table),
            None => self.write(
                "def loweredIndex : Index Transition := machineIndex\n\
                 theorem loweredIndexed : loweredIndex.Covers Transition.state \
                 Claim.lowered.transitions :=\n  machineIndexed",
            ),
        }
    }

    fn index_transitions(&mut self, name: &str, table: Table) {
        let states = table.transitions().into_iter().map(|(state, ..)| state.index());
        let index = index(&format!("Claim.{}.transitions", table.namespace), states.enumerate());
        self.write(&format!(
            "def {name}Index : Index Transition := {index}\n\
             theorem {name}Indexed : {name}Index.Covers Transition.state \
             Claim.{name}.transitions := by\n  index_covers"
        ));
    }

    fn well_formed(&mut self) {
        self.stage("types, cons-freeness and order");
        let symbols = 0..self.claim.system.terms().symbols().len();
        let declarations = index("Claim.signature", symbols.map(|symbol| (symbol, symbol)));
        let halvings = (self.claim.system.rules().len() / PART).next_power_of_two().ilog2();
        self.write(&format!(
            "def declarationIndex : Index Declaration := {declarations}\n\
             theorem wellFormed : Claim.system.WellFormed {} :=\n  \
             WellFormed.check_sound declarationIndex ruleIndexed (by kernel_rfl) \
             (by decide +kernel) <| by\n    \
             iterate {halvings} all_goals apply Index.by_halves\n    \
             all_goals decide +kernel",
            self.claim.theorem.order
        ));
    }

    fn lowers(&mut self) {
        let lowered = &self.claim.compiled.lowered;
        if let Some(paper) = self.claim.lowered().and(lowered.simulated_paper_machine()) {
            self.stage("the lowering");
            self.write(&lowering::certificate(lowered, paper));
        } else {
            self.write("\ntheorem lowers : Claim.machine.LowersTo Claim.lowered 0 := .refl _");
        }
    }

    fn conclusion(&mut self) {
        self.write(&format!(
            "\ntheorem conditional{} : Correct Claim.system Claim.machine Claim.lowered {} :=\n  \
             Correct.of_parts wellFormed lowers simulates (by decide +kernel)",
            self.assuming(),
            self.claim.measures()
        ));
        let parts = match self.claim.guarantee() {
            Some(guarantee) => {
                self.decides(guarantee);
                let total = if self.claim.theorem.halts { ", total" } else { "" };
                format!("⟨conditional, decides{total}⟩")
            }
            None => self.given_hypotheses("conditional"),
        };
        self.write(&format!(
            "\ntheorem correct : Claim.statement := {parts}\n\n#print axioms correct"
        ));
    }
}

/// The `Index` over some items of a list of the claim: the place of each, from 0, and its key.
/// The key of a symbol is its `index()` in the claim's system.
pub(super) fn index(name: &str, items: impl IntoIterator<Item = (usize, usize)>) -> String {
    let items = items.into_iter().map(|(place, key)| format!("{}: {key}", place + 1));
    format!("index% {name}\n   {}", list(items))
}
