//! What the names of the notation mean.

use std::rc::Rc;
use std::sync::Arc;

use consfree_runtime::afs::{SymbolId, Terms, TypeId};
use rustc_hash::FxHashMap as Map;

/// The types of one argument as a rule writes it: one for a term, several for a tuple.
pub(super) type Parameter = Vec<TypeId>;

/// The rows that a rule scheme ranges over.
pub(super) type Rows = Arc<[Vec<SymbolId>]>;

/// What a rule calls by one name: a symbol for each component of the result.
pub(super) struct Function {
    pub(super) symbols: Vec<SymbolId>,
    pub(super) parameters: Vec<Parameter>,
}

impl Function {
    pub(super) fn of(terms: &Terms, symbol: SymbolId) -> Rc<Self> {
        let parameters = terms.symbol(symbol).inputs.iter().map(|&input| vec![input]).collect();
        Rc::new(Self { symbols: vec![symbol], parameters })
    }
}

/// The meaning of each name that the notation may use.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) types: Map<String, Vec<Parameter>>,
    pub(super) functions: Map<String, Rc<Function>>,
    pub(super) tables: Map<String, Rows>,
}

/// The operations of a counting module: how many numbers each takes, and whether it gives one.
pub(super) const OPERATIONS: [(&str, usize, bool); 6] = [
    ("seed", 0, true),
    ("zero", 1, false),
    ("pred", 1, true),
    ("suc", 1, true),
    ("inv", 1, true),
    ("equal", 2, false),
];

/// The further operations of a module that [knows its ends](super::Module::mark_ends).
pub(super) const ENDS: [(&str, usize, bool); 2] = [("first", 0, true), ("islast", 1, false)];

pub(crate) fn is_operation(name: &str) -> bool {
    OPERATIONS.iter().chain(&ENDS).any(|operation| operation.0 == name)
}
