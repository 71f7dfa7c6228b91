//! Telling Lean which symbol plays which part. The library has a structure for each module and
//! template, with a field for each function and one for each rule, which the kernel looks up.

use consfree_runtime::afs::SymbolId;
use itertools::Itertools;

use super::names::list;
use super::proof::Proof;
use crate::builder::Roles;

/// Fields of a structure, each with its value as Lean text.
pub(super) type Fields<'a> = Vec<(&'a str, String)>;

const HELPERS: [&str; 8] = ["and", "not", "iff", "empty", "eqLen", "eqLen'", "tl", "drop"];

impl<'a> Proof<'a> {
    pub(super) fn roles(&self) -> &'a Roles {
        &self.claim.compiled.construction.roles
    }

    /// A `List Symbol`.
    pub(super) fn symbols(&self, symbols: &[SymbolId]) -> String {
        list(symbols.iter().map(|&symbol| self.claim.symbol(symbol)))
    }

    /// A `Function`.
    pub(super) fn function(&self, components: &[SymbolId]) -> String {
        format!("⟨{}⟩", self.symbols(components))
    }

    /// A `Symbol`. Where the system has none, no rule can ask for it, so any will do.
    pub(super) fn optional(&self, symbol: Option<&SymbolId>) -> String {
        symbol.map_or("0".to_owned(), |&symbol| self.claim.symbol(symbol))
    }

    /// `ifelse` at the sort of this symbol.
    pub(super) fn ifelse(&self, symbol: SymbolId) -> String {
        let sort = self.claim.compiled.construction.system.terms().symbol(symbol).output;
        self.optional(self.roles().ifelse.get(&sort))
    }

    /// Starts the stage for the rules of these symbols.
    pub(super) fn stage_for(&mut self, what: &str, symbols: &[SymbolId]) {
        let system = &self.claim.compiled.construction.system;
        let own = symbols.iter().flat_map(|&symbol| system.rules_of(symbol)).copied();
        self.stage(what).rules = own.sorted().dedup().collect();
    }

    /// Defines `name : structure` from these fields, and has the kernel check all the others.
    pub(super) fn check(&mut self, name: &str, structure: &str, fields: Fields) {
        let field =
            |(name, value): (&str, _)| format!("  «{}» := {value},\n", name.replace('⊥', "bot"));
        let fields: String = fields.into_iter().map(field).collect();
        self.write(&format!("def {name} : {structure} := by check_rules {{\n{fields}  .. }}"));
    }

    /// The system that the rest of the proof is about, with its helpers.
    pub(super) fn prelude(&mut self) {
        let terms = self.claim.compiled.construction.system.terms();
        let [bool, string] = ["true", "nil"]
            .map(|name| self.ifelse(terms.symbol_named(name).expect("every system has these")));
        let helpers = HELPERS
            .map(|name| format!("\n  {name} := {}", self.function(self.roles().helpers.get(name))));
        self.write(&format!(
            "
instance : Prelude where
  system := Claim.system
  wellTyped := wellFormed.wellTyped
  consFree := wellFormed.consFree
  index := ruleIndex
  indexed := ruleIndexed
  ifBool := {bool}
  ifString := {string}{}",
            helpers.concat()
        ));
    }
}
