//! One order for the components of a tuple, in every block that it passes through.
//!
//! In another order it would be another tuple, with other entries in each table. So each position
//! gets a *rank*, which spreads along the calls that pass a tuple on. Where calls disagree, as when
//! one swaps two components, those nearer to the goal prevail.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::repeat;

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::{Function, RightSide, Slot};
use crate::afs::{SymbolId, System, Term, TermId, Terms};
use crate::support::{Interner, Map};

/// Where a component may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Position {
    Argument(SymbolId, usize),
    Result(SymbolId),
}

/// Why ranks should spread along a link, from the best reason down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Reason {
    /// A whole tuple is passed, by a caller of this height.
    Whole(Reverse<usize>),
    /// A part of a tuple is passed.
    Part,
    /// One symbol returns what another does.
    Returned,
}

/// That the components in some positions go to others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Link {
    reason: Reason,
    from: Vec<Position>,
    to: Vec<Position>,
}

impl Link {
    /// If it passes a part of a tuple, an argument of the whole and one of the part.
    pub(super) fn whole_and_part(&self) -> Option<[Slot; 2]> {
        match (self.reason, self.from[0], self.to[0]) {
            (Reason::Part, Position::Argument(f, i), Position::Argument(g, j)) => {
                Some([(f, i), (g, j)])
            }
            _ => None,
        }
    }
}

/// The links that fill blocks, and those by which a result is returned.
pub(super) fn links(system: &System, functions: &[Function], rights: &[RightSide]) -> Vec<Link> {
    let (terms, mut links) = (system.terms(), Interner::default());
    let is_selector = |symbol: SymbolId| functions[symbol.index()].selector.is_some();
    // Whole tuples are named by their least position. A link between two that are connected adds
    // nothing.
    let (mut names, mut connected) = (Interner::default(), UnionFind::<usize>::new_empty());
    let mut connects = |ends: [&[Position]; 2]| {
        let [from, to] =
            ends.map(|end| match names.insert_full((end.iter().min().copied(), end.len())) {
                (_, true) => connected.new_set(),
                (name, false) => name,
            });
        connected.union(from, to)
    };
    for right in rights.iter().sorted_by_key(|it| Reverse(functions[it.caller.index()].height)) {
        let (caller, own) = (right.caller, &functions[right.caller.index()]);
        let origin = |term| match system.as_call(core(terms, term)) {
            Some((symbol, _)) => (!is_selector(symbol)).then_some(Position::Result(symbol)),
            None => right.slots.get(&core(terms, term)).map(|&at| Position::Argument(caller, at)),
        };
        for (callees, arguments) in right.alike() {
            let origins = arguments.iter().map(|&term| origin(term)).collect_vec();
            let blocks = callees.flat_map(|it| repeat(it).zip(&functions[it.index()].parameters));
            for (callee, slots) in blocks.filter(|block| block.1.len() > 1) {
                let from = slots.iter().map(|&slot| origins[slot]);
                let Some(from) = from.collect::<Option<Vec<_>>>() else { continue };
                let is_part_of = |block: &Vec<usize>| {
                    block.len() > slots.len()
                        && block.iter().any(|&slot| from[0] == Position::Argument(caller, slot))
                };
                let is_part = own.parameters.iter().any(is_part_of);
                let reason =
                    if is_part { Reason::Part } else { Reason::Whole(Reverse(own.height)) };
                let to = slots.iter().map(|&slot| Position::Argument(callee, slot)).collect_vec();
                if is_part || connects([&from, &to]) {
                    links.insert(Link { reason, from, to });
                }
            }
        }
        let mut returned = Interner::from_iter(right.subterms.last().copied());
        for next in 0.. {
            let Some(&term) = returned.get_index(next) else { break };
            let Some((symbol, arguments)) = system.as_call(term) else { continue };
            if let Some(selector) = &functions[symbol.index()].selector {
                returned.extend(selector.results.iter().map(|&slot| arguments[slot]));
            } else {
                let [from, to] = [caller, symbol].map(|it| vec![Position::Result(it)]);
                links.insert(Link { reason: Reason::Returned, from, to });
            }
        }
    }
    links.into_iter().collect()
}

/// Sorts each block by rank, and ranks the symbols that compute components.
pub(super) fn arrange(system: &System, functions: &mut [Function], links: &[Link]) {
    let mut spread = Spread::new(links);
    let symbols = || system.terms().symbols().map(|it| it.0);
    let blocks =
        symbols().flat_map(|it| functions[it.index()].parameters.iter().map(move |b| (it, b)));
    // Recursive symbols go first, and the widest of their blocks, so that its parts follow it.
    let precedence = |&(symbol, slots): &(SymbolId, &Vec<usize>)| {
        (functions[symbol.index()].cycle.is_none(), Reverse(slots.len()))
    };
    for (symbol, slots) in blocks.sorted_by_key(precedence) {
        for (rank, &slot) in slots.iter().enumerate() {
            spread.set(Position::Argument(symbol, slot), rank);
        }
        spread.follow(Reason::Part);
    }
    // Results are ranked one at a time, so only after all that is ranked together.
    spread.follow(Reason::Returned);
    for (symbol, function) in symbols().zip(functions) {
        function.rank = spread.ranks.get(&Position::Result(symbol)).copied();
        for slots in &mut function.parameters {
            slots.sort_by_key(|&slot| spread.ranks[&Position::Argument(symbol, slot)]);
        }
    }
}

/// A link, in one of the directions in which ranks may go along it.
struct Way<'a> {
    reason: Reason,
    from: &'a [Position],
    to: &'a [Position],
    /// How many of `from` have no rank yet.
    missing: usize,
}

#[derive(Default)]
struct Spread<'a> {
    ranks: Map<Position, usize>,
    ways: Vec<Way<'a>>,
    /// The ways that begin at each position, and those that miss nothing.
    leaving: Map<Position, Vec<usize>>,
    ready: BinaryHeap<Reverse<(Reason, usize)>>,
}

impl<'a> Spread<'a> {
    fn new(links: &'a [Link]) -> Self {
        let mut spread = Self::default();
        for Link { reason, from, to } in links {
            let directions = if *reason < Reason::Part { 2 } else { 1 };
            for (from, to) in [(from, to), (to, from)].into_iter().take(directions) {
                for &position in from {
                    spread.leaving.entry(position).or_default().push(spread.ways.len());
                }
                spread.ways.push(Way { reason: *reason, from, to, missing: from.len() });
            }
        }
        spread
    }

    /// Lets ranks spread, for reasons that are no worse than this.
    fn follow(&mut self, worst: Reason) {
        while let Some(&Reverse((_, way))) = self.ready.peek().filter(|best| best.0.0 <= worst) {
            self.ready.pop();
            let Way { from, to, .. } = self.ways[way];
            if !self.ranks.contains_key(&to[0]) {
                from.iter().zip(to).for_each(|(from, &to)| self.set(to, self.ranks[from]));
            }
        }
    }

    /// Gives a position this rank, unless it has one.
    fn set(&mut self, position: Position, rank: usize) {
        self.ranks.entry(position).or_insert(rank);
        for index in self.leaving.remove(&position).into_iter().flatten() {
            let way = &mut self.ways[index];
            way.missing -= 1;
            if way.missing == 0 {
                self.ready.push(Reverse((way.reason, index)));
            }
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
