//! The arguments that travel together, and are better passed as one tuple.
//!
//! In `f(a, b) → f(g(a, b), h(a, b))` neither `a` nor `b` is ever passed without the other. So the
//! two are *linked*, and `g` and `h` can be one procedure with one table. Any choice of links gives
//! the same results; this one only has to give small tables.
//!
//! A link is named by the slot on its left, and holds if every call fills both slots alike. A tuple
//! is evaluated whole, which a recursive symbol does to its arguments anyway. So linked slots form
//! a tuple if their types are those of one that a recursive symbol takes or passes down.

use super::{Call, Function, Place, Slot, closure, parameter};
use crate::afs::{System, Term, TermId, Terms};
use crate::support::{Map, Set, deep};

/// Groups all arguments of each symbol into parameters.
pub(super) fn find(system: &System, functions: &mut [Function], calls: &[Call]) {
    let terms = system.terms();
    let mut broken = Vec::new();
    // For each link, those that its two arguments are passed on to.
    let mut passed_on: Map<Slot, Vec<Slot>> = Map::default();
    for &(left, callee, arguments) in calls {
        for (index, pair) in arguments.windows(2).enumerate() {
            let mut site = Site { system, left, seen: Set::default(), links: vec![] };
            if pair[0] == pair[1] || !site.are_alike(pair[0], pair[1]) {
                broken.push((callee, index));
            }
            for link in site.links {
                passed_on.entry(link).or_default().push((callee, index));
            }
        }
    }

    let mut wanted = Vec::new();
    for ((symbol, _), function) in terms.symbols().zip(&*functions) {
        for (index, matched) in function.matched.windows(2).enumerate() {
            if matched.contains(&true) || function.selector.is_some() {
                broken.push((symbol, index));
            } else if function.cycle.is_some() {
                wanted.push((symbol, index));
            }
        }
    }
    let broken = closure(broken, &passed_on);
    wanted.retain(|link| !broken.contains(link));
    let wanted = closure(wanted, &passed_on);

    let mut wanted_types = Set::default();
    for ((id, symbol), function) in terms.symbols().zip(&mut *functions) {
        for index in 0..symbol.inputs.len() {
            match function.parameters.last_mut() {
                Some(run) if !broken.contains(&(id, index - 1)) => run.end += 1,
                _ => function.parameters.push(index..index + 1),
            }
        }
        let runs = function.parameters.iter().filter(|run| wanted.contains(&(id, run.start)));
        wanted_types.extend(runs.map(|run| &symbol.inputs[run.clone()]));
    }
    for ((_, symbol), function) in terms.symbols().zip(functions) {
        for run in std::mem::take(&mut function.parameters) {
            if wanted_types.contains(&symbol.inputs[run.clone()]) {
                function.parameters.push(run);
            } else {
                function.parameters.extend(run.map(|index| index..index + 1));
            }
        }
    }
}

/// Two neighbouring arguments of a call in a rule.
struct Site<'a> {
    system: &'a System,
    left: TermId,
    seen: Set<(TermId, TermId)>,
    /// The links of the left side that must hold for the two to be alike.
    links: Vec<Slot>,
}

impl Site<'_> {
    /// Whether two terms are linked variables, or calls whose arguments are alike in turn.
    fn are_alike(&mut self, one: TermId, other: TermId) -> bool {
        let terms = self.system.terms();
        let (one, other) = (core(terms, one), core(terms, other));
        if one == other || !self.seen.insert((one, other)) {
            return true;
        }
        if let (Some((_, ones)), Some((_, others))) =
            (self.system.as_call(one), self.system.as_call(other))
        {
            return ones.iter().zip(others).all(|(&a, &b)| deep(|| self.are_alike(a, b)));
        }
        match [one, other].map(|term| parameter(terms, Place { left: Some(self.left), term })) {
            [Some(link), Some((_, next))] if next == link.1 + 1 => {
                self.links.push(link);
                true
            }
            [None, None] => [one, other].iter().all(|&term| self.system.as_call(term).is_none()),
            _ => false,
        }
    }
}

/// A term without the binders and the arguments around its head.
fn core(terms: &Terms, mut term: TermId) -> TermId {
    while let Term::Abstraction(_, inner) | Term::Application(inner, _) = terms.get(term) {
        term = inner;
    }
    term
}
