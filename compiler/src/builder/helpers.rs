//! Small functions that any module may call. Each enters the system when it is first used.

use std::rc::Rc;

use consfree_runtime::afs::{SymbolId, Type, TypeId};

use super::module::Tag;
use super::scope::Function;
use super::{Builder, HELPERS, Module};

/// From Figure 2, where it is needed at two sorts.
const IFELSE: &str = "
    ifelse : [bool × ι × ι] ⇒ ι
    ifelse(true, x, z)  → x
    ifelse(false, x, z) → z
";

/// From the proofs of Lemmas 16 to 18, but for `iff` and `drop`. The paper's `eqLen` has a rule for
/// every two letters. This one takes them in turn, so that the rules grow in step with the alphabet.
const LIBRARY: [&str; 7] = [
    "and : [bool × bool] ⇒ bool
     and(true, x)  → x
     and(false, x) → false",
    "not : [bool] ⇒ bool
     not(true)  → false
     not(false) → true",
    "iff : [bool × bool] ⇒ bool
     iff(true, x)  → x
     iff(false, x) → not(x)",
    "empty : [string] ⇒ bool
     empty(nil)   → true
     empty(a(xs)) → false   for a ∈ I",
    "tl : [string] ⇒ string
     tl(nil)   → nil
     tl(a(xs)) → xs   for a ∈ I",
    "drop : [string × string] ⇒ string
     drop(xs, nil)   → xs
     drop(xs, a(ys)) → drop(tl(xs), ys)   for a ∈ I",
    "eqLen  : [string × string] ⇒ bool
     eqLen' : [string × string] ⇒ bool
     eqLen(nil, ys)    → empty(ys)
     eqLen(a(xs), ys)  → eqLen'(xs, ys)   for a ∈ I
     eqLen'(xs, nil)   → false
     eqLen'(xs, a(ys)) → eqLen(xs, ys)    for a ∈ I",
];

/// A helper's text starts with its declaration.
fn name_of(helper: &str) -> &str {
    helper.split_whitespace().next().unwrap_or_default()
}

pub(super) fn is_helper(name: &str) -> bool {
    LIBRARY.into_iter().chain([IFELSE]).any(|helper| name_of(helper) == name)
}

impl Builder {
    /// The helper of this name, if there is one.
    pub(super) fn helper(&mut self, name: &str) -> Option<Rc<Function>> {
        let rules = LIBRARY.into_iter().find(|helper| name_of(helper) == name)?;
        if self.roles.helpers.get(name).is_empty() {
            let mut module = Module::new(self, HELPERS, None);
            module.rules(rules).expect("the helpers use only the prelude");
            module.builder.roles.helpers.functions.extend(module.declared.functions);
        }
        Some(Function::of(self.system.terms(), self.roles.helpers.get(name)[0]))
    }

    /// `ifelse` at a type that is no arrow.
    pub(super) fn ifelse(&mut self, ty: TypeId) -> SymbolId {
        if let Some(&symbol) = self.roles.ifelse.get(&ty) {
            return symbol;
        }
        let tag = match self.system.terms().types().get(ty) {
            Type::Sort(sort) => {
                Tag { name: sort.to_string(), label: self.labels.as_subscript(sort) }
            }
            _ => Tag { name: "pair".into(), label: "pair".into() },
        };
        let mut module = Module::new(self, HELPERS, Some(tag));
        module.scope.types.insert("ι".into(), vec![vec![ty]]);
        module.rules(IFELSE).expect("it uses only the prelude and ι");
        let symbol = module.symbol("ifelse");
        self.roles.ifelse.insert(ty, symbol);
        symbol
    }
}
