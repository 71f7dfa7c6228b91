//! Definition 15 as a hypothesis, for each module that comes from a file.
//!
//! The i-th is `Claim.assumed{i}`, and counts to `P{i}`. `Consfree/Hypothesis.lean` says what that means.

use consfree_runtime::afs::SymbolId;
use itertools::Itertools;

use super::claim::Claim;
use super::names::list;
use super::proof::Proof;
use crate::builder::Declared;
use crate::counting::Counter;

const OPERATIONS: [&str; 6] = ["seed", "pred", "suc", "inv", "zero", "equal"];

impl Claim<'_> {
    /// The number of each hypothesis.
    fn numbers(&self) -> impl Iterator<Item = usize> {
        1..=self.theorem.assumed.len()
    }

    fn declared(&self, module: &Counter) -> &Declared {
        &self.compiled.construction.roles.modules[&module.to_string()]
    }

    /// How many arguments a component of a number takes, given that component of `seed`.
    fn arity(&self, seed: SymbolId) -> usize {
        self.compiled.construction.system.terms().symbol(seed).inputs.len() - 1
    }

    /// The section of the claim that names the operations of each module, if there is any.
    pub(super) fn interfaces(&self) -> Option<String> {
        let terms = self.compiled.construction.system.terms();
        let interface = |(number, module): (usize, &Counter)| {
            let declared = self.declared(module);
            let arities = list(declared.get("seed").iter().map(|&it| self.arity(it)));
            let fields = OPERATIONS.map(|name| {
                let mut symbols = declared
                    .get(name)
                    .iter()
                    .map(|&it| self.symbol_in("symbol", &terms.symbol(it).name));
                let is_test = ["zero", "equal"].contains(&name);
                format!("  {name} := {}\n", if is_test { symbols.join("") } else { list(symbols) })
            });
            format!(
                "/-- `{module}`. -/\nnoncomputable def assumed{number} : Interface where\n  \
                 arities := {arities}\n{}\n",
                fields.concat()
            )
        };
        let interfaces: String = self.numbers().zip(&self.theorem.assumed).map(interface).collect();
        let heading = "/-! ## The modules that are assumed to count\n\n\
            `Consfree/Hypothesis.lean` says what is assumed of them. It is not proved. -/\n\n";
        (!interfaces.is_empty()).then(|| heading.to_owned() + &interfaces)
    }

    /// How the statement starts.
    pub(super) fn hypotheses(&self) -> String {
        self.numbers().map(|i| format!("∀ P{i}, system.Counts assumed{i} P{i} →\n  ")).collect()
    }
}

impl Proof<'_> {
    /// Gathers the hypotheses in a class, so that Lean passes them on by itself.
    pub(super) fn hypotheses(&mut self) {
        if self.claim.theorem.assumed.is_empty() {
            return;
        }
        let field = |i| {
            format!("\n  P{i} : Nat → Nat\n  obeys{i} : Claim.system.Counts Claim.assumed{i} P{i}")
        };
        let fields: String = self.claim.numbers().map(field).collect();
        self.write(&format!("\nclass Hypotheses where{fields}\nopen Hypotheses"));
    }

    /// The binder of whatever may use them.
    pub(super) fn assuming(&self) -> &'static str {
        if self.claim.theorem.assumed.is_empty() { "" } else { " [Hypotheses]" }
    }

    /// A theorem with that binder, as a function of the hypotheses of the statement.
    pub(super) fn given_hypotheses(&self, theorem: &str) -> String {
        let names = self.claim.numbers().flat_map(|i| [format!("P{i}"), format!("obeys{i}")]);
        match &names.collect_vec()[..] {
            [] => theorem.to_owned(),
            names => format!("fun {} => @{theorem} ⟨{}⟩", names.join(" "), names.join(", ")),
        }
    }

    /// As [`Proof::module`], for a module whose rules are not looked at.
    pub(super) fn assume(&mut self, module: &Counter) -> usize {
        self.modules.push(module.clone());
        let (claim, number) = (self.claim, self.modules.len());
        let hypothesis = claim.theorem.assumed.iter().take_while(|&it| it != module).count() + 1;
        let declared = claim.declared(module);
        let part = |&it: &SymbolId| format!("⟨{}, {}⟩", claim.arity(it), self.ifelse(it));
        let shape = list(declared.get("seed").iter().map(part));
        let given = OPERATIONS.map(|name| (name, self.function(declared.get(name))));
        self.stage(&format!("the operations of {module}, which is assumed to count"));
        let structure = format!("Assumed Claim.assumed{hypothesis} {shape}");
        self.check(&format!("module{number}"), &structure, given.into());
        self.write(&format!(
            "def counts{number} [Hypotheses] [Input] := module{number}.counts obeys{hypothesis}"
        ));
        number
    }
}
