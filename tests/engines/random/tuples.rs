//! Arguments that travel together.
//!
//! A component that is a function is drawn as its result on the variable k. That is a right side
//! as it stands, and an argument once k is bound.

use consfree_runtime::afs::{SymbolId, Term, TermId, TypeId};

use super::Generator;
use super::families::Family;
use super::terms::Scope;

/// The one type of tuple that a system has, and the symbols that take or make it.
#[derive(Default)]
pub struct Tuples {
    pub components: Vec<TypeId>,
    pub families: Vec<Family>,
    /// Whether some calls break a tuple up, so that the system only nearly has the shape.
    pub strays: bool,
}

impl Generator {
    /// Components that belong together: the caller's own, parallel calls or selections, or data.
    pub(super) fn tuple(&mut self, scope: &Scope, depth: u32) -> Vec<TermId> {
        let mut families = self.tuples.families.clone();
        families.retain(|family| family.makes_tuple && scope.callable.contains(&family.members[0]));
        match (self.rng.u32(..100), self.rng.choice(&families)) {
            (0..55, Some(family)) if depth > 0 => self.call_each(family, scope, depth - 1),
            (55..80, _) if depth > 0 => {
                let mut sides = [(); 2].map(|()| self.tuple(scope, depth - 1));
                if sides[0] == sides[1] {
                    sides[self.rng.usize(..2)] = self.loose(&Scope::default(), 0);
                }
                self.select_each(sides, scope, depth)
            }
            _ if !scope.tuple.is_empty() && self.chance(85) => {
                let apply = |&x| match self.index(self.system.terms().type_of(x)) {
                    Some(k) => self.terms().app(x, k).unwrap(),
                    None => x,
                };
                scope.tuple.iter().map(apply).collect()
            }
            _ => self.loose(&Scope::default(), 0),
        }
    }

    /// Components that are each drawn alone.
    pub(super) fn loose(&mut self, scope: &Scope, depth: u32) -> Vec<TermId> {
        let components = self.tuples.components.clone().into_iter();
        let component = |ty| {
            let mut scope = scope.clone();
            scope.parts.extend(self.index(ty));
            self.term(self.system.terms().types().uncurry(ty).1, &scope, depth)
        };
        components.map(component).collect()
    }

    pub(super) fn select_each(
        &mut self,
        [lefts, rights]: [Vec<TermId>; 2],
        scope: &Scope,
        depth: u32,
    ) -> Vec<TermId> {
        let condition = self.condition(scope, depth);
        lefts
            .into_iter()
            .zip(rights)
            .map(|(left, right)| self.select(condition, [left, right]))
            .collect()
    }

    pub(super) fn call_each(&mut self, family: &Family, scope: &Scope, depth: u32) -> Vec<TermId> {
        let shared = self.shared_arguments(family.members[0], scope, depth);
        let call = |&member| {
            let arguments = self.with_index(member, &shared);
            self.fun(member, &arguments)
        };
        family.members.iter().map(call).collect()
    }

    /// The arguments that a symbol has in common with its family: none, if it has no family.
    pub(super) fn shared_arguments(
        &mut self,
        symbol: SymbolId,
        scope: &Scope,
        depth: u32,
    ) -> Vec<TermId> {
        let family = self.tuples.families.iter().find(|family| family.members.contains(&symbol));
        let Some(Family { others, place, .. }) = family.cloned() else { return Vec::new() };
        let mut arguments: Vec<_> = others.iter().map(|&ty| self.term(ty, scope, depth)).collect();
        let Some(place) = place else { return arguments };

        let (components, mut scope) = (self.tuples.components.clone(), scope.clone());
        let indices: Vec<_> = components.iter().map(|&ty| self.index(ty)).collect();
        // An outer k would be captured, and then parallel calls would only look alike.
        scope.parts.retain(|&part| self.tuples.strays || !indices.contains(&Some(part)));
        let mut tuple = self.tuple(&scope, depth);
        if self.tuples.strays && self.chance(20) {
            let (stray, other) = (self.rng.usize(..tuple.len()), self.rng.bool());
            tuple[stray] =
                if other { self.tuple(&scope, depth) } else { self.loose(&scope, depth) }[stray];
        }
        let bound = tuple.into_iter().zip(indices).map(|(result, k)| self.bind_index(k, result));
        arguments.splice(place..place, bound);
        arguments
    }

    /// The variable k, if this is a function type.
    fn index(&mut self, ty: TypeId) -> Option<TermId> {
        let input = *self.system.terms().types().uncurry(ty).0.first()?;
        let k = self.terms().variable_named("k", input);
        Some(self.terms().var(k))
    }

    /// The shared arguments, followed by k if the member computes a function.
    pub(super) fn with_index(&mut self, member: SymbolId, shared: &[TermId]) -> Vec<TermId> {
        let curried = self.system.terms().symbol(member).inputs.len() > shared.len();
        let k = self.tuples.components.clone().into_iter().find_map(|ty| self.index(ty));
        shared.iter().copied().chain(k.filter(|_| curried)).collect()
    }

    /// λk. result, or just F for F · k.
    fn bind_index(&mut self, k: Option<TermId>, result: TermId) -> TermId {
        let terms = self.system.terms();
        match (k, terms.get(result)) {
            (None, _) => result,
            (Some(k), Term::Application(function, argument))
                if argument == k && matches!(terms.get(function), Term::Variable(_)) =>
            {
                function
            }
            (Some(k), _) => self.bind(k, result),
        }
    }
}
