//! Finds the symbols that a machine treats alike, so that a large alphabet makes no large graph.

use std::collections::BTreeSet;

use consfree_runtime::machine::{Machine, TapeSymbol};
use rustc_hash::FxHashMap;

use super::effort::{Effort, Stop};

/// For each symbol, by its index, the first that leads to the same moves and states in every rule,
/// and to writing symbols that are alike in turn. The blank is like no other.
pub(super) fn representatives(
    machine: &Machine,
    effort: &mut Effort,
) -> Result<Vec<TapeSymbol>, Stop> {
    let blank = machine.blank();
    let other = machine.symbols().nth(1).unwrap_or(blank);
    let mut first: Vec<_> =
        machine.symbols().map(|symbol| if symbol == blank { blank } else { other }).collect();
    loop {
        effort.handle(machine.rules().len() * machine.tapes() + first.len())?;
        let mut uses = vec![BTreeSet::new(); first.len()];
        for (state, read, action) in machine.rules() {
            let effect = action.tapes.iter().map(|&(write, to)| (first[write.index()], to as u8));
            let effect: Vec<_> = effect.collect();
            for (tape, symbol) in read.iter().enumerate() {
                let others = [&read[..tape], &read[tape + 1..]].concat();
                uses[symbol.index()].insert((state, tape, others, effect.clone(), action.next));
            }
        }
        let mut seen = FxHashMap::default();
        let finer = machine
            .symbols()
            .zip(uses)
            .map(|(symbol, uses)| *seen.entry((first[symbol.index()], uses)).or_insert(symbol));
        let finer: Vec<_> = finer.collect();
        if finer == first {
            return Ok(first);
        }
        first = finer;
    }
}
