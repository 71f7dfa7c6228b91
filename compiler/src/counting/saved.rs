//! Reading a [`Counter`] off a system that was compiled with it.
//!
//! Every module has one symbol `zero!TAG`, in every format. The tag is the module's word or
//! constant, or `times`, and gains a number if it is taken, as in `exp!2`. A module's test for zero
//! calls those of the modules that it imports, itself or through its helper `zerox!TAG`. A module
//! from a file may call any of their operations, from any of its rules.

use std::collections::BTreeMap;

use consfree_runtime::afs::{SymbolId, System, Terms};
use itertools::Itertools;
use rustc_hash::FxHashSet as Set;

use super::counter::Counter;
use super::expression::Context;
use super::file::ModuleFile;
use super::library::Library;
use crate::builder::is_operation;

/// For each tag, the tags that it calls, from left to right.
type Imports<'a> = BTreeMap<&'a str, Vec<&'a str>>;

impl Counter {
    /// The counter of a compiled system, unless it has lost the names or the rules that tell.
    pub fn of_system(system: &System) -> Option<Self> {
        Library::default().counter_of(system)
    }
}

impl Library {
    /// As [`Counter::of_system`], for a system that may have these modules. It does not tell in
    /// which order a module took two different inner ones, so there is none then.
    pub fn counter_of(&self, system: &System) -> Option<Counter> {
        let imports = self.imports(system);
        let is_imported =
            |tag| imports.iter().any(|(by, called)| by != tag && called.contains(tag));
        let outermost = imports.keys().filter(|tag| !is_imported(tag)).exactly_one().ok()?;
        self.module(&imports, outermost, &[])
    }

    fn imports<'a>(&self, system: &'a System) -> Imports<'a> {
        let terms = system.terms();
        let tags = terms.symbols().filter_map(|(symbol, _)| tag(terms, symbol, "zero!"));
        let mut imports: Imports = tags.map(|tag| (tag, Vec::new())).collect();
        let tags: Vec<&str> = imports.keys().copied().collect();
        // The longest tag that ends a symbol's name, and what comes before it.
        let split = |symbol: SymbolId| {
            let name = &terms.symbol(symbol).name;
            let splits = tags.iter().filter_map(|&tag| Some((name.strip_suffix(tag)?, tag)));
            let splits = splits.filter_map(|(stem, tag)| Some((stem.strip_suffix('!')?, tag)));
            splits.max_by_key(|(_, tag)| tag.len())
        };
        for rule in system.rules() {
            let Some((stem, owner)) = terms.root(rule.left).and_then(split) else { continue };
            let is_file = self.file(owner).is_some();
            if !is_file && !["zero", "zerox"].contains(&stem) {
                continue;
            }
            let tells = |&(callee, tag): &(&str, &str)| match is_file {
                true => tag != owner && is_operation(callee.trim_end_matches(char::is_numeric)),
                false => callee == "zero",
            };
            let mut pending = vec![rule.right];
            while let Some(term) = pending.pop() {
                let is_call = |&symbol: &SymbolId| !terms.symbol(symbol).inputs.is_empty();
                let called = terms.root(term).filter(is_call).and_then(split).filter(tells);
                imports.entry(owner).or_default().extend(called.map(|(_, tag)| tag));
                pending.extend(terms.children(term).iter().rev());
            }
        }
        imports
    }

    fn file(&self, tag: &str) -> Option<&ModuleFile> {
        self.named(tag.split('!').next()?)
    }

    /// An edited system may import in a circle, so the `importers` are not followed again.
    fn module(&self, imports: &Imports, tag: &str, importers: &[&str]) -> Option<Counter> {
        if importers.contains(&tag) || importers.len() == Counter::MAX_SIZE {
            return None;
        }
        let part = |inner| self.module(imports, inner, &[importers, &[tag]].concat());
        let counter = match (tag.split('!').next()?, &imports[tag][..]) {
            ("times", [low, high]) => Counter::Product(part(high)?.into(), part(low)?.into()),
            ("exp", [inner]) => Counter::Exp(part(inner)?.into()),
            ("pair", [inner]) => Counter::Pair(part(inner)?.into()),
            (_, called) if let Some(file) = self.file(tag) => {
                let called: Option<Set<_>> = called.iter().unique().map(|it| part(it)).collect();
                self.instance(file, &called?)?
            }
            (word, _) => word.parse().ok()?,
        };
        counter.check().is_ok().then_some(counter)
    }

    /// The module of a file, if one counter for all its parameters gives it these inner modules.
    fn instance(&self, file: &ModuleFile, called: &Set<Counter>) -> Option<Counter> {
        let apply = |arguments| Context::new(self).apply(file, arguments).ok();
        if file.parameters() == 0 {
            return apply(Vec::new());
        }
        let alike = called.iter().map(|inner| vec![inner.clone(); file.parameters()]);
        let fits = |it: &Counter| it.parts().into_iter().cloned().collect::<Set<_>>() == *called;
        alike.filter_map(apply).filter(fits).exactly_one().ok()
    }
}

/// A machine's state or symbol may have such a name too, but not a word and a number as arguments.
fn tag<'a>(terms: &'a Terms, symbol: SymbolId, stem: &str) -> Option<&'a str> {
    let symbol = terms.symbol(symbol);
    symbol.name.strip_prefix(stem).filter(|_| symbol.inputs.len() >= 2)
}
