//! What the goals can reach: which parameters matter, and which never change.

use super::{Function, RightSide, Slot, root};
use crate::afs::{System, Term, TermId, Terms, VariableId};
use crate::engine::tabled::program::expression::Operator;
use crate::engine::tabled::store::Values;
use crate::support::{Map, Set};

/// A subterm of the right side of the rule with this index, or else of a goal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) rule: Option<usize>,
    pub(super) term: TermId,
}

/// The part of the system that the goals can use.
#[derive(Default)]
pub(super) struct Reached {
    /// The parameters that some rule matches on or passes to a place that matters, each by its
    /// first argument. A tuple is passed whole, or not at all.
    pub(super) live: Set<Slot>,
    pub(super) calls: Vec<Place>,
    /// The variables that an abstraction binds, with its rule.
    binders: Set<(Option<usize>, VariableId)>,
}

impl Reached {
    pub(super) fn from(
        system: &System,
        functions: &[Function],
        rights: &[RightSide],
        goals: &[TermId],
    ) -> Self {
        let terms = system.terms();
        let mut reached = Self::default();
        let mut pending: Vec<_> = goals.iter().map(|&term| Place { rule: None, term }).collect();
        let (mut seen, mut entered, mut explored) =
            (Set::default(), Set::default(), Set::default());
        // The calls that fill a parameter are explored there only once it turns out to be live.
        let mut waiting: Map<Slot, Vec<Place>> = Map::default();
        let (mut woken, mut filled) = (Vec::new(), Vec::new());
        while let Some(place) = pending.pop() {
            if !seen.insert(place) {
                continue;
            }
            let children = terms.children(place.term).iter().map(|&term| Place { term, ..place });
            match terms.get(place.term) {
                Term::Variable(_) => {
                    woken.extend(place.rule.and_then(|it| rights[it].parameter(place.term)))
                }
                Term::Function(symbol, _) if !system.is_defined(symbol) => {}
                Term::Function(symbol, _) => {
                    reached.calls.push(place);
                    let function = &functions[symbol.index()];
                    for slots in &function.parameters {
                        if reached.live.contains(&(symbol, slots[0])) {
                            filled.push((place, slots));
                        } else {
                            waiting.entry((symbol, slots[0])).or_default().push(place);
                        }
                    }
                    if entered.insert(symbol) {
                        let whole =
                            |&it: &usize| Place { rule: Some(it), term: system.rules()[it].right };
                        pending.extend(system.rules_of(symbol).iter().map(whole));
                        let matched =
                            (0..function.matched.len()).filter(|&at| function.matched[at]);
                        woken.extend(matched.map(|index| (symbol, index)));
                    }
                }
                Term::Abstraction(variable, _) => {
                    reached.binders.insert((place.rule, variable));
                    pending.extend(children);
                }
                Term::Application(..) | Term::Pair(..) => pending.extend(children),
            }
            for (symbol, slot) in woken.drain(..) {
                let slots = functions[symbol.index()].parameter(slot);
                reached.live.insert((symbol, slots[0]));
                let calls = waiting.remove(&(symbol, slots[0])).into_iter().flatten();
                filled.extend(calls.map(|call| (call, slots)));
            }
            // The calls that compute a tuple are mostly given the same one.
            for (Place { rule, term }, slots) in filled.drain(..) {
                let arguments: Vec<_> =
                    slots.iter().map(|&slot| terms.children(term)[slot]).collect();
                if explored.insert((rule, arguments.clone())) {
                    pending.extend(arguments.into_iter().map(|term| Place { rule, term }));
                }
            }
        }
        reached
    }

    /// For each argument that is ever filled and is in no tuple, the one data term that fills it,
    /// or `None` if it varies.
    pub(super) fn constants(
        &self,
        (terms, values): (&Terms, &Values),
        functions: &[Function],
        rights: &[RightSide],
        word: Option<VariableId>,
    ) -> Map<Slot, Option<Operator>> {
        let mut passed_on: Map<Slot, Vec<Slot>> = Map::default();
        let mut pending = Vec::new();
        let is_alone =
            |&(symbol, slot): &Slot| functions[symbol.index()].parameter(slot).len() == 1;
        for call in &self.calls {
            let callee = root(terms, call.term);
            for index in functions[callee.index()].lone_arguments() {
                let (slot, term) = ((callee, index), terms.children(call.term)[index]);
                let hidden = matches!(terms.get(term),
                    Term::Variable(x) if self.binders.contains(&(call.rule, x)));
                let is_word =
                    call.rule.is_none() && word.map(Term::Variable) == Some(terms.get(term));
                match call.rule.and_then(|rule| rights[rule].parameter(term)) {
                    Some(source) if !hidden && is_alone(&source) => {
                        passed_on.entry(source).or_default().push(slot);
                    }
                    None if is_word && !hidden => pending.push((slot, Some(Operator::Word))),
                    _ => pending.push((slot, values.datum(term).map(Operator::Constant))),
                }
            }
        }
        let mut constants = Map::default();
        while let Some((slot, value)) = pending.pop() {
            let agrees = constants.get(&slot).is_none_or(|old| *old == value);
            let merged = value.filter(|_| agrees);
            if constants.insert(slot, merged.clone()).as_ref() != Some(&merged) {
                let targets = passed_on.get(&slot).into_iter().flatten();
                pending.extend(targets.map(|&to| (to, merged.clone())));
            }
        }
        constants
    }
}
