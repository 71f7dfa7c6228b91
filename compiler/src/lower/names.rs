//! What the states and symbols of a lowered machine are called.

use consfree_runtime::machine::{Machine, State, TapeSymbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a state or a symbol is called.
pub(super) enum Name {
    /// Exactly this. A pass gives no such name twice.
    Kept(String),
    /// This, with a number added if the source or an earlier new name has it.
    New(String),
}

impl Name {
    pub(super) fn of_state(source: &Machine, state: State) -> Self {
        Name::Kept(source.state_name(state).to_owned())
    }

    pub(super) fn of_symbol(source: &Machine, symbol: TapeSymbol) -> Self {
        Name::Kept(source.symbol_name(symbol).to_owned())
    }

    /// A symbol of the source with these marks, and its own name if it has none.
    pub(super) fn marked(source: &Machine, symbol: TapeSymbol, marks: &[(bool, &str)]) -> Self {
        let mut parts = vec![legible(source, symbol)];
        parts.extend(marks.iter().filter(|(present, _)| *present).map(|(_, mark)| mark));
        if parts.len() == 1 { Name::of_symbol(source, symbol) } else { Name::New(parts.join("_")) }
    }
}

/// A symbol as part of a longer name, where a space would be lost.
pub(super) fn legible(source: &Machine, symbol: TapeSymbol) -> &str {
    if symbol == source.blank() { "blank" } else { source.symbol_name(symbol) }
}

/// Makes names distinct. A new name also avoids every name for which `reserved` holds.
pub(super) fn allocate(
    names: impl IntoIterator<Item = Name>,
    reserved: impl Fn(&str) -> bool,
) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let mut last_number = FxHashMap::<String, usize>::default();
    let allocated = names.into_iter().map(|name| match name {
        Name::Kept(name) => name,
        Name::New(stem) => {
            let mut name = stem.clone();
            while reserved(&name) || !taken.insert(name.clone()) {
                let number = last_number.entry(stem.clone()).or_insert(1);
                *number += 1;
                name = format!("{stem}_{number}");
            }
            name
        }
    });
    allocated.collect()
}
