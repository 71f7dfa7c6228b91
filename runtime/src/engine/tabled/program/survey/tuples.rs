//! The arguments that travel together, wherever they stand, and are better passed as one tuple.
//!
//! In `f(a, p, b) → f(g(a, b), p, h(b, a))` neither `a` nor `b` is ever passed without the other.
//! So they form a *block*, and `g` and `h` can be one procedure with one table. Any choice of
//! blocks gives the same results; this one only has to give small tables.
//!
//! All arguments of a symbol begin as one block, which is split until every call fills each block
//! with terms of one [`Shape`]. A tuple is evaluated whole, which a recursive symbol does to its
//! arguments anyway. So a block is a tuple if its types are those of one that a recursive symbol
//! takes, or of a part of such a one that is passed on.

use itertools::Itertools;

use super::order::{self, Link};
use super::{Function, RightSide, closure};
use crate::afs::{SymbolId, System, Term, TermId};
use crate::support::{Interner, Map};

/// Where a term comes from, apart from the binders and the arguments around its head.
#[derive(PartialEq, Eq, Hash)]
enum Shape {
    /// It is an argument of the left side, in the block with this label.
    Block(usize),
    /// It is a call on terms that have the shapes with these numbers.
    Call(Vec<usize>),
    Bound,
}

/// Groups all arguments of each symbol into parameters.
pub(super) fn find(system: &System, functions: &mut [Function], rights: &[RightSide]) {
    let (terms, labels) = (system.terms(), labels(system, functions, rights));
    for (function, labels) in functions.iter_mut().zip(&labels) {
        let slots = (0..labels.len()).sorted_by_key(|&slot| labels[slot]);
        let blocks = slots.chunk_by(|&slot| labels[slot]);
        function.parameters = blocks.into_iter().map(|block| block.1.collect()).collect();
    }
    let links = order::links(system, functions, rights);
    order::arrange(system, functions, &links);

    let types = |symbol: SymbolId, slots: &[usize]| {
        slots.iter().map(|&slot| terms.symbol(symbol).inputs[slot]).sorted().collect_vec()
    };
    let mut parts: Map<_, Vec<_>> = Map::default();
    for slots in links.iter().filter_map(Link::whole_and_part) {
        let [whole, part] =
            slots.map(|(it, slot)| types(it, functions[it.index()].parameter(slot)));
        parts.entry(whole).or_default().push(part);
    }
    let symbols = || terms.symbols().map(|it| it.0);
    let recursive = symbols().filter(|symbol| functions[symbol.index()].cycle.is_some());
    let taken =
        recursive.flat_map(|it| functions[it.index()].parameters.iter().map(move |b| types(it, b)));
    let wanted = closure(taken.collect(), &parts);

    for (symbol, function) in symbols().zip(functions) {
        for slots in std::mem::take(&mut function.parameters) {
            if wanted.contains(&types(symbol, &slots)) {
                function.parameters.push(slots);
            } else {
                function.parameters.extend(slots.into_iter().map(|slot| vec![slot]));
            }
        }
    }
}

/// For each argument of each symbol, the number of its block. An argument that a rule matches on or
/// selects stands alone.
fn labels(system: &System, functions: &[Function], rights: &[RightSide]) -> Vec<Vec<usize>> {
    let initial = |function: &Function| {
        let is_alone = |slot: &usize| function.matched[*slot] || function.selector.is_some();
        numbered((0..function.matched.len()).map(|slot| Some(slot).filter(is_alone)))
    };
    let mut labels: Vec<_> = functions.iter().map(initial).collect();
    // Callers go first, so that few rules are looked at twice.
    let by_depth = (0..functions.len()).sorted_by_key(|&symbol| functions[symbol].height);
    let mut pending: Interner<_> = by_depth.collect();
    let rights_of = rights.iter().into_group_map_by(|right| right.caller.index());
    while let Some(caller) = pending.pop() {
        for right in rights_of.get(&caller).into_iter().flatten() {
            let shapes = shapes(system, right, &labels[caller]);
            for (callees, arguments) in right.alike() {
                let given = numbered(arguments.iter().map(|it| shapes.get(it)));
                for callee in callees {
                    let old = &mut labels[callee.index()];
                    if *old != given {
                        let new = numbered(old.iter().zip(&given));
                        if std::mem::replace(old, new) != *old {
                            pending.insert(callee.index());
                        }
                    }
                }
            }
        }
    }
    labels
}

/// The number of each subterm's shape. Those that depend on no block and are not bound have none.
fn shapes(system: &System, right: &RightSide, labels: &[usize]) -> Map<TermId, usize> {
    let (terms, mut shapes) = (system.terms(), Map::default());
    let mut numbers = Interner::from_iter([Shape::Bound]);
    let mut last_call = (&[][..], None);
    for &term in &right.subterms {
        let mut number = |shape| Some(numbers.insert_full(shape).0);
        let shape = match terms.get(term) {
            Term::Abstraction(_, inner) | Term::Application(inner, _) => {
                shapes.get(&inner).copied()
            }
            Term::Variable(x) if right.binders.contains(&x) => number(Shape::Bound),
            Term::Variable(_) => {
                right.slots.get(&term).and_then(|&it| number(Shape::Block(labels[it])))
            }
            Term::Function(symbol, arguments) if system.is_defined(symbol) => {
                if arguments != last_call.0 {
                    // A symbol that computes a function has bound arguments, which the others lack.
                    let parts =
                        arguments.iter().filter_map(|it| shapes.get(it)).filter(|&&it| it > 0);
                    let parts = parts.copied().dedup().sorted().dedup().collect_vec();
                    last_call = (
                        arguments,
                        if parts.is_empty() { None } else { number(Shape::Call(parts)) },
                    );
                }
                last_call.1
            }
            _ => None,
        };
        shapes.extend(shape.map(|shape| (term, shape)));
    }
    shapes
}

/// Numbers the items in order of first occurrence, and equal ones alike.
fn numbered<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<usize> {
    let mut seen = Vec::new();
    let number = |item| {
        seen.iter().position(|other| *other == item).unwrap_or_else(|| {
            seen.push(item);
            seen.len() - 1
        })
    };
    items.map(number).collect()
}
