//! The arguments over whose elements a call is split.
//!
//! A symbol that computes its own next argument could meet every subset of B there. But where
//! f(A ∪ B) = f(A) ∪ f(B), it need meet single elements only.

use std::iter::repeat;

use super::{Function, RightSide, Slot, closure};
use crate::afs::{System, Term, TermId};
use crate::support::{Map, Set};

pub(super) fn find(system: &System, functions: &mut [Function], rights: &[RightSide]) {
    let terms = system.terms();
    let (computed, shared) = (computed(system, functions, rights), shared(system, rights));
    for ((id, symbol), function) in terms.symbols().zip(functions) {
        let splits = |(index, &ty)| {
            let slot = (id, index);
            !terms.types().is_arrow(ty) && computed.contains(&slot) && !shared.contains(&slot)
        };
        function.splits = symbol.inputs.iter().enumerate().map(splits).collect();
    }
}

/// The slots that a cycle of calls fills with a result of its own making.
fn computed(system: &System, functions: &[Function], rights: &[RightSide]) -> Set<Slot> {
    let terms = system.terms();
    let mut computed = Vec::new();
    let mut passed_on: Map<Slot, Vec<Slot>> = Map::default();
    for (right, &(callee, arguments)) in rights.iter().flat_map(|it| repeat(it).zip(&it.calls)) {
        let cycle = functions[callee.index()].cycle;
        if cycle.is_none() || cycle != functions[right.caller.index()].cycle {
            continue;
        }
        for (index, &term) in arguments.iter().enumerate() {
            if let Some(source) = right.parameter(term) {
                passed_on.entry(source).or_default().push((callee, index));
            } else if system.as_call(term).is_some()
                || matches!(terms.get(term), Term::Application(..))
            {
                computed.push((callee, index));
            }
        }
    }
    closure(computed, &passed_on)
}

/// The slots for which the law may fail. It holds if every rule matches on the argument, ignores
/// it, or uses it once and passes it only through slots for which it holds. Under a λ or in a pair,
/// one occurrence may be used many times.
fn shared(system: &System, rights: &[RightSide]) -> Set<Slot> {
    let terms = system.terms();
    let mut shared = Vec::new();
    // For each slot, those that pass their argument through it.
    let mut relying: Map<Slot, Vec<Slot>> = Map::default();
    for right in rights {
        // For each subterm the term above it and its place there, unless there are several.
        let mut parents: Map<TermId, Option<(TermId, usize)>> = Map::default();
        for &term in &right.subterms {
            for (index, &child) in terms.children(term).iter().enumerate() {
                parents.entry(child).and_modify(|it| *it = None).or_insert(Some((term, index)));
            }
        }
        for (&(mut term), &index) in &right.slots {
            let slot = (right.caller, index);
            while let Some(parent) = parents.get(&term) {
                match parent.map(|(parent, index)| (parent, terms.get(parent), index)) {
                    Some((parent, Term::Function(symbol, _), index))
                        if system.is_defined(symbol) =>
                    {
                        relying.entry((symbol, index)).or_default().push(slot);
                        term = parent;
                    }
                    _ => {
                        shared.push(slot);
                        break;
                    }
                }
            }
        }
    }
    closure(shared, &relying)
}
