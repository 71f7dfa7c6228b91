//! Which symbols the names of the notation became. A proof needs that to find the rules again.

use consfree_runtime::afs::{SymbolId, TypeId};
use rustc_hash::FxHashMap as Map;

/// The symbols of a system, by the module that declared them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roles {
    pub(crate) template: Declared,
    /// By the name of the counting module.
    pub(crate) modules: Map<String, Declared>,
    /// The helpers that are used, but for `ifelse`.
    pub(crate) helpers: Declared,
    /// `ifelse`, at each sort where it is used.
    pub(crate) ifelse: Map<TypeId, SymbolId>,
}

/// What one module has declared, in order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    /// Each with a symbol for every component of its result.
    pub(crate) functions: Vec<(String, Vec<SymbolId>)>,
    pub(crate) constructors: Vec<(String, SymbolId)>,
}

impl Declared {
    /// The symbols of a function or a constructor. There are none if it is not declared.
    pub(crate) fn get(&self, name: &str) -> &[SymbolId] {
        let functions = self.functions.iter().map(|(name, symbols)| (name, &symbols[..]));
        let constructors =
            self.constructors.iter().map(|(name, it)| (name, std::slice::from_ref(it)));
        functions.chain(constructors).find(|found| found.0 == name).map_or(&[], |found| found.1)
    }

    /// The symbols of all its functions.
    pub(crate) fn defined(&self) -> impl Iterator<Item = SymbolId> {
        self.functions.iter().flat_map(|(_, symbols)| symbols).copied()
    }
}
