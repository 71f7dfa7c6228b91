//! The rules of a cons-free system that fire on no word.
//!
//! Places between which a term can travel are put in one class: the arguments and results of
//! symbols, and all places of one type that a function or a pair has. A pattern can match only a
//! constructor that the word or some right side puts in its class.

use petgraph::unionfind::UnionFind;

use super::{Finding, Slip};
use crate::afs::{SymbolId, System, Term, TermId, Terms, TypeId};
use crate::support::{Interner, Map, Set, cut_short};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Argument(SymbolId, usize),
    Result(SymbolId),
    Within(TypeId),
}

#[derive(Default)]
struct Flow {
    places: Interner<Place>,
    links: Vec<(usize, usize)>,
    /// The constructors that are put in each place.
    made: Vec<(usize, SymbolId)>,
    /// Each constructor term in a left side, with its rule and its place.
    patterns: Vec<(usize, TermId, usize)>,
}

pub(super) fn findings(system: &System) -> Vec<Finding> {
    let terms = system.terms();
    let (Some(decide), Some(nil)) = (terms.symbol_named("decide"), system.nil()) else {
        return Vec::new();
    };
    if !system.analyse().is_cons_free() {
        return Vec::new();
    }
    let (reached, name) = (reached(system, decide), |it| cut_short(&terms.symbol(it).name, 100));
    let unreached = terms.symbols().filter(|it| !reached.contains(&it.0));
    let unreachable = unreached.filter_map(|(symbol, _)| {
        let rule = *system.rules_of(symbol).first()?;
        let title = format!("the rules for `{}` cannot be reached from `decide`", name(symbol));
        let hint = "no word makes them fire; look for a missing call, or remove them".into();
        Some(Finding {
            slip: Slip::Unreachable,
            place: (rule, system.rules()[rule].left),
            title,
            hint,
        })
    });
    let mut named = Set::default();
    let unmatched = Flow::of(system, decide, nil).unmatched(system).into_iter();
    let unmatched = unmatched.filter_map(|(rule, pattern)| {
        let (symbol, constructor) = (terms.root(system.rules()[rule].left)?, terms.root(pattern)?);
        (reached.contains(&symbol) && named.insert(constructor)).then(|| {
            let title = format!("rule {} can never match", rule + 1);
            let hint =
                format!("neither a word nor a rule brings `{}` to this place", name(constructor));
            Finding { slip: Slip::NeverMatches, place: (rule, pattern), title, hint }
        })
    });
    unreachable.chain(unmatched).collect()
}

/// The symbols that `start` leads to, through the right sides of their rules.
fn reached(system: &System, start: SymbolId) -> Set<SymbolId> {
    let (mut reached, mut pending) = (Set::from_iter([start]), vec![start]);
    while let Some(symbol) = pending.pop() {
        let rights = system.rules_of(symbol).iter().map(|&rule| system.rules()[rule].right);
        let called = system.terms().subterms(rights).into_iter();
        pending.extend(
            called.filter_map(|it| system.terms().root(it)).filter(|&it| reached.insert(it)),
        );
    }
    reached
}

impl Flow {
    fn of(system: &System, decide: SymbolId, nil: SymbolId) -> Self {
        let mut flow = Self::default();
        let word = flow.index(Place::Argument(decide, 0));
        flow.made.push((word, nil));
        for (letter, _) in system.terms().symbols() {
            if system.letter_of(letter, nil).is_some() {
                flow.made.push((word, letter));
                flow.link(word, Place::Argument(letter, 0));
            }
        }
        (0..system.rules().len()).for_each(|rule| flow.add_rule(system, rule));
        flow
    }

    fn index(&mut self, place: Place) -> usize {
        self.places.insert_full(place).0
    }

    fn link(&mut self, index: usize, place: Place) {
        let other = self.index(place);
        self.links.push((index, other));
    }

    fn add_rule(&mut self, system: &System, index: usize) {
        let (terms, rule) = (system.terms(), &system.rules()[index]);
        let Some(symbol) = terms.root(rule.left) else { return };
        let [left, right] =
            [rule.left, rule.right].map(|side| self.subterms(terms, side, Place::Result(symbol)));
        let mut matched = Map::default();
        for &(term, place) in &left[1..] {
            self.links.extend(matched.insert(term, place).map(|other| (place, other)));
            self.patterns.extend(terms.root(term).map(|_| (index, term, place)));
        }
        let binder = |&(term, _): &(TermId, usize)| match terms.get(term) {
            Term::Abstraction(variable, _) => Some(variable),
            _ => None,
        };
        let bound: Set<_> = right.iter().filter_map(binder).collect();
        for &(term, place) in &right {
            self.links.extend(matched.get(&term).map(|&source| (place, source)));
            match terms.get(term) {
                Term::Function(called, _) if system.is_defined(called) => {
                    self.link(place, Place::Result(called));
                }
                Term::Function(..) if matched.contains_key(&term) => {}
                Term::Function(constructor, _) => self.made.push((place, constructor)),
                Term::Variable(variable) if !bound.contains(&variable) => {}
                _ => self.link(place, Place::Within(terms.type_of(term))),
            }
        }
    }

    /// Each subterm with each place where it stands, beginning with the whole.
    fn subterms(&mut self, terms: &Terms, side: TermId, place: Place) -> Vec<(TermId, usize)> {
        let mut found = vec![(side, self.index(place))];
        for term in terms.subterms([side]) {
            for (index, &child) in terms.children(term).iter().enumerate() {
                let within = Place::Within(terms.type_of(child));
                let place = terms.root(term).map_or(within, |it| Place::Argument(it, index));
                found.push((child, self.index(place)));
            }
        }
        found
    }

    /// The patterns, with their rules, whose constructors are never put in their class.
    fn unmatched(self, system: &System) -> Vec<(usize, TermId)> {
        let mut classes = UnionFind::new(self.places.len());
        self.links.iter().for_each(|&(one, other)| _ = classes.union(one, other));
        let classes = classes.into_labeling();
        let made: Set<_> =
            self.made.iter().map(|&(place, it)| (classes[place], Some(it))).collect();
        let unmatched = self.patterns.into_iter().filter(|&(_, pattern, place)| {
            !made.contains(&(classes[place], system.terms().root(pattern)))
        });
        unmatched.map(|(rule, pattern, _)| (rule, pattern)).collect()
    }
}
