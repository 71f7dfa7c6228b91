//! The arguments over whose elements a call is split.
//!
//! A symbol that computes its own next argument could meet every subset of B there. But where
//! f(A ∪ B) = f(A) ∪ f(B), it need meet single elements only.

use super::{Function, RightSide, Slot, closure};
use crate::afs::{System, Term, TermId};
use crate::support::{Interner, Map, Set};

pub(super) fn find(system: &System, functions: &mut [Function], rights: &[RightSide]) {
    let (terms, computed) = (system.terms(), computed(system, functions, rights));
    let shared = shared(system, rights, &computed);
    for ((id, symbol), function) in terms.symbols().zip(functions) {
        let splits = |(index, &ty)| {
            let slot = (id, index);
            !terms.types().is_arrow(ty) && computed.contains(&slot) && !shared.contains(&slot)
        };
        function.splits = symbol.inputs.iter().enumerate().map(splits).collect();
    }
}

/// The slots outside tuples that a cycle of calls fills with a result of its own making.
fn computed(system: &System, functions: &[Function], rights: &[RightSide]) -> Set<Slot> {
    let mut computed = Vec::new();
    let mut passed_on: Map<Slot, Vec<Slot>> = Map::default();
    for right in rights {
        let cycle = functions[right.caller.index()].cycle;
        let is_within = |callee: &Function| cycle.is_some() && callee.cycle == cycle;
        for &(callee, arguments) in
            right.calls.iter().filter(|it| is_within(&functions[it.0.index()]))
        {
            for index in functions[callee.index()].lone_arguments() {
                let term = arguments[index];
                if let Some(source) = right.parameter(term) {
                    passed_on.entry(source).or_default().push((callee, index));
                } else if system.as_call(term).is_some()
                    || matches!(system.terms().get(term), Term::Application(..))
                {
                    computed.push((callee, index));
                }
            }
        }
    }
    closure(computed, &passed_on)
}

/// Of these slots and those that they rely on, the ones for which the law may fail. It holds if
/// every rule matches on the argument, ignores it, or uses it once and passes it only through slots
/// for which it holds. Under a λ or in a pair, one occurrence may be used many times.
fn shared(system: &System, rights: &[RightSide], slots: &Set<Slot>) -> Set<Slot> {
    let (terms, mut shared) = (system.terms(), Vec::new());
    // For each slot, those that pass their argument through it.
    let mut relying: Map<Slot, Vec<Slot>> = Map::default();
    let mut asked: Interner<Slot> = slots.iter().copied().collect();
    for next in 0.. {
        let Some(&slot) = asked.get_index(next) else { break };
        for &rule in system.rules_of(slot.0) {
            let mut term = terms.children(system.rules()[rule].left)[slot.1];
            if rights[rule].parameter(term).is_none() {
                continue;
            }
            let parents = parents(system, &rights[rule]);
            while let Some(parent) = parents.get(&term) {
                let call =
                    parent.and_then(|(it, index)| Some((it, (system.as_call(it)?.0, index))));
                let Some((parent, through)) = call else {
                    shared.push(slot);
                    break;
                };
                relying.entry(through).or_default().push(slot);
                asked.insert(through);
                term = parent;
            }
        }
    }
    closure(shared, &relying)
}

/// For each subterm the term above it and its place there, unless there are several.
fn parents(system: &System, right: &RightSide) -> Map<TermId, Option<(TermId, usize)>> {
    let mut parents = Map::default();
    for &term in &right.subterms {
        for (index, &child) in system.terms().children(term).iter().enumerate() {
            parents.entry(child).and_modify(|it| *it = None).or_insert(Some((term, index)));
        }
    }
    parents
}
