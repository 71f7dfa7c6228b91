//! Reading a [`Counter`] off a system that was compiled with it.
//!
//! Every module has one symbol `zero!TAG`, in every format. The tag is the module's word or
//! constant, or `times`, and gains a number if it is taken, as in `exp!2`. A module's test for zero
//! calls those of the modules that it imports, itself or through its helper `zerox!TAG`.

use std::collections::BTreeMap;

use consfree_runtime::afs::{SymbolId, System, Terms};

use super::counter::Counter;

/// For each tag, the tags that its test for zero calls, from left to right.
type Imports<'a> = BTreeMap<&'a str, Vec<&'a str>>;

impl Counter {
    /// The counter of a compiled system, unless it has lost the names or the rules that tell.
    pub fn of_system(system: &System) -> Option<Self> {
        let terms = system.terms();
        let tags = terms.symbols().filter_map(|(symbol, _)| tag(terms, symbol, "zero!"));
        let mut imports: Imports = tags.map(|tag| (tag, Vec::new())).collect();
        for rule in system.rules() {
            let owner = |stem| tag(terms, terms.root(rule.left)?, stem);
            let owner = owner("zero!").or_else(|| owner("zerox!"));
            let Some(called) = owner.and_then(|owner| imports.get_mut(owner)) else { continue };
            let mut pending = vec![rule.right];
            while let Some(term) = pending.pop() {
                called.extend(terms.root(term).and_then(|symbol| tag(terms, symbol, "zero!")));
                pending.extend(terms.children(term).iter().rev());
            }
        }
        let is_imported =
            |tag| imports.iter().any(|(by, called)| by != tag && called.contains(tag));
        let outermost: Vec<_> = imports.keys().filter(|tag| !is_imported(tag)).collect();
        let [outermost] = outermost[..] else { return None };
        module(&imports, outermost, Self::MAX_SIZE)
    }
}

/// A machine's state or symbol may have such a name too, but not a word and a number as arguments.
fn tag<'a>(terms: &'a Terms, symbol: SymbolId, stem: &str) -> Option<&'a str> {
    let symbol = terms.symbol(symbol);
    symbol.name.strip_prefix(stem).filter(|_| symbol.inputs.len() >= 2)
}

/// An edited system may import in a circle, so only this `depth` is followed.
fn module(imports: &Imports, tag: &str, depth: usize) -> Option<Counter> {
    let part = |tag| module(imports, tag, depth.checked_sub(1)?).map(Box::new);
    let counter = match (tag.split('!').next()?, &imports[tag][..]) {
        ("times", [low, high]) => Counter::Product(part(high)?, part(low)?),
        ("exp", [inner]) => Counter::Exp(part(inner)?),
        ("pair", [inner]) => Counter::Pair(part(inner)?),
        (word, _) => word.parse().ok()?,
    };
    counter.check().is_ok().then_some(counter)
}
