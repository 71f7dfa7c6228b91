//! Which symbols lie on cycles of calls, and which of them to table.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Function, RightSide};
use crate::support::{Set, components};

pub(super) fn find_cycles(functions: &mut [Function], rights: &[RightSide]) {
    let calls = rights.iter().flat_map(|it| it.calls.iter().map(|call| (it.caller, call.0)));
    let edges: Vec<_> = calls.map(|(caller, callee)| (caller.index(), callee.index())).collect();
    let (components, component_of) = components(functions.len(), &edges);
    let mut heights = vec![0; components.len()];
    let between =
        edges.iter().map(|&(caller, callee)| (component_of[caller], component_of[callee]));
    for (caller, callee) in between.filter(|(caller, callee)| caller != callee).sorted() {
        heights[caller] = heights[caller].max(heights[callee] + 1);
    }
    functions
        .iter_mut()
        .zip(&component_of)
        .for_each(|(function, &it)| function.height = heights[it]);
    for (caller, callee) in edges {
        if component_of[caller] == component_of[callee] {
            functions[callee].cycle = Some(component_of[callee]);
        }
    }
}

/// Picks symbols until no cycle is left: those that call themselves, then the most called ones,
/// whose tables will be hit most. Neither names nor the order of rules play a part.
pub(super) fn break_cycles(functions: &mut [Function], mut calls: Vec<(usize, usize)>) {
    let (mut callees, mut picked) = (vec![Vec::new(); functions.len()], Vec::new());
    while !calls.is_empty() {
        let (components, component_of) = components(functions.len(), &calls);
        calls.retain(|&(caller, callee)| component_of[caller] == component_of[callee]);
        // At first, these are the calls on any cycle at all.
        if callees.iter().all(Vec::is_empty) {
            calls.iter().for_each(|&(caller, callee)| callees[caller].push(callee));
        }
        let mut progress = false;
        for &(caller, callee) in &calls {
            functions[callee].recursive = true;
            functions[callee].breaks_cycles |= caller == callee;
            progress |= caller == callee;
        }
        for mut members in components.into_iter().filter(|members| members.len() > 1 && !progress) {
            members.sort_by_key(|&member| {
                let function = &functions[member];
                (Reverse(function.callers), function.rules.len(), function.fixed.len())
            });
            // A share at a time keeps the number of rounds logarithmic.
            for &member in &members[..members.len().div_ceil(32)] {
                functions[member].breaks_cycles = true;
                picked.push(member);
            }
        }
        calls.retain(|&(_, callee)| !functions[callee].breaks_cycles);
    }
    // Later picks may have made an earlier one needless.
    for symbol in picked {
        functions[symbol].breaks_cycles = is_on_unbroken_cycle(functions, &callees, symbol);
    }
}

fn is_on_unbroken_cycle(functions: &[Function], callees: &[Vec<usize>], symbol: usize) -> bool {
    let (mut pending, mut seen) = (vec![symbol], Set::default());
    while let Some(caller) = pending.pop() {
        if callees[caller].contains(&symbol) {
            return true;
        }
        let unbroken = callees[caller].iter().filter(|&&callee| !functions[callee].breaks_cycles);
        pending.extend(unbroken.filter(|&&callee| seen.insert(callee)));
    }
    false
}
